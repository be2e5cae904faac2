package epitwin.input.cases;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.input.tables.TableReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Case data in a user's table: a column for each series, a column for each date, or a line list.
 */
final class FileCases implements CaseSource {
  static final List<String> KEYS =
      Stream.concat(
              TableReader.KEYS.stream(), Stream.of("time", "rows", "across", "by", "repeated"))
          .toList();

  /** What to do with several rows of one series at one time. */
  private enum Repeated {
    REFUSE,
    SUM
  }

  private record Cell(int row, int column, Reading reading) {}

  private static final int WEEK = 7;
  private static final int MOST_DAYS = 1_000_000;

  private final Table table;
  private final RowGroups groups;
  private final DataReader.Context context;
  private final Optional<Scalar> rows;
  private final Optional<Scalar> across;
  private final Repeated repeated;

  /** -1 where the times head the columns. */
  private final int timeColumn;

  /** For each row, or else for each column. */
  private final double[] times;

  FileCases(YamlSection section, Location place, DataReader.Context context) {
    this.context = context;
    rows = section.get("rows").map(YamlValue::scalar);
    across = section.get("across").map(YamlValue::scalar);
    repeated =
        section
            .get("repeated")
            .map(value -> value.scalar().choice("a way to treat repeated times", Repeated.class))
            .orElse(Repeated.REFUSE);
    if (across.isPresent() && (rows.isPresent() || section.get("time").isPresent())) {
      throw across
          .get()
          .error(
              "With \"across\" the times head the columns, and each row is a series. Remove"
                  + " \"time\" and \"rows\".");
    }
    table =
        TableReader.read(
            section,
            context.folder(),
            section.read("header", Scalar::truth).or(() -> across.map(name -> true)),
            context.warnings());
    groups = new RowGroups(table, section.get("by"));
    timeColumn =
        across.isPresent()
            ? -1
            : section
                .get("time")
                .map(name -> table.column(name.scalar()))
                .orElseGet(() -> onlyTimeColumn(place));
    times =
        across.isPresent()
            ? table.timesAcross(context.calendar())
            : table.times(timeColumn, context.calendar());
    if (Arrays.stream(times).allMatch(Double::isNaN)) {
      throw new InputException(
          place,
          across.isPresent()
              ? "No date or number heads a column of "
                  + table.source()
                  + ". If the times stand in a column, write \"time: COLUMN\" in place of"
                  + " \"across\"."
              : "The column \""
                  + table.label(timeColumn)
                  + "\" is empty in all the rows that are read. Check \"time\" and \"where\".");
    }
  }

  private int onlyTimeColumn(Location place) {
    List<Integer> likely = table.likelyTimes(context.calendar().isPresent());
    if (likely.size() != 1) {
      throw new InputException(
          place,
          "Epitwin cannot tell which column of "
              + table.source()
              + " holds the times. Add \"time: COLUMN\", or \"across: NAME\" if dates head the"
              + " columns. "
              + Words.suggestion(
                  "",
                  (likely.isEmpty() ? table.indices().boxed() : likely.stream())
                      .map(table::label)
                      .toList()));
    }
    return likely.get(0);
  }

  /** What the times name, if they are whole weeks or months and so stand for their first days. */
  Optional<String> period() {
    return timeColumn < 0
        ? Optional.empty()
        : table.isWeeks(timeColumn)
            ? Optional.of("week")
            : table.isMonths(timeColumn) ? Optional.of("month") : Optional.empty();
  }

  boolean isLineList() {
    return rows.isPresent();
  }

  @Override
  public String name() {
    return table.source();
  }

  @Override
  public List<String> series(Scalar key) {
    Scalar stem = stem(key);
    Optional<String> only = rows.or(() -> across).map(Scalar::text);
    if (only.isPresent() && !only.get().equals(stem.text())) {
      throw key.error(
          "With \""
              + (rows.isPresent() ? "rows" : "across")
              + "\", the data have only the series \""
              + only.get()
              + "\". Use that name.");
    }
    if (only.isEmpty() && column(key) == timeColumn) {
      throw key.error("This column holds the times. Name a column of values.");
    }
    return groups.series(key, context.strata(), context.warnings());
  }

  /** Whether two names, which may differ in letter case, read the same cells. */
  boolean covers(Scalar key, Scalar series) {
    List<String> labels = groups.split(key.text()).labels();
    return (rows.or(() -> across).isPresent()
            ? stem(key).text().equals(stem(series).text())
            : column(key) == column(series))
        && (labels.isEmpty() || labels.equals(groups.split(series.text()).labels()));
  }

