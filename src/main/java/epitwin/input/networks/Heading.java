package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.text.Words;
import epitwin.input.networks.Rows.Row;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells an edge list's titles and header from its first edges. */
final class Heading {
  private static final Pattern END =
      Pattern.compile(
          "(?i)(from|to|source|target|src|dst|head|tail|ego|alter|[uvij]|(node|id|person|vertex|contact|from|to)["
              + " _]?(id|[12ab]))");

  private final Rows rows;
  private final List<Row> sample;
  private final Row edge;
  private @Nullable Boolean numbered;

  private Heading(Rows rows) {
    this.rows = rows;
    sample = rows.sample();
    edge = sample.get(sample.size() - 1);
  }

  /** How many rows stand above the first edge. */
  static int length(Rows rows) {
    Heading heading = new Heading(rows);
    return heading.edge.cells().size() > 2 ? heading.aboveTable() : heading.abovePairs();
  }

  /** Whether a header would call an end of an edge so. */
  static boolean namesAnEnd(String cell) {
    return END.matcher(cell).matches();
  }

  static void requireTwoLabels(Row row) {
    if (row.filled().size() != 2) {
      throw new InputException(
          row.place(),
          "This row has "
              + Words.count(row.filled().size(), "field")
              + ". Give two node labels a row, or the same columns in every row.");
    }
  }

  private int count(Predicate<Row> heading) {
    return (int) sample.stream().limit(sample.size() - 1).takeWhile(heading).count();
  }

  /** A title, a known header, or words above labels that are numbers. */
  private int abovePairs() {
    int length = count(this::headsPairs);
    Row first = sample.get(length);
    requireTwoLabels(first);
    if (length < sample.size() - 1 && sample.size() > 3 && !isNumbered(first) && isNumbered()) {
      throw new InputException(
          first.place(),
          "This row has a word where all later rows have numbers. If it is a title, put # before"
              + " it; if it is an edge, give its node a number.");
    }
    if (length == 0 && sample.size() > 2 && rows.standsApart(first) && !isNumbered()) {
      throw mayBeHeader(first);
    }
    return length;
  }

  private boolean headsPairs(Row row) {
    List<String> cells = row.cells();
    boolean words = cells.stream().limit(cells.size() == 2 ? 2 : 1).noneMatch(Values::isDigits);
    // A row that names a node is an edge with a field too few or too many.
    boolean known =
        cells.stream().allMatch(Heading::namesAnEnd)
            || (cells.size() != 2 && rows.standsApart(row));
    return (words == known || isNumbered()) ? words : known;
  }

  private int aboveTable() {
    int length = count(this::headsTable);
    Row first = sample.get(0);
    if (length == 0 && sample.size() > 2 && !hasNumber(first) && rows.standsApart(first)) {
      throw mayBeHeader(first);
    }
    return length;
  }

  private boolean headsTable(Row row) {
    List<String> cells = row.cells();
    boolean numbers = edge.cells().stream().limit(2).allMatch(Values::isNumber);
    if (cells.isEmpty()
        || Values.isNumber(cells.get(0))
        || cells.stream().anyMatch(Values::isMissing)) {
      return false;
    }
    if (!hasNumber(row) && (numbers || cells.stream().filter(Heading::namesAnEnd).count() >= 2)) {
      return true;
    }
    boolean unlike =
        cells.size() == edge.cells().size()
            ? !hasNumber(row) && hasNumber(edge)
            : cells.size() != 2 || numbers || row.fields().get(0).isEmpty();
    return unlike && rows.standsApart(row);
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(cell -> Values.isNumber(cell) || cell.startsWith("{"));
  }

  private static boolean isNumbered(Row row) {
    return row.cells().stream().allMatch(Values::isDigits);
  }

  /** Whether all that is surely an edge has numbers for labels. */
  private boolean isNumbered() {
    if (numbered == null) {
      numbered = !rows.any(row -> row.place().line() >= edge.place().line() && !isNumbered(row));
    }
    return numbered;
  }

  private static InputException mayBeHeader(Row row) {
    return new InputException(
        row.place(),
        "These two labels appear in no other row, so this may be a header. If it is, put # before"
            + " it; if it is an edge, put the header from,to above it.");
  }
}
