package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.networks.Rows.Row;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.TextStream;
import epitwin.model.Edges;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads an edge list as people and programs save it, row by row. */
final class EdgeList {
  private static final int MOST_NODES = 100_000_000;

  private final NetworkFile file;
  private final TextStream text;
  private final Consumer<String> warnings;
  private final Rows rows;
  private final NodeNumbers nodes = new NodeNumbers();
  private final EdgeCollector edges;
  private boolean encodingInDoubt;
  private long count;

  /**
   * Where each value stands in a row, or -1.
   *
   * @param least how many fields a row needs
   * @param most how many it may fill, or 0 for two labels wherever they stand
   */
  private record Layout(int from, int to, int weight, int time, int least, int most) {
    static Layout of(List<Column> columns, int most) {
      int least =
          1
              + IntStream.range(0, columns.size())
                  .filter(k -> columns.get(k) != Column.SKIP)
                  .max()
                  .orElseThrow();
      return new Layout(
          columns.indexOf(Column.FROM),
          columns.indexOf(Column.TO),
          columns.indexOf(Column.WEIGHT),
          columns.indexOf(Column.TIME),
          least,
          most);
    }
  }

  private EdgeList(NetworkFile file, TextStream text, Consumer<String> warnings) {
    this.file = file;
    this.text = text;
    this.warnings = warnings;
    rows = new Rows(text);
    edges = new EdgeCollector(file);
    encodingInDoubt = text.encodingAssumed();
  }

  /** The distinct edges, with the nodes numbered in order of first mention. */
  static Edges read(NetworkFile file, TextStream text, Consumer<String> warnings) {
    EdgeList list = new EdgeList(file, text, warnings);
    List<Row> sample = list.rows.sample();
    if (sample.isEmpty()) {
      return list.edges.finish(false, false, List.of());
    }
    Preamble preamble = list.rows.preamble();
    boolean sized =
        preamble.format() == Preamble.Format.MATRIX_MARKET
            && sample.get(0).cells().size() == 3
            && sample.get(0).cells().stream().allMatch(Values::isDigits);
    return sized ? list.matrix(sample.get(0)) : list.list();
  }

  private Edges list() {
    Preamble preamble = rows.preamble();
    int heading = Heading.length(rows);
    List<Row> body = rows.sample().subList(heading, rows.sample().size());
    Optional<Row> header = ColumnFinder.header(rows.sample().subList(0, heading));
    Row first = body.get(0);
    boolean pairs = body.get(body.size() - 1).filled().size() <= 2 && file.columns().isEmpty();
    List<Column> columns =
        pairs
            ? ColumnFinder.ofPairs(header)
            : file.columns().isEmpty()
                ? ColumnFinder.ofTable(preamble, header, body)
                : file.columns();
    int widest = Math.max(first.fields().size(), header.map(row -> row.fields().size()).orElse(0));
    Layout layout = Layout.of(columns, pairs ? 0 : widest);
    addRows(first.place().line(), layout);
    if (pairs && header.filter(row -> ColumnFinder.leavesAnEndEmpty(row, first)).isPresent()) {
      warnings.accept(
          first.place()
              + ": the header puts a node in a column that is empty here, so Epitwin takes the"
              + " row's two other fields for the nodes. Fill the column in, or correct the"
              + " header.");
    }
    if (preamble.bipartite()) {
      warnings.accept(
          text.name()
              + " says that it is bipartite, so its two columns may use one number for two nodes."
              + " Epitwin reads one number as one node. If they are two, rename one set.");
    }
    Optional<Boolean> declared = preamble.directed().or(() -> typeOfEdges(header, first));
    if (pairs && file.directed().isEmpty() && declared.orElse(false)) {
      // Scenarios that name such a file have always meant both ways.
      warnings.accept(
          text.name()
              + " says that it is directed, but a list of two columns is read as going both ways."
              + " Add \"directed: true\" or \"directed: false\" under \"contacts\".");
      declared = Optional.empty();
    }
    return edges.finish(
        file.isDirected(declared), layout.weight() >= 0 || layout.time() >= 0, nodes.labels());
  }

