package epitwin.input.tables;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads columns as numbers, judging the decimal mark on all the rows of the file. */
final class NumberColumns {
  private final Grid grid;
  private final Layout layout;
  private final Optional<DecimalMark> stated;
  private @Nullable Set<DecimalMark> marksOfFile;

  NumberColumns(Grid grid, Layout layout, Optional<DecimalMark> stated) {
    this.grid = grid;
    this.layout = layout;
    this.stated = stated;
  }

  double[] read(Layout.Rows rows, int column) {
    Optional<DecimalMark> mark = stated.or(() -> proven(column));
    return rows.stream().mapToDouble(row -> number(row, column, mark)).toArray();
  }

  private double number(int row, int column, Optional<DecimalMark> known) {
    String text = grid.cell(row, column);
    if (CellKind.isMissing(text)) {
      return Double.NaN;
    }
    DecimalMark mark = known.orElseGet(() -> judged(row, column, text));
    if (!mark.reads(text)) {
      throw grid.error(
          row,
          column,
          "\""
              + text
              + (mark.other().reads(text)
                  ? "\" is not a number with a decimal "
                      + Words.label(mark)
                      + ". Correct it, or write \"decimal: "
                      + Words.label(mark.other())
                      + "\"."
                  : "\" is not a number. Write the number alone, or leave the cell empty if there"
                      + " is none."));
    }
    double value = mark.value(text);
    if (Double.isInfinite(value)) {
      throw grid.error(row, column, text + " is too large to compute with. Check its exponent.");
    }
    return value;
  }

  /** For each mark, the first row that only it can read. */
  private Map<DecimalMark, Integer> evidence(int column) {
    Map<DecimalMark, Integer> evidence = new EnumMap<>(DecimalMark.class);
    for (int k = 0; k < layout.dataRows().size(); k++) {
      int row = layout.dataRows().get(k);
      String text = grid.cell(row, column);
      for (DecimalMark mark : DecimalMark.values()) {
        boolean telling = mark.standsIn(text) || mark.other().standsIn(text);
        if (telling
            && !evidence.containsKey(mark)
            && mark.reads(text)
            && !mark.other().reads(text)) {
          evidence.put(mark, row);
        }
      }
    }
    return evidence;
  }

  private Optional<DecimalMark> proven(int column) {
    Map<DecimalMark, Integer> evidence = evidence(column);
    if (evidence.size() > 1) {
      int earlier = evidence.values().stream().min(Integer::compare).orElseThrow();
      int later = evidence.values().stream().max(Integer::compare).orElseThrow();
      throw grid.error(
          later,
          column,
          "This column mixes decimal points and decimal commas: \""
              + grid.cell(later, column)
              + "\" here and \""
              + grid.cell(earlier, column)
              + "\" on line "
              + grid.location(earlier, column).line()
              + ". Write all its numbers in one way.");
    }
    return evidence.keySet().stream().findFirst();
  }

  /**
   * Where the column proves nothing, the rest of the file may confirm a mark as the decimal one.
   */
  private DecimalMark judged(int row, int column, String text) {
    DecimalMark seen = DecimalMark.COMMA.standsIn(text) ? DecimalMark.COMMA : DecimalMark.POINT;
    if (!seen.standsIn(text) || !seen.reads(text)) {
      return DecimalMark.POINT;
    }
    Set<DecimalMark> marks = marksOfFile();
    boolean customary =
        seen == DecimalMark.POINT
            && (grid.separator() == Separator.COMMA || grid.separator() == Separator.SPACES);
    if (!marks.contains(seen.other()) && (customary || marks.contains(seen))) {
      return seen;
    }
    throw grid.error(
        row,
        column,
        "\""
            + text
            + "\" could be "
            + Numbers.exact(DecimalMark.POINT.value(text))
            + " or "
            + Numbers.exact(DecimalMark.COMMA.value(text))
            + ", and no other number in this column tells which. Add \"decimal: point\" for the"
            + " first, or \"decimal: comma\" for the second.");
  }

  private Set<DecimalMark> marksOfFile() {
    if (marksOfFile == null) {
      Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
      for (int column = 0; column < layout.columns().size(); column++) {
        marks.addAll(evidence(column).keySet());
      }
      marksOfFile = marks;
    }
    return marksOfFile;
  }
}
