package epitwin.input.tables;

import epitwin.base.errors.InputException;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.model.Calendar;
import epitwin.model.TimeTable;
import epitwin.model.TimeTable.Between;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A column of times and a column of values in a file, on their way to a {@link TimeTable}. */
final class TimeSeries {
  private static final int MOST_LISTED = 12;

  private final Table table;
  private final Scalar name;
  private final Optional<Calendar> calendar;
  private final int timeColumn;
  private final int valueColumn;

  TimeSeries(Table table, YamlSection section, Scalar name, Optional<Calendar> calendar) {
    this.table = table;
    this.name = name;
    this.calendar = calendar;
    Optional<Integer> time = section.get("time").map(key -> table.column(key.scalar()));
    Optional<Integer> value = section.get("value").map(key -> table.column(key.scalar()));
    List<Integer> filters =
        section.entries("where").stream().map(entry -> table.column(entry.key())).toList();
    List<Integer> open =
        table
            .indices()
            .boxed()
            .filter(k -> !filters.contains(k) && time.orElse(-1) != (int) k)
            .filter(k -> value.orElse(-1) != (int) k)
            .toList();
    int times = time.orElseGet(() -> only("time", timeCandidates(open, value.isPresent())));
    this.timeColumn = times;
    this.valueColumn =
        value.orElseGet(
            () -> only("value", numeric(open).stream().filter(k -> k != times).toList()));
    if (timeColumn == valueColumn) {
      throw name.error("\"time\" and \"value\" name the same column. Give each its own.");
    }
  }

  static TimeTable through(SortedMap<Double, Double> points, Between between) {
    return new TimeTable(
        points.keySet().stream().mapToDouble(time -> time).toArray(),
        points.values().stream().mapToDouble(value -> value).toArray(),
        between);
  }

  /** One number is enough, so that a slip in the right column does not leave only a wrong one. */
  private List<Integer> numeric(List<Integer> columns) {
    return columns.stream()
        .filter(k -> !(k == 0 && table.hasRowNames()))
        .filter(k -> table.has(k, CellKind.NUMBER))
        .toList();
  }

  private List<Integer> timeCandidates(List<Integer> open, boolean valueKnown) {
    List<Integer> dates = open.stream().filter(table::isDates).toList();
    if (!dates.isEmpty()) {
      return dates;
    }
    List<Integer> numbers = numeric(open);
    List<Integer> named =
        numbers.stream().filter(k -> Table.TIME_NAME.matcher(table.label(k)).matches()).toList();
    if (!named.isEmpty()) {
      return named;
    }
    return !table.hasHeader() && !valueKnown && numbers.size() == 2
        ? numbers.subList(0, 1)
        : numbers;
  }

  private int only(String key, List<Integer> candidates) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    List<String> labels =
        (candidates.isEmpty() ? table.indices().boxed() : candidates.stream())
            .map(table::label)
            .toList();
    throw name.error(
        "Epitwin cannot tell which column of "
            + table.source()
            + " holds the "
            + key
            + "s. Add \""
            + key
            + ": COLUMN\", with "
            + Words.list(labels.stream().limit(MOST_LISTED).toList(), "or")
            + (labels.size() > MOST_LISTED ? ", or one of the others." : "."));
  }

  TimeTable read(Between between, Consumer<String> notes) {
    // Adding zero makes one time of -0 and 0.
    double[] times = DoubleStream.of(table.times(timeColumn, calendar)).map(t -> t + 0.0).toArray();
    double[] values = table.numbers(valueColumn);
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> !Double.isNaN(values[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(row -> row)
            .toArray();
    if (rows.length == 0) {
      throw new InputException(
          table.location(0, valueColumn),
          "The column \""
              + table.label(valueColumn)
              + "\" is empty in all the rows that are read. Check \"value\" and \"where\".");
    }
    IntStream.Builder distinct = IntStream.builder();
    for (int k = 0; k < rows.length; k++) {
      if (Double.isNaN(times[rows[k]])) {
        throw new InputException(
            table.location(rows[k], timeColumn),
            "This row has a value but no time. Fill in the time, or remove the row.");
      }
      if (k == 0 || times[rows[k]] != times[rows[k - 1]]) {
        distinct.add(rows[k]);
      } else if (values[rows[k]] != values[rows[k - 1]]) {
        throw clash(rows[k - 1], rows[k]);
      }
    }
    int[] used = distinct.build().toArray();
    notes.accept(
        note(rows, times, IntStream.of(used).mapToDouble(row -> values[row]).summaryStatistics()));
    return new TimeTable(
        IntStream.of(used).mapToDouble(row -> times[row]).toArray(),
        IntStream.of(used).mapToDouble(row -> values[row]).toArray(),
        between);
  }

  private InputException clash(int earlier, int later) {
    String remedy =
        table
            .howToPick(earlier, later, k -> k != timeColumn && k != valueColumn)
            .orElse("Keep one of the two rows.");
    return new InputException(
        table.location(later, valueColumn),
        "The time "
            + table.text(later, timeColumn)
            + " has the value "
            + table.text(later, valueColumn)
            + " here, but "
            + table.text(earlier, valueColumn)
            + " on line "
            + table.location(earlier, valueColumn).line()
            + ". "
            + remedy);
  }

  private String note(int[] rows, double[] times, DoubleSummaryStatistics values) {
    int empty = table.rows() - rows.length;
    return "The table \""
        + name.text()
        + "\" takes \""
        + table.label(valueColumn)
        + "\" from "
        + Words.count(rows.length, "row")
        + " of "
        + table.source()
        + ", from "
        + moment(times[rows[0]])
        + " to "
        + moment(times[rows[rows.length - 1]])
        + ", with values from "
        + Numbers.brief(values.getMin())
        + " to "
        + Numbers.brief(values.getMax())
        + (empty == 0
            ? "."
            : ", and passes over " + Words.count(empty, "row") + " without a value.");
  }

  /** A date is shown as it was understood, so that the user can check the reading. */
  private String moment(double time) {
    return calendar
        .filter(days -> table.isDates(timeColumn))
        .map(days -> days.date(time).toString())
        .orElse("time " + Numbers.brief(time));
  }
}
