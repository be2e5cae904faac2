package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.TextStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of an edge list, with any separator and without comments. Each search reads anew. */
final class Rows {
  private static final String SEPARATORS = "\t;,|";
  private static final int MOST_COMMENTS = 100;

  /** Three rows of heading at most, and one that is surely an edge. */
  private static final int SAMPLE = 4;

  private static final Pattern NO_CONTENT =
      Pattern.compile("(?![\\s\"]*" + Values.CELL_ERROR + ")[\\s,;\"]*([#%].*|//.*|sep=.|```.*)?");
  private static final Pattern COMMENT = Pattern.compile("\\s(?!" + Values.CELL_ERROR + ")#.*");
  private static final Pattern DICTIONARY =
      Pattern.compile("(?<=[\\s,;|])\"?(\\{(?:['\"].*)?\\})\"?\\s*$");

  /**
   * One row.
   *
   * @param saved the line before normalising, which turns some letters of a code page into ASCII
   * @param fields with the empty ones, unless spaces separate them
   */
  record Row(Location place, String saved, List<String> fields) {
    /** The fields that are not empty. */
    List<String> filled() {
      return fields.contains("")
          ? fields.stream().filter(field -> !field.isEmpty()).toList()
          : fields;
    }

    /** The same, as labels. */
    List<String> cells() {
      List<String> cells = new ArrayList<>(filled());
      cells.replaceAll(Values::plain);
      return cells;
    }
  }

  private final TextStream text;
  private final Preamble preamble;
  private final char separator;
  private final List<Row> sample = new ArrayList<>();

  Rows(TextStream text) {
    this.text = text;
    List<Location> comments = new ArrayList<>();
    text.anyLine(
        line -> {
          if (!line.lineText().isBlank() && !isContent(line.lineText())) {
            comments.add(line);
          }
          return isContent(Values.normalised(line.lineText())) || comments.size() == MOST_COMMENTS;
        });
    preamble = Preamble.of(comments);
    separator = separator(text, preamble);
    any(row -> sample.add(row) && sample.size() == SAMPLE);
  }

  Preamble preamble() {
    return preamble;
  }

  /** The first few rows. */
  List<Row> sample() {
    return sample;
  }

  /** Whether any row passes a test. No row after that one is read. */
  boolean any(Predicate<Row> test) {
    return text.anyLine(
        line -> {
          String content = Values.normalised(line.lineText());
          if (!isContent(content)) {
            return false;
          }
          Location place = new Location(line.source(), line.line(), 1, content);
          return test.test(new Row(place, line.lineText(), fields(withoutComment(content), place)));
        });
  }

  /** Whether no other row shares a cell with this one. */
  boolean standsApart(Row row) {
    List<String> cells = row.cells();
    return !any(
        other ->
            other.place().line() != row.place().line()
                && !Collections.disjoint(other.cells(), cells));
  }

  static String withoutComment(String line) {
    return line.indexOf('#') < 0 ? line : COMMENT.matcher(line).replaceFirst("");
  }

  private static boolean isContent(String line) {
    return (!line.isEmpty()
            && Character.isLetterOrDigit(line.charAt(0))
            && !line.startsWith("sep="))
        || !NO_CONTENT.matcher(line).matches();
  }

  /** The first of the separators that most rows have, or else a space. */
  private static char separator(TextStream text, Preamble preamble) {
    long[] rowsWith = new long[SEPARATORS.length()];
    long[] rows = {0};
    text.anyLine(
        line -> {
          String content = Values.normalised(line.lineText());
          if (isContent(content)) {
            rows[0]++;
            String row =
                content.substring(
                    0, dictionary(content).map(Matcher::start).orElse(content.length()));
            row = row.strip();
            for (int k = 0; k < rowsWith.length; k++) {
              rowsWith[k] += row.indexOf(SEPARATORS.charAt(k)) < 0 ? 0 : 1;
            }
          }
          return false;
        });
    // KONECT and Matrix Market mix tabs with spaces.
    return IntStream.range(preamble.format() == Preamble.Format.PLAIN ? 0 : 1, rowsWith.length)
        .filter(k -> 2 * rowsWith[k] > rows[0])
        .mapToObj(SEPARATORS::charAt)
        .findFirst()
        .orElse(' ');
  }

  /** The attributes that networkx writes after an edge. */
  private static Optional<Matcher> dictionary(String line) {
    int brace = line.indexOf('{');
    return brace < 1
        ? Optional.empty()
        : Optional.of(DICTIONARY.matcher(line)).filter(match -> match.find(brace - 1));
  }

  private List<String> fields(String line, Location place) {
    Optional<Matcher> dictionary = dictionary(line);
    String row = dictionary.isPresent() ? line.substring(0, dictionary.get().start() - 1) : line;
    List<String> fields =
        split(preamble.format() == Preamble.Format.PLAIN ? row : row.replace('\t', ' '), place);
    dictionary.ifPresent(match -> fields.add(match.group(1)));
    return fields;
  }

  /** Leaves only the rows with difficult quotes to the CSV library, which is slow to start. */
  private List<String> split(String line, Location place) {
    List<String> fields = new ArrayList<>(4);
    for (int start = 0; start <= line.length(); ) {
      int found = line.indexOf(separator, start);
      int end = found < 0 ? line.length() : found;
      String field = line.substring(start, end);
      if (field.indexOf('"') >= 0) {
        if (field.charAt(0) != '"' || field.indexOf('"', 1) != field.length() - 1) {
          return splitQuoted(line, place);
        }
        field = field.substring(1, field.length() - 1);
      }
      if (separator != ' ' || !field.isBlank()) {
        fields.add(field.strip());
      }
      start = end + 1;
    }
    return fields;
  }

  private List<String> splitQuoted(String line, Location place) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(!Character.isWhitespace(separator))
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(String::strip)
          .filter(field -> separator != ' ' || !field.isEmpty())
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          place, "A quote on this row is out of place. Close it at the end of its label.");
    }
  }
}
