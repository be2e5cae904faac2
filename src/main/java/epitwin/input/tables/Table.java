package epitwin.input.tables;

import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Calendar;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows of a user's table that {@code where} keeps, in the file's order. Rows and columns count
 * from 0. Cells are text until a column is asked for as numbers or times, which throws a located
 * {@code InputException} for a cell that is faulty or ambiguous.
 */
public final class Table {
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
  private static final int DECADE = 3653;
  static final Pattern TIME_NAME = Pattern.compile("(?i)t|(time|day|week|month|year)s?");

  private final Grid grid;
  private final Layout layout;
  private final NumberColumns numbers;
  private final Optional<DateOrder> order;
  private final Layout.Rows kept;

  Table(
      Grid grid,
      Layout layout,
      NumberColumns numbers,
      Optional<DateOrder> order,
      Layout.Rows kept) {
    this.grid = grid;
    this.layout = layout;
    this.numbers = numbers;
    this.order = order;
    this.kept = kept;
  }

  public Table keeping(IntPredicate rows) {
    return new Table(
        grid,
        layout,
        numbers,
        order,
        new Layout.Rows(IntStream.range(0, rows()).filter(rows).map(kept::get)));
  }

  /** The file, as messages name it. */
  public String source() {
    return grid.name();
  }

  public boolean hasHeader() {
    return layout.hasHeader();
  }

  /** Whether the first column has no name, as R and pandas write the names of rows. */
  public boolean hasRowNames() {
    return columns().get(0).isEmpty();
  }

  /** The names, or "1", "2" and so on without a header. That of row names is empty. */
  public List<String> columns() {
    return layout.columns();
  }

  /** What a user writes to pick the column: its name, or else its number. */
  public String label(int column) {
    return columns().get(column).isEmpty() ? Integer.toString(column + 1) : columns().get(column);
  }

  public int rows() {
    return kept.size();
  }

  /** The column of this name, in any letter case, or else of this number counted from 1. */
  public int column(Scalar name) {
    String typed = name.text().strip();
    int[] found = indices().filter(k -> columns().get(k).equals(typed)).toArray();
    if (found.length == 0) {
      found = indices().filter(k -> columns().get(k).equalsIgnoreCase(typed)).toArray();
    }
    if (found.length > 1) {
      throw name.error(
          source()
              + " has more than one column \""
              + typed
              + "\". Give the number of the one you mean: "
              + Words.list(IntStream.of(found).mapToObj(k -> "" + (k + 1)).toList(), "or")
              + ".");
    }
    if (found.length == 1) {
      return found[0];
    }
    if (typed.matches("[1-9]\\d{0,8}") && Integer.parseInt(typed) <= columns().size()) {
      return Integer.parseInt(typed) - 1;
    }
    throw name.error(
        source()
            + " has no column \""
            + typed
            + "\". "
            + (hasHeader()
                ? Words.suggestion(typed, indices().mapToObj(this::label).toList())
                : "Its first row looks like data, so give a number from 1 to "
                    + columns().size()
                    + ", or add \"header: true\"."));
  }

  public IntStream indices() {
    return IntStream.range(0, columns().size());
  }

  /** The cell without its quotation marks and outer spaces. */
  public String text(int row, int column) {
    return grid.cell(kept.get(row), column);
  }

  /** This searches the file, so ask for it only for a message. */
  public Location location(int row, int column) {
    return grid.location(kept.get(row), column);
  }

  /** Whether the column has numbers and gaps only. A code such as 01000 makes it one of labels. */
  public boolean isNumeric(int column) {
    return has(column, CellKind.NUMBER)
        && kept.stream()
            .mapToObj(row -> grid.cell(row, column))
            .allMatch(cell -> CellKind.isMissing(cell) || DecimalMark.isNumber(cell))
        && !hasCodes(column);
  }

  boolean hasCodes(int column) {
    return layout.dataRows().stream()
        .mapToObj(row -> grid.cell(row, column))
        .anyMatch(cell -> cell.length() > 1 && cell.startsWith("0") && DecimalMark.isDigits(cell));
  }

  boolean has(int column, CellKind kind) {
    return kept.stream().anyMatch(row -> CellKind.of(grid.cell(row, column)) == kind);
  }

  /** NaN where a cell is empty or NA. */
  public double[] numbers(int column) {
    return numbers.read(kept, column);
  }

  /** Whether {@link #times} reads the column as dates. */
  public boolean isDates(int column) {
    // 20200323 is a number too, so it is a date only if the whole column is so.
    return has(column, CellKind.DATE)
        || (has(column, CellKind.NUMBER)
            && kept.stream()
                .mapToObj(row -> grid.cell(row, column))
                .allMatch(cell -> CellKind.isMissing(cell) || WrittenDate.parse(cell).isPresent()));
  }

