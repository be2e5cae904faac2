package epitwin.input.tables;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;

/**
 * A file cut into cells, without its comments and blank rows. The cells share one string, since a
 * string for each would take ten times the memory.
 */
final class Grid {
  /** The shape of a table is judged on so many rows. */
  static final int SAMPLE = 200;

  private static final Pattern EXCEL_HINT =
      Pattern.compile("\"?sep=.\"?", Pattern.CASE_INSENSITIVE);
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\u200B\uFEFF]++|(?<![\\h\u200B])[\\h\u200B]++$");

  private final String name;
  private final String text;
  private final Separator separator;
  private final String cells;
  private final int[] cellStarts;
  private final int[] firstCells;
  private final int[] offsets;

  Grid(String name, String text, Optional<DecimalMark> decimal) {
    this.name = name;
    this.text = text;
    this.separator =
        Separator.of(
            text.lines()
                .filter(line -> !line.isBlank() && !isComment(line, 0))
                .filter(line -> !EXCEL_HINT.matcher(line).matches())
                .limit(SAMPLE)
                .toList(),
            decimal);
    StringBuilder all = new StringBuilder();
    IntStream.Builder starts = IntStream.builder().add(0);
    IntStream.Builder firsts = IntStream.builder().add(0);
    IntStream.Builder places = IntStream.builder();
    int count = 0;
    int offset = 0;
    try (CSVParser parser = CSVParser.parse(withoutComments(), format())) {
      for (CSVRecord record : parser) {
        offset = (int) record.getCharacterPosition();
        List<String> row = cellsOf(record);
        if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
          for (String cell : row) {
            starts.add(all.append(cell).length());
          }
          count += row.size();
          firsts.add(count);
          places.add(offset);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          at(count == 0 ? 0 : text.indexOf('\n', offset) + 1),
          "A quotation mark in this row is not closed, or text follows it. Put the whole cell in"
              + " quotation marks, and write any inside it twice.");
    }
    this.cells = all.toString();
    this.cellStarts = starts.build().toArray();
    this.firstCells = firsts.build().toArray();
    this.offsets = places.build().toArray();
  }

  private CSVFormat format() {
    // With these, an empty cell is null unless it is quoted, which tells it from a run of spaces.
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator.character())
        .setIgnoreSurroundingSpaces(separator != Separator.SPACES)
        .setNullString("")
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .get();
  }

  /** Comments become spaces, so that every other character keeps its place. */
  private String withoutComments() {
    StringBuilder plain =
        new StringBuilder(separator == Separator.SPACES ? text.replace('\t', ' ') : text);
    boolean quoted = false;
    for (int start = 0; start < text.length(); start = lineEnd(start) + 1) {
      int end = lineEnd(start);
      boolean blank =
          !quoted
              && (isComment(text, start)
                  || (start == 0 && EXCEL_HINT.matcher(text).region(0, end).matches()));
      for (int i = start; i < end; i++) {
        char character = text.charAt(i);
        if (blank || character == '\u001A') {
          plain.setCharAt(i, ' ');
        } else if (character == '"') {
          quoted = !quoted;
        }
      }
    }
    return plain.toString();
  }

  private static boolean isComment(String text, int start) {
    int first = start;
    while (first < text.length() && text.charAt(first) == ' ') {
      first++;
    }
    return text.startsWith("#", first) && !text.startsWith("#N/A", first);
  }

  private List<String> cellsOf(CSVRecord record) {
    List<String> row = new ArrayList<>(record.size());
    for (String cell : record.values()) {
      if (cell != null) {
        row.add(trimmed(cell));
      } else if (separator != Separator.SPACES) {
        row.add("");
      }
    }
    return row;
  }

  private static String trimmed(String cell) {
    String plain = cell.strip();
    boolean ascii =
        plain.isEmpty() || (plain.charAt(0) < 0x80 && plain.charAt(plain.length() - 1) < 0x80);
    return ascii ? plain : PADDING.matcher(plain).replaceAll("");
  }

  String name() {
    return name;
  }

  Separator separator() {
    return separator;
  }

  int rows() {
    return offsets.length;
  }

  int width(int row) {
    return firstCells[row + 1] - firstCells[row];
  }

  /** The number of cells up to the last one that holds something. */
  int reach(int row) {
    int reach = width(row);
    while (cell(row, reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  /** Empty beyond the end of the row. */
  String cell(int row, int column) {
    int index = firstCells[row] + column;
    return column < width(row) ? cells.substring(cellStarts[index], cellStarts[index + 1]) : "";
  }

  List<String> row(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> cell(row, column)).toList();
  }

  boolean startsWithQuote(int row) {
    return text.charAt(offsets[row]) == '"';
  }

  /** The line just above a row, which may be blank or a comment. */
  String lineAbove(int row) {
    int end = offsets[row] - 1;
    return end < 0 ? "" : text.substring(text.lastIndexOf('\n', end - 1) + 1, end);
  }

  /** Takes time in step with the file, so it is for messages and not for every cell. */
  Location location(int row, int column) {
    Matcher field =
        Pattern.compile(
                separator == Separator.SPACES
                    ? "[ \t]*+(?:\"[^\"]*+\")*+[^ \t\n]*+[ \t]*+"
                    : " *+(?:\"[^\"]*+\")*+[^S\n]*+[S]?".replace('S', separator.character()))
            .matcher(text);
    int offset = offsets[row];
    for (int passed = 0; passed < column && field.find(offset); passed++) {
      offset = field.end();
    }
    return at(offset);
  }

  private Location at(int offset) {
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int line = 1 + (int) text.chars().limit(start).filter(found -> found == '\n').count();
    return new Location(name, line, offset - start + 1, text.substring(start, lineEnd(start)));
  }

  private int lineEnd(int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? text.length() : end;
  }

  InputException error(int row, int column, String message) {
    return new InputException(location(row, column), message);
  }
}
