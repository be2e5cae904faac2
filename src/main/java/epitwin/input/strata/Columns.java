package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.tables.Table;
import epitwin.model.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the columns of a table that hold names from those that hold values. */
final class Columns {
  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.,'\\h]+(?:[eE][-+]?\\d+)?");
  private static final Pattern CODE = Pattern.compile("0\\d+");
  private static final Pattern FROM =
      Pattern.compile(
          "(?i)from|ori|orig|origin|source|i|row|part(icipant)?([._ ].*)?|(age|from)[._"
              + " ]from|from[._ ].*");
  private static final Pattern TO =
      Pattern.compile(
          "(?i)to|dest|destination|target|j|col|column|cnt[._ ].*|contact([._ ]age.*)?|age[._"
              + " ](to|contact)|to[._ ].*");

  private final Table table;
  private final Map<Integer, Names> names = new HashMap<>();

  Columns(Table table) {
    this.table = table;
  }

  Table table() {
    return table;
  }

  List<Integer> all() {
    return IntStream.range(0, table.columns().size()).boxed().toList();
  }

  Names names(int column) {
    return names.computeIfAbsent(column, key -> Names.ofColumn(table, key));
  }

  /** A mistyped number must not make a column one of names, or another would be read for it. */
  boolean holdsNumbers(int column) {
    if (column == 0 && table.hasRowNames()) {
      return false;
    }
    if (table.isNumeric(column)) {
      return true;
    }
    List<String> cells = names(column).texts();
    return cells.stream().noneMatch(cell -> CODE.matcher(cell).matches() || cell.endsWith("+"))
        && 2 * cells.stream().filter(cell -> NUMBER.matcher(cell).matches()).count()
            >= cells.size();
  }

  /** The columns whose headings say that they hold the two ends of a pair, if there are both. */
  List<Integer> fromAndTo() {
    List<Integer> ends =
        Stream.of(FROM, TO)
            .flatMap(
                heading ->
                    all().stream().filter(k -> heading.matcher(table.label(k)).matches()).limit(1))
            .toList();
    return ends.size() == 2 ? ends : List.of();
  }

  /** For each dimension in turn the column with its names, for as long as one is found. */
  List<Integer> keys(List<Dimension> by, List<Integer> candidates) {
    List<Integer> keys = new ArrayList<>();
    for (Dimension dimension : by) {
      Labels labels = new Labels(dimension);
      int best = -1;
      double bestScore = 0;
      for (int column : candidates) {
        double score = keys.contains(column) ? 0 : score(column, dimension, labels);
        if (score > bestScore) {
          best = column;
          bestScore = score;
        }
      }
      if (best < 0) {
        break;
      }
      keys.add(best);
    }
    // Of two columns with the same labels, the left one holds the rows, however well each fits.
    if (keys.size() == 2 && by.get(0).equals(by.get(1))) {
      keys.sort(Comparator.naturalOrder());
    }
    return keys;
  }

  private double score(int column, Dimension dimension, Labels labels) {
    if (table.label(column).equalsIgnoreCase(dimension.name())) {
      return 2;
    }
    double fit = labels.fit(names(column).texts());
    if (!holdsNumbers(column)) {
      // R's row names only count, so any other names come first.
      boolean counter = column == 0 && table.hasRowNames() && names(column).isIndex() && fit < 1;
      return counter ? 0.05 : Math.max(fit, 0.1);
    }
    // The last column of numbers is needed for the values.
    if (column == table.columns().size() - 1
        && all().stream().filter(this::holdsNumbers).count() == 1) {
      return 0;
    }
    boolean mayName = column < table.columns().size() - 1 || fit == 1;
    if (mayName && fit > 0.5) {
      return fit;
    }
    return mayName && names(column).isIndex() ? 0.07 : 0;
  }

  /** The one column of numbers that neither names the rows nor counts them. */
  int valueColumn(List<Integer> keys, String parameter, Location place) {
    List<Integer> others = all().stream().filter(k -> !keys.contains(k)).toList();
    List<Integer> numeric = others.stream().filter(this::holdsNumbers).toList();
    List<Integer> found =
        numeric.stream().filter(k -> table.rows() == 1 || !names(k).isIndex()).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (numeric.isEmpty() && !others.isEmpty()) {
      // This points at the first cell that is not a number.
      numbers(others.get(others.size() - 1));
    }
    List<String> choices = (found.isEmpty() ? all() : found).stream().map(table::label).toList();
    throw new InputException(
        place,
        table.source()
            + (found.isEmpty()
                ? " seems to hold only names and row numbers"
                : " has several columns of numbers")
            + ". Add \"column\" to say which holds the values of "
            + parameter
            + ": "
            + Cells.some(choices)
            + ".");
  }

  /** A value for every row. */
  double[] numbers(int column) {
    double[] numbers = table.numbers(column);
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        throw new InputException(
            table.location(row, column),
            "A value is missing here. Write the number, or 0 if there is none.");
      }
    }
    return numbers;
  }
}
