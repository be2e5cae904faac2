package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.TextFile;
import epitwin.input.yaml.TextFiles;
import epitwin.model.Edges;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads an edge list as people save it: any separator, with titles, a header and comments. */
final class EdgeList {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)(from|to|source|target|src|dst|head|tail|ego|alter|[uvij]|(node|id|person|vertex|contact|from|to)["
              + " _]?(id|[12ab]))");
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** Spreadsheets and data frames write a whole number so too. */
  private static final Pattern DECIMAL =
      Pattern.compile("\\d{1,15}(\\.\\d{1,20}([eE]\\+?\\d\\d?)?|[eE]\\+\\d\\d?)");

  private static final String CELL_ERROR = "#(N/A|[A-Z/0]+[!?])";
  private static final Pattern MISSING = Pattern.compile("NA|(?i:nan|n/a|null)|" + CELL_ERROR);
  private static final Pattern NO_CONTENT =
      Pattern.compile("(?![\\s\"]*" + CELL_ERROR + ")[\\s,;\"]*([#%].*|//.*|sep=.|```.*)?");

  private record Row(Location place, List<String> cells) {}

  private EdgeList() {}

  /** The distinct edges, with the nodes numbered in order of first mention. */
  static Edges read(Path file, Location blame, Consumer<String> warnings) {
    TextFile saved = TextFiles.read(file, blame);
    List<String> lines =
        Normalizer.normalize(saved.text(), Normalizer.Form.NFKC)
            .replaceAll("\\p{Cf}", "")
            .lines()
            .toList();
    List<Location> content =
        IntStream.range(0, lines.size())
            .filter(i -> !NO_CONTENT.matcher(lines.get(i)).matches())
            .mapToObj(i -> new Location(file.toString(), i + 1, 1, lines.get(i)))
            .toList();
    String separator =
        Stream.of("\t", ";", ",", "|")
            .filter(
                each ->
                    2
                            * content.stream()
                                .filter(line -> line.lineText().strip().contains(each))
                                .count()
                        > content.size())
            .findFirst()
            .orElse(" ");
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(!separator.isBlank())
            .get();
    List<Row> rows = content.stream().map(line -> new Row(line, cells(line, format))).toList();
    Map<String, Integer> numbers = new LinkedHashMap<>();
    Map<String, String> spellings = new HashMap<>();
    Set<String> edges = new LinkedHashSet<>();
    List<Row> body = withoutHeading(rows);
    saved.encodingWarning(() -> asSaved(body, saved)).ifPresent(warnings);
    for (Row row : body) {
      requireTwoLabels(row);
      row.cells().forEach(label -> requireOneSpelling(label, spellings, row.place()));
      int a = numbers.computeIfAbsent(row.cells().get(0), label -> numbers.size());
      int b = numbers.computeIfAbsent(row.cells().get(1), label -> numbers.size());
      if (a != b) {
        edges.add(Math.min(a, b) + " " + Math.max(a, b));
      }
    }
    if (edges.isEmpty()) {
      throw new InputException(blame, file + " has no edges. Give two node labels a row.");
    }
    return ofPairs(String.join(";", edges), List.copyOf(numbers.keySet()));
  }

  /** The rows before normalising, which turns some letters of a code page into ASCII. */
  private static Stream<Scalar> asSaved(List<Row> rows, TextFile saved) {
    List<String> lines = saved.text().replace('\u00A0', ' ').lines().toList();
    return rows.stream()
        .map(row -> new Scalar(withoutComment(lines.get(row.place().line() - 1)), row.place()));
  }

  private static String withoutComment(String line) {
    return line.replaceFirst("\\s(?!" + CELL_ERROR + ")#.*", "");
  }

  private static void requireTwoLabels(Row row) {
    if (row.cells().size() != 2) {
      throw new InputException(
          row.place(),
          "This row has "
              + Words.count(row.cells().size(), "field")
              + ". Give two node labels a row; edges have no weights.");
    }
    for (String label : row.cells()) {
      if (MISSING.matcher(label).matches()) {
        throw new InputException(
            row.place(),
            "\""
                + label
                + "\" marks a missing value. Fill it in or remove the row; if it is a node, rename"
                + " it.");
      }
    }
  }

  /** A whole number in its plain form, so that 2.0 and 2 are one node. */
  private static String plain(String label) {
    BigDecimal number =
        DECIMAL.matcher(label).matches() ? new BigDecimal(label).stripTrailingZeros() : null;
    return number != null && number.scale() <= 0 ? number.toPlainString() : label;
  }

  /** "Ann" and "ann." may be one person or two, and only the user knows. */
  private static void requireOneSpelling(
      String label, Map<String, String> spellings, Location place) {
    String earlier =
        spellings.putIfAbsent(
            (label.endsWith(".") ? label.substring(0, label.length() - 1) : label)
                .toLowerCase(Locale.ROOT),
            label);
    if (earlier != null && !earlier.equals(label)) {
      throw new InputException(
          place,
          "\""
              + label
              + "\" and \""
              + earlier
              + "\" differ only in case or a final point. Spell one node one way, or rename one of"
              + " two.");
    }
  }

  static String checkedPairs(Scalar pairs) {
    if (!Arrays.stream(pairs.text().split(";", -1))
        .allMatch(pair -> pair.matches("\\d{1,8} \\d{1,8}"))) {
      throw pairs.error("These are not pairs of node numbers. Write them as in \"0 1;1 2\".");
    }
    return pairs.text();
  }

  private static List<String> cells(Location line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(withoutComment(line.lineText()), format)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(String::strip)
          .filter(cell -> !cell.isEmpty())
          .map(EdgeList::plain)
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          line, "A quote on this row is out of place. Close it at the end of its label.");
    }
  }

  /**
   * Drops leading rows that are a title, a known header, or words above labels that are numbers.
   */
  private static List<Row> withoutHeading(List<Row> rows) {
    if (rows.isEmpty()) {
      return rows;
    }
    boolean numbered =
        rows.stream()
            .skip(Math.min(3, Math.max(0, rows.size() - 1)))
            .flatMap(row -> row.cells().stream())
            .allMatch(NUMBER.asMatchPredicate());
    long heading =
        rows.stream()
            .limit(Math.max(0, Math.min(3, rows.size() - 1)))
            .takeWhile(
                row ->
                    numbered
                        ? row.cells().stream()
                            .limit(row.cells().size() == 2 ? 2 : 1)
                            .noneMatch(NUMBER.asMatchPredicate())
                        : isTitle(row, rows)
                            || row.cells().stream().allMatch(HEADER.asMatchPredicate()))
            .count();
    requireTwoLabels(rows.get((int) heading));
    if (heading < rows.size() - 1
        && rows.size() > 3
        && numbered
        && !rows.get((int) heading).cells().stream().allMatch(NUMBER.asMatchPredicate())) {
      throw new InputException(
          rows.get((int) heading).place(),
          "This row has a word where all later rows have numbers. If it is a title, put # before"
              + " it; if it is an edge, give its node a number.");
    }
    if (heading == 0
        && !numbered
        && rows.size() > 2
        && rows.get(0).cells().size() == 2
        && standsApart(rows.get(0), rows)) {
      throw new InputException(
          rows.get(0).place(),
          "These two labels appear in no other row, so this may be a header. If it is, put # before"
              + " it; if it is an edge, put the header from,to above it.");
    }
    return rows.subList((int) heading, rows.size());
  }

  /** A row that names a node is an edge with a field too few or too many. */
  private static boolean isTitle(Row row, List<Row> rows) {
    return row.cells().size() != 2 && standsApart(row, rows);
  }

  private static boolean standsApart(Row row, List<Row> rows) {
    return rows.stream()
        .allMatch(other -> other.equals(row) || Collections.disjoint(other.cells(), row.cells()));
  }

  /** From node numbers as a manifest keeps them: "0 1;1 2". */
  static Edges ofPairs(String pairs, List<String> labels) {
    int[] ends = Pattern.compile("[ ;]").splitAsStream(pairs).mapToInt(Integer::parseInt).toArray();
    return new Edges(ends, new double[0], new double[0], false, labels);
  }
}
