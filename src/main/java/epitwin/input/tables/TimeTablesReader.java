package epitwin.input.tables;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Calendar;
import epitwin.model.TimeTable;
import epitwin.model.TimeTable.Between;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a scenario's {@code tables}: named functions of time, from files or from points. */
public final class TimeTablesReader {
  private static final List<String> FILE_KEYS =
      Stream.concat(TableReader.KEYS.stream(), Stream.of("time", "value")).toList();
  private static final String[] KEYS =
      Stream.concat(FILE_KEYS.stream(), Stream.of("points", "between")).toArray(String[]::new);
  private static final TimeTable PLACEHOLDER =
      new TimeTable(new double[] {0}, new double[] {1}, Between.STEP);

  private final Path folder;
  private final Optional<Calendar> calendar;
  private final Problems problems;
  private final Consumer<String> warnings;
  private final Consumer<String> notes;

  private TimeTablesReader(
      Path folder,
      Optional<Calendar> calendar,
      Problems problems,
      Consumer<String> warnings,
      Consumer<String> notes) {
    this.folder = folder;
    this.calendar = calendar;
    this.problems = problems;
    this.warnings = warnings;
    this.notes = notes;
  }

  /**
   * The tables by name, in the order given. A faulty one is there as a placeholder, so that the
   * formulas that use it raise no second fault.
   *
   * @param notes told what was read from each file
   */
  public static Map<String, TimeTable> read(
      List<YamlValue.Entry> entries,
      Path folder,
      Optional<Calendar> calendar,
      Problems problems,
      Consumer<String> warnings,
      Consumer<String> notes) {
    TimeTablesReader reader = new TimeTablesReader(folder, calendar, problems, warnings, notes);
    Map<String, TimeTable> tables = new LinkedHashMap<>();
    for (YamlValue.Entry entry : entries) {
      tables.put(entry.name(), problems.attempt(() -> reader.table(entry)).orElse(PLACEHOLDER));
    }
    return tables;
  }

  private TimeTable table(YamlValue.Entry entry) {
    if (!entry.value().isMapping()) {
      throw needsSource(entry);
    }
    YamlSection section = YamlSection.of(entry.value(), problems, KEYS);
    Between between =
        section
            .read("between", value -> value.choice("a way to join the points", Between.class))
            .orElse(Between.STEP);
    Optional<YamlValue> points = section.get("points");
    if (points.isPresent() == section.get("file").isPresent()) {
      throw needsSource(entry);
    }
    if (points.isEmpty()) {
      Table table = TableReader.read(section, folder, warnings);
      return new TimeSeries(table, section, entry.key(), calendar).read(between, notes);
    }
    section.refuse(FILE_KEYS, "is for a file, and this table has points");
    return fromPoints(points.get(), between);
  }

  private static InputException needsSource(YamlValue.Entry entry) {
    return entry
        .key()
        .error(
            "The table \""
                + entry.name()
                + "\" needs either a file or points. Write {file: mobility.csv, time: date, value:"
                + " workplaces} or {points: {0: 10, 30: 25}}.");
  }

  private TimeTable fromPoints(YamlValue points, Between between) {
    if (!points.isMapping() || points.entries(problems).isEmpty()) {
      throw new InputException(
          points.location(),
          "\"points\" takes times with their values. Write points: {0: 10, 30: 25}, with a space"
              + " after each colon.");
    }
    SortedMap<Double, Double> values = new TreeMap<>();
    for (YamlValue.Entry point : points.entries(problems)) {
      // Adding zero makes one time of -0 and 0.
      double time = time(point.key(), calendar) + 0.0;
      double value = number(point.value().scalar());
      Double earlier = values.put(time, value);
      if (earlier != null && earlier != value) {
        throw point
            .key()
            .error("An earlier point has this same time and another value. Keep one of the two.");
      }
    }
    return TimeSeries.through(values, between);
  }

  /** A time that is typed into a scenario: a number, or a date with its year first. */
  public static double time(Scalar key, Optional<Calendar> calendar) {
    String text = key.text().strip();
    // As arithmetic, 2020-03-23 or 23/03/2020 would quietly give a number.
    if (CellKind.of(text) != CellKind.DATE) {
      if (!DecimalMark.POINT.reads(text)) {
        throw key.error("\"" + text + "\" is not a time. Write a number, or a date as 2020-03-23.");
      }
      return number(key);
    }
    if (WrittenDate.parse(text).orElseThrow().form() == WrittenDate.Form.EITHER_ORDER) {
      throw key.error("Write this date with the year first, then month and day, as in 2020-03-23.");
    }
    return new DateCells(index -> text, index -> key.location())
        .times(IntStream.of(0), IntStream.empty(), Optional.empty(), calendar)[0];
  }

  /** A manifest may hold a million plain numbers, which need no formula each. */
  public static double number(Scalar scalar) {
    String text = scalar.text();
    if (!DecimalMark.COMMA.standsIn(text) && DecimalMark.POINT.reads(text)) {
      double value = DecimalMark.POINT.value(text);
      if (Double.isFinite(value)) {
        return value;
      }
    }
    return scalar.number();
  }
}