  private Scalar stem(Scalar key) {
    return new Scalar(groups.split(key.text()).stem(), key.location());
  }

  private int column(Scalar key) {
    return table.column(stem(key));
  }

  @Override
  public List<Reading> readings(Scalar series) {
    List<Integer> own = groups.rows(series);
    if (rows.isPresent()) {
      return counted(own);
    }
    SortedMap<Double, Cell> byTime = new TreeMap<>();
    for (int column :
        across.isPresent()
            ? table.indices().filter(k -> !Double.isNaN(times[k])).toArray()
            : new int[] {column(series)}) {
      double[] values = table.numbers(column);
      for (int row : own) {
        Reading reading =
            new Reading(
                times[across.isPresent() ? column : row] + 0.0,
                values[row],
                () -> table.location(row, column));
        if (!Double.isNaN(reading.time())) {
          byTime.merge(reading.time(), new Cell(row, column, reading), this::merged);
        } else if (reading.isObserved()) {
          throw new InputException(
              table.location(row, timeColumn),
              "This row has a value but no time. Fill in the time, or remove the row.");
        }
      }
    }
    return byTime.values().stream().map(Cell::reading).toList();
  }

  private Cell merged(Cell earlier, Cell later) {
    if (repeated == Repeated.SUM) {
      // A sum that lacks a part would be too small, so NaN spreads.
      return new Cell(
          earlier.row(),
          earlier.column(),
          earlier.reading().with(earlier.reading().value() + later.reading().value()));
    }
    if (!earlier.reading().isObserved() || !later.reading().isObserved()) {
      return earlier.reading().isObserved() ? earlier : later;
    }
    String time =
        across.isPresent() ? table.label(later.column()) : table.text(later.row(), timeColumn);
    String remedy =
        table
            .howToPick(
                earlier.row(),
                later.row(),
                k ->
                    across.isPresent()
                        ? Double.isNaN(times[k])
                        : k != timeColumn && k != later.column())
            .map(pick -> pick + " To observe each, name that column under \"by\".")
            .orElse("Keep one of the two.");
    throw new InputException(
        later.reading().place().get(),
        "The time "
            + time
            + " has a value here and another on line "
            + earlier.reading().place().get().line()
            + ". "
            + remedy
            + " To add them up, write \"repeated: sum\".");
  }

  /** The cases of each day, or of each week, from time 0 to the list's last case. */
  private List<Reading> counted(List<Integer> own) {
    if (table.isMonths(timeColumn)) {
      throw rows.orElseThrow()
          .error(
              "A line list needs days or weeks, and this one has months. Count the cases of each"
                  + " month in a table, and remove \"rows\".");
    }
    List<Integer> undated = own.stream().filter(row -> Double.isNaN(times[row])).toList();
    if (!undated.isEmpty()) {
      context
          .warnings()
          .accept(
              table.location(undated.get(0), timeColumn)
                  + ": this case has no time, so it is left out. The list has "
                  + Words.count(undated.size(), "such case")
                  + ".");
    }
    // A date stands for its whole day, while the number 2.3 lies between the times 2 and 3.
    DoubleUnaryOperator day = table.isDates(timeColumn) ? Math::floor : Math::ceil;
    DoubleSummaryStatistics span =
        Arrays.stream(times).filter(Double::isFinite).map(day).summaryStatistics();
    if (Math.max(0, span.getMax()) - Math.min(0, span.getMin()) > MOST_DAYS) {
      throw rows.orElseThrow()
          .error(
              "The cases span over "
                  + Numbers.grouped(MOST_DAYS)
                  + " days from time 0. Check the column \""
                  + table.label(timeColumn)
                  + "\".");
    }
    Map<Long, Long> cases =
        own.stream()
            .filter(row -> !Double.isNaN(times[row]))
            .collect(
                Collectors.groupingBy(
                    row -> (long) day.applyAsDouble(times[row]), Collectors.counting()));
    int step = table.isWeeks(timeColumn) ? WEEK : 1;
    long first = (long) span.getMin();
    return LongStream.iterate(
            first - step * Math.max(0, Math.floorDiv(first + step - 1, step)),
            time -> time <= span.getMax(),
            time -> time + step)
        .mapToObj(
            time ->
                new Reading(
                    (double) time,
                    (double) cases.getOrDefault(time, 0L),
                    rows.orElseThrow()::location))
        .toList();
  }
}