  /** Gephi has a column for the direction. */
  private static Optional<Boolean> typeOfEdges(Optional<Row> header, Row first) {
    return header
        .filter(row -> row.fields().contains("Type") && first.fields().contains("Directed"))
        .map(row -> true);
  }

  /** Matrix Market's first row has the numbers of rows, columns and entries. */
  private Edges matrix(Row size) {
    double[] sizes = size.cells().stream().mapToDouble(Double::parseDouble).toArray();
    if (sizes[0] != sizes[1] || sizes[0] > MOST_NODES) {
      throw new InputException(
          size.place(),
          "This row must give the size of a square matrix, with up to "
              + Numbers.grouped(MOST_NODES)
              + " rows, and then its number of entries. Check that this is a network.");
    }
    for (int node = 1; node <= sizes[0]; node++) {
      nodes.of(Integer.toString(node), size.place());
    }
    boolean weighted = rows.preamble().weighted();
    List<Column> columns =
        file.columns().isEmpty()
            ? List.of(Column.FROM, Column.TO, weighted ? Column.WEIGHT : Column.SKIP)
            : file.columns();
    addRows(size.place().line() + 1, Layout.of(columns, weighted ? 3 : 2));
    if (nodes.labels().size() > sizes[0]) {
      throw new InputException(
          size.place(),
          "The file has an entry for node "
              + nodes.labels().get((int) sizes[0])
              + ", which is outside this size. Number the nodes from 1 up to the size.");
    }
    if (count != sizes[2]) {
      throw new InputException(
          size.place(),
          "This row announces "
              + size.cells().get(2)
              + " entries, and the file has "
              + count
              + ". Copy it again if it was cut short, or else correct the number.");
    }
    return edges.finish(
        file.isDirected(rows.preamble().directed()),
        columns.contains(Column.WEIGHT),
        nodes.labels());
  }

  private void addRows(int firstLine, Layout layout) {
    if (file.timed() && layout.time() < 0) {
      throw file.error(
          "has no column of times, which \"timed\" needs. Name it, as in \"columns: [time, from,"
              + " to]\".");
    }
    rows.any(
        row -> {
          if (row.place().line() >= firstLine) {
            add(row, layout);
          }
          return false;
        });
  }

  private void add(Row row, Layout layout) {
    Location place = row.place();
    if (encodingInDoubt) {
      Optional<String> warning =
          text.encodingWarning(
              new Scalar(Rows.withoutComment(row.saved().replace('\u00A0', ' ')), place));
      warning.ifPresent(warnings);
      encodingInDoubt = warning.isEmpty();
    }
    List<String> fields = fields(row, layout);
    int earlier = nodes.of(fields.get(Math.min(layout.from(), layout.to())), place);
    int later = nodes.of(fields.get(Math.max(layout.from(), layout.to())), place);
    boolean forward = layout.from() < layout.to();
    edges.add(
        forward ? earlier : later,
        forward ? later : earlier,
        layout.weight() < 0 ? 1 : Values.weight(fields.get(layout.weight()), place),
        file.timed() ? Values.time(fields.get(layout.time()), place) : 0);
    count++;
  }

  private static List<String> fields(Row row, Layout layout) {
    if (layout.most() == 0) {
      Heading.requireTwoLabels(row);
      return row.filled();
    }
    int width = row.fields().size();
    while (width > 0 && row.fields().get(width - 1).isEmpty()) {
      width--;
    }
    if (width < layout.least() || width > layout.most()) {
      throw new InputException(
          row.place(),
          "This row has "
              + Words.count(width, "field")
              + ", where "
              + (width < layout.least()
                  ? layout.least() + " are needed"
                  : "the first has " + layout.most())
              + ". Give every row the same columns, and put a label in quotes if it holds the"
              + " separator.");
    }
    return row.fields();
  }
}
