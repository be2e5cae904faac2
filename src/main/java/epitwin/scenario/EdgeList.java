package epitwin.scenario;

import epitwin.errors.InputException;
import epitwin.errors.Location;
import epitwin.text.Words;
import epitwin.yaml.Scalar;
import epitwin.yaml.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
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

  private record Row(Location place, List<String> cells) {}

  private EdgeList() {}

  /** The distinct edges, with the nodes numbered in order of first mention. */
  static Contacts.Edges read(Path file, Location blame) {
    List<String> lines =
        Normalizer.normalize(TextFiles.read(file, blame), Normalizer.Form.NFKC)
            .replaceAll("\\p{Cf}", "")
            .lines()
            .toList();
    List<Location> content =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).matches("[\\s,;\"]*([#%].*|//.*|sep=.|```.*)?"))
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
    for (Row row : withoutHeading(rows)) {
      if (row.cells().size() != 2) {
        throw new InputException(
            row.place(),
            "This row has "
                + Words.count(row.cells().size(), "field")
                + ". Give two node labels a row; edges have no weights.");
      }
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
    return new Contacts.Edges(String.join(";", edges), List.copyOf(numbers.keySet()));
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
    try (CSVParser parser = CSVParser.parse(line.lineText().replaceFirst("\\s#.*", ""), format)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(String::strip)
          .filter(cell -> !cell.isEmpty())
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
                        ? !NUMBER
                            .matcher(String.join("", row.cells().stream().limit(1).toList()))
                            .matches()
                        : row.cells().size() != 2
                            || row.cells().stream().allMatch(HEADER.asMatchPredicate()))
            .count();
    if (heading == 0
        && !numbered
        && rows.size() > 2
        && rows.stream()
            .skip(1)
            .allMatch(row -> Collections.disjoint(row.cells(), rows.get(0).cells()))) {
      throw new InputException(
          rows.get(0).place(),
          "These two labels appear in no other row, so this may be a header. If it is, put # before"
              + " it; if it is an edge, put the header from,to above it.");
    }
    return rows.subList((int) heading, rows.size());
  }
}