  /** Plain numbers, or dates as days from the calendar's start; NaN where a cell is empty or NA. */
  public double[] times(int column, Optional<Calendar> calendar) {
    if (isDates(column) || !has(column, CellKind.NUMBER)) {
      return new DateCells(row -> grid.cell(row, column), row -> grid.location(row, column))
          .times(kept.stream(), layout.dataRows().stream(), order, calendar);
    }
    double[] times = numbers(column);
    if (calendar.isPresent()) {
      long start = ChronoUnit.DAYS.between(SPREADSHEET_EPOCH, calendar.get().start());
      double least = DoubleStream.of(times).filter(Double::isFinite).min().orElse(0);
      if (start > 2 * DECADE && Math.abs(least - start) < DECADE) {
        throw grid.error(
            kept.get(0),
            column,
            "These times look like a spreadsheet's own numbers for dates, since as days they lie"
                + " decades after time.start. Format the column as dates, and save the file"
                + " again.");
      }
    }
    return times;
  }

  /**
   * The columns that could hold the times: those of dates, or else numbers under a name of time.
   */
  public List<Integer> likelyTimes(boolean preferDates) {
    List<Integer> dates = indices().filter(this::isDates).boxed().toList();
    List<Integer> named =
        indices()
            .filter(k -> TIME_NAME.matcher(label(k)).matches() && has(k, CellKind.NUMBER))
            .boxed()
            .toList();
    return named.isEmpty() || (preferDates && !dates.isEmpty()) ? dates : named;
  }

  /** Whether a column of dates names whole ISO weeks, as 2020-W10 does. */
  public boolean isWeeks(int column) {
    return allNamePeriods(column, WrittenDate::isWeek);
  }

  /** Whether it names whole months, as 2020-03 does. */
  public boolean isMonths(int column) {
    return allNamePeriods(column, WrittenDate::isMonth);
  }

  private boolean allNamePeriods(int column, Predicate<String> period) {
    return has(column, CellKind.DATE)
        && kept.stream()
            .mapToObj(row -> grid.cell(row, column))
            .allMatch(cell -> CellKind.isMissing(cell) || period.test(cell));
  }

  /**
   * For each column, the time that heads it: its date, or its number if none has a date; else NaN.
   */
  public double[] timesAcross(Optional<Calendar> calendar) {
    int header = Math.max(0, layout.dataRows().get(0) - 1);
    // R puts an X before a name that begins with a digit.
    List<String> names =
        columns().stream().map(name -> name.replaceFirst("^X(?=\\d)", "")).toList();
    int[] dated = indices().filter(k -> WrittenDate.parse(names.get(k)).isPresent()).toArray();
    if (dated.length == 0) {
      return names.stream()
          .mapToDouble(
              name ->
                  hasHeader() && DecimalMark.POINT.reads(name)
                      ? DecimalMark.POINT.value(name)
                      : Double.NaN)
          .toArray();
    }
    int first = dated[0];
    int last = dated[dated.length - 1];
    double[] read =
        new DateCells(names::get, k -> grid.location(header, k))
            .times(IntStream.rangeClosed(first, last), IntStream.of(dated), order, calendar);
    return indices()
        .mapToDouble(k -> k < first || k > last ? Double.NaN : read[k - first])
        .toArray();
  }

  /** The sentence that shows how to keep one of two rows, if an open column tells them apart. */
  public Optional<String> howToPick(int earlier, int later, IntPredicate open) {
    return indices()
        .filter(open)
        .filter(k -> !(k == 0 && hasRowNames()))
        .filter(k -> !text(earlier, k).equals(text(later, k)))
        .boxed()
        .min(Comparator.comparing(this::isNumeric).thenComparingLong(this::variety))
        .map(
            k ->
                "The column \""
                    + label(k)
                    + "\" tells them apart, so pick one series, as in where: {"
                    + yaml(label(k))
                    + ": "
                    + yaml(text(earlier, k))
                    + "}.");
  }

  private long variety(int column) {
    // Among columns of labels the first is usually the name, and the others are its codes.
    return isNumeric(column)
        ? IntStream.range(0, rows()).mapToObj(row -> text(row, column)).distinct().count()
        : column;
  }

  private static String yaml(String text) {
    return text.matches("[\\p{L}\\d][\\p{L}\\d_./+-]*")
        ? text
        : "'" + text.replace("'", "''") + "'";
  }
}
