package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.text.Words;
import epitwin.input.networks.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what an edge list's columns hold, where the file says so. */
final class ColumnFinder {
  private static final Pattern FROM = Pattern.compile("(?i)from.*|source|src|tail|ego|[ui]|.*[1a]");
  private static final Pattern WEIGHT = Pattern.compile("(?i)w|weights?");
  private static final Pattern TIME = Pattern.compile("(?i)t|time|timestamp|date|datetime");
  private static final List<Column> USUAL =
      List.of(Column.FROM, Column.TO, Column.WEIGHT, Column.TIME);

  private ColumnFinder() {}

  /** The row of a heading that names both ends, or else its last. A row of units may follow it. */
  static Optional<Row> header(List<Row> heading) {
    return Stream.concat(
            heading.stream(),
            heading.stream().filter(row -> Column.areComplete(named(row.fields()))))
        .reduce((earlier, later) -> later);
  }

  static boolean leavesAnEndEmpty(Row header, Row edge) {
    List<Column> columns = named(header.fields());
    return Column.areComplete(columns)
        && columns.size() == edge.fields().size()
        && Stream.of(Column.FROM, Column.TO)
            .anyMatch(end -> edge.fields().get(columns.indexOf(end)).isEmpty());
  }

  /**
   * The columns of a file of two.
   *
   * @param header the row above the first edge, if there is one
   */
  static List<Column> ofPairs(Optional<Row> header) {
    return header
        .map(row -> named(row.filled()))
        .filter(Column::areComplete)
        .filter(columns -> columns.size() == 2)
        .orElse(USUAL.subList(0, 2));
  }

  /**
   * The columns of a wider file.
   *
   * @param edges its first few
   */
  static List<Column> ofTable(Preamble preamble, Optional<Row> header, List<Row> edges) {
    Row first = edges.get(0);
    int width = first.filled().size();
    if (width == 3 && first.filled().get(2).startsWith("{")) {
      return USUAL.subList(0, 3);
    }
    if (preamble.format() == Preamble.Format.KONECT && width <= USUAL.size()) {
      return USUAL.subList(0, width);
    }
    List<String> names = names(preamble, header, edges);
    List<Column> columns = named(names);
    if (columns.size() == 3
        && names.get(0).isEmpty()
        && Values.isDigits(first.fields().get(0))
        && edges.stream().map(row -> row.fields().get(0)).distinct().count() == edges.size()
        && !Column.areComplete(columns)) {
      return List.of(Column.SKIP, Column.FROM, Column.TO);
    }
    if (Column.areComplete(columns) && columns.size() >= width) {
      requireNoLostWeight(names, columns, first);
      return columns;
    }
    if (preamble.weighted() && width == 3) {
      return USUAL.subList(0, 3);
    }
    throw new InputException(
        first.place(),
        "This row has "
            + width
            + " fields, and the file does not say what they are. A number beside two labels could"
            + " be a weight or a time. Name them under \"contacts\", as in \"columns: [from, to,"
            + " weight]\" or \"columns: [time, from, to]\". \"skip\" passes over a column.");
  }

  private static List<String> names(Preamble preamble, Optional<Row> header, List<Row> edges) {
    if (header.isEmpty()) {
      return List.of(preamble.last().replaceFirst("^[#%\\s]*", "").strip().split("[\\s,;|]+"));
    }
    List<String> names = new ArrayList<>(header.get().fields());
    // R's write.table gives the rows' quoted numbers no name.
    if (names.size() == edges.get(0).fields().size() - 1
        && IntStream.range(0, edges.size())
            .allMatch(k -> edges.get(k).place().lineText().startsWith("\"" + (k + 1) + "\""))) {
      names.add(0, "");
    }
    return names;
  }

  private static List<Column> named(List<String> names) {
    return names.stream().map(ColumnFinder::named).toList();
  }

  private static Column named(String name) {
    if (Heading.namesAnEnd(name) && !name.matches("(?i)(node|id|person|vertex|contact)[ _]?id")) {
      return FROM.matcher(name).matches() && !name.matches("(?i)to.*") ? Column.FROM : Column.TO;
    }
    return WEIGHT.matcher(name).matches()
        ? Column.WEIGHT
        : TIME.matcher(name).matches() ? Column.TIME : Column.SKIP;
  }

  /** A column such as "duration" may well be the weight. */
  private static void requireNoLostWeight(List<String> names, List<Column> columns, Row first) {
    for (int k = 0;
        !columns.contains(Column.WEIGHT) && k < Math.min(names.size(), first.fields().size());
        k++) {
      if (columns.get(k) == Column.SKIP
          && !names.get(k).matches("(?i)|id")
          && Values.isNumber(first.fields().get(k))) {
        List<String> example = new ArrayList<>(columns.stream().map(Words::label).toList());
        example.set(k, Words.label(Column.WEIGHT));
        throw new InputException(
            first.place(),
            "The numbers in the column \""
                + names.get(k)
                + "\" may be weights, times or neither. Say which under \"contacts\", as in"
                + " \"columns: "
                + example
                + "\". \"skip\" passes over a column.");
      }
    }
  }
}
