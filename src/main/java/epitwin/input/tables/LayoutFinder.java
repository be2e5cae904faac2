package epitwin.input.tables;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a table's header and rows from the titles above them and the notes below. */
final class LayoutFinder {
  private final Grid grid;
  private final Optional<Boolean> header;
  private final Optional<DecimalMark> decimal;
  private final boolean spaces;
  private final int sampleEnd;
  private final int usualWidth;

  LayoutFinder(Grid grid, Optional<Boolean> header, Optional<DecimalMark> decimal) {
    if (grid.rows() == 0) {
      throw noRows(grid);
    }
    this.grid = grid;
    this.header = header;
    this.decimal = decimal;
    this.spaces = grid.separator() == Separator.SPACES;
    this.sampleEnd = Math.min(grid.rows(), Grid.SAMPLE);
    int[] likely =
        IntStream.range(0, sampleEnd).filter(row -> grid.width(row) > 1 && !isProse(row)).toArray();
    this.usualWidth =
        (likely.length > 0 ? IntStream.of(likely) : IntStream.range(sampleEnd / 2, sampleEnd))
                .mapToObj(grid::width)
                .collect(groupingBy(width -> width, counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey();
  }

  private static InputException noRows(Grid grid) {
    return new InputException(
        Location.of(grid.name()),
        "This file has no rows of data. Check that it is the right file.");
  }

  Layout find(Consumer<String> warnings) {
    int top = 0;
    while (top < sampleEnd - 1 && isTitle(top)) {
      top++;
    }
    int first = top;
    boolean named = header.orElseGet(() -> looksLikeHeader(first));
    List<String> columns = named ? names(top) : numbered(top);
    int end = grid.rows();
    while (end > top + 2 && isNote(end - 1, top, columns.size())) {
      end--;
    }
    if (end < grid.rows()) {
      warnings.accept(
          grid.location(end, 0)
              + ": the text from here on is not part of the table, so Epitwin passes over it.");
    }
    int start = named ? belowHeader(top, warnings) : top;
    List<String> topRow = grid.row(top);
    // Files that were joined end to end repeat their header.
    boolean mayRepeat = named && isProse(top);
    Layout.Rows rows =
        new Layout.Rows(
            IntStream.range(start, end)
                .filter(
                    row ->
                        !(mayRepeat
                            && grid.cell(row, 0).equals(topRow.get(0))
                            && grid.row(row).equals(topRow))));
    if (rows.size() == 0) {
      throw noRows(grid);
    }
    RowWidths.check(grid, rows, columns.size(), warnings);
    if (named) {
      return new Layout(columns, true, rows);
    }
    checkNotOneColumn(top, rows);
    Optional<List<String>> commented = commentedNames(top, columns.size());
    return new Layout(commented.orElse(columns), commented.isPresent(), rows);
  }

  /** The first row of data. A row of units has words above every column of numbers. */
  private int belowHeader(int top, Consumer<String> warnings) {
    int row = top + 1;
    if (row + 1 >= grid.rows() || !isProse(row)) {
      return row;
    }
    List<CellKind> aboveNumbers =
        IntStream.range(0, usualWidth)
            .filter(column -> kindBelow(row, column) == CellKind.NUMBER)
            .mapToObj(column -> CellKind.of(grid.cell(row, column)))
            .toList();
    if (aboveNumbers.size() < 2 || !aboveNumbers.stream().allMatch(CellKind.TEXT::equals)) {
      return row;
    }
    warnings.accept(
        grid.location(row, 0)
            + ": this row has words where the others have numbers, so Epitwin takes it for units"
            + " and passes over it.");
    return row + 1;
  }

  private boolean isProse(int row) {
    return grid.row(row).stream().noneMatch(CellKind::isValue);
  }

  private long filled(int row) {
    return grid.row(row).stream().filter(cell -> !cell.isEmpty()).count();
  }

  private boolean isTitle(int row) {
    boolean startsWithValue = CellKind.isValue(grid.cell(row, 0));
    if (startsWithValue && (!spaces || grid.row(row).stream().allMatch(CellKind::isValue))) {
      return false;
    }
    return isAboveHeader(row) || hasShapeOfTitle(row);
  }

  private boolean hasShapeOfTitle(int row) {
    int width = grid.width(row);
    if (spaces && (width > usualWidth || width < usualWidth - 1)) {
      return true;
    }
    if (usualWidth > 1 && grid.reach(row) == 1) {
      return usualWidth > 2 || width > 1 || !namesOneColumn(row);
    }
    // A header may be one cell short, above row names.
    int shortestHeader = header.orElse(true) ? usualWidth - 1 : usualWidth;
    return width < shortestHeader && isProse(row);
  }

  /** R writes a single column as one name above row names and values. */
  private boolean namesOneColumn(int row) {
    return header.orElseGet(() -> grid.startsWithQuote(row) && grid.startsWithQuote(row + 1));
  }

  /** Whether a row of names follows soon, with only titles between. */
  private boolean isAboveHeader(int row) {
    boolean titleLike = true;
    for (int next = row + 1; next < Math.min(sampleEnd - 1, row + 20); next++) {
      titleLike &= isProse(next - 1) || grid.width(next - 1) != usualWidth;
      boolean apart = grid.lineAbove(next).matches("[\\s,;]*") && !isFullProse(row);
      if (isFullProse(next) && !isProse(next + 1)) {
        // Below names that fill the width, a row of words is data with gaps, or units.
        return apart || (titleLike && (spaces || !isFullProse(row) || filled(row) < filled(next)));
      }
      if (!titleLike && CellKind.isValue(grid.cell(next, 0))) {
        return false;
      }
    }
    return false;
  }

  private boolean isFullProse(int row) {
    long words = grid.row(row).stream().filter(cell -> CellKind.of(cell) == CellKind.TEXT).count();
    int width = grid.width(row);
    boolean fits = width == usualWidth || width == usualWidth - 1;
    return fits && isProse(row) && words >= Math.max(Math.min(2, usualWidth), usualWidth - 1);
  }

  private boolean isNote(int row, int top, int width) {
    if (width == 1 || CellKind.isValue(grid.cell(row, 0))) {
      return false;
    }
    return spaces
        ? grid.width(row) != width && !CellKind.isValue(grid.cell(row, 1))
        : grid.reach(row) == 1 && (grid.width(row) == 1 || kindBelow(top, 0) != CellKind.TEXT);
  }

  /** The commonest kind among the cells that are filled. */
  private CellKind kindBelow(int top, int column) {
    return IntStream.range(top + 1, sampleEnd)
        .mapToObj(row -> CellKind.of(grid.cell(row, column)))
        .filter(kind -> kind != CellKind.MISSING)
        .collect(groupingBy(kind -> kind, counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<CellKind, Long>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(CellKind.MISSING);
  }

  private boolean looksLikeHeader(int top) {
    List<String> cells = grid.row(top);
    boolean unlike = false;
    boolean alike = false;
    boolean valuesBelow = false;
    for (int column = 0; column < cells.size(); column++) {
      CellKind kind = CellKind.of(cells.get(column));
      CellKind below = kindBelow(top, column);
      if (below == CellKind.NUMBER || below == CellKind.DATE) {
        valuesBelow = true;
        alike |= kind == below;
        unlike |= kind != below && kind != CellKind.MISSING;
      }
    }
    if (isProse(top) && (!valuesBelow || cells.size() < usualWidth)) {
      return true;
    }
    if (!alike) {
      return unlike;
    }
    if (unlike || mayBeLabels(top, cells)) {
      if (unlike && counts(cells.subList(1, cells.size()))) {
        return true;
      }
      throw grid.error(
          top,
          0,
          "This row could be the names of the columns or the first row of data. Add \"header:"
              + " true\" if it holds names, or \"header: false\" if it holds data.");
    }
    return cells.get(0).isEmpty() && counts(cells.subList(1, cells.size()));
  }

  /** Years or numbers of groups can head the columns, and look like data. */
  private boolean mayBeLabels(int top, List<String> cells) {
    List<String> rest = cells.subList(1, cells.size());
    if (cells.get(0).isEmpty()) {
      return !counts(rest) && kindBelow(top, 0) != CellKind.MISSING;
    }
    if (CellKind.of(cells.get(0)) == CellKind.TEXT) {
      return counts(rest) && (rest.size() > 2 || rest.get(0).length() == 4);
    }
    return counts(cells)
        && cells.get(0).matches("[01]")
        && cells.size() > 2
        && grid.rows() - top == cells.size() + 1;
  }

  /** Whether the cells count up by one. */
  private static boolean counts(List<String> cells) {
    return cells.size() > 1
        && cells.stream().allMatch(cell -> cell.matches("\\d{1,4}"))
        && IntStream.range(1, cells.size())
            .allMatch(k -> Integer.parseInt(cells.get(k)) == Integer.parseInt(cells.get(0)) + k);
  }

  private int usualReach(int from) {
    return IntStream.range(from, grid.rows())
        .filter(row -> grid.width(row) <= usualWidth)
        .map(grid::reach)
        .max()
        .orElse(usualWidth);
  }

  private List<String> numbered(int top) {
    return IntStream.rangeClosed(1, usualReach(top)).mapToObj(Integer::toString).toList();
  }

  private List<String> names(int top) {
    List<String> names = new ArrayList<>(grid.row(top));
    int reach = usualReach(top + 1);
    if (top + 1 < grid.rows() && names.size() == usualWidth - 1 && reach == usualWidth) {
      checkRowNames(top + 1);
      names.add(0, "");
    }
    while (names.size() > reach && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    return List.copyOf(names);
  }

  /** A bare decimal comma also makes each row one cell longer than the header. */
  private void checkRowNames(int row) {
    boolean cutNumbers =
        grid.separator() == Separator.COMMA
            && !grid.startsWithQuote(row)
            && !decimal.equals(Optional.of(DecimalMark.POINT))
            && IntStream.range(2, usualWidth)
                .anyMatch(k -> DecimalMark.isDigits(grid.cell(row, k)));
    if (cutNumbers) {
      throw grid.error(
          row,
          0,
          "The rows have one cell more than the header. If the first cell is the row's name, add"
              + " \"decimal: point\". If numbers have commas in them, save the file with semicolons"
              + " between the cells.");
    }
  }

  /** One name above rows such as 1,5 may head a single column of decimal commas. */
  private void checkNotOneColumn(int top, Layout.Rows rows) {
    if (top > 0
        && decimal.isEmpty()
        && header.isEmpty()
        && grid.separator() == Separator.COMMA
        && usualWidth == 2
        && !grid.lineAbove(top).isBlank()
        && rows.stream()
            .allMatch(row -> DecimalMark.COMMA.reads(String.join(",", grid.row(row))))) {
      throw grid.error(
          top,
          0,
          "This could be one number with a decimal comma, or two columns. Add \"decimal: comma\""
              + " for one number, or \"decimal: point\" for two columns.");
    }
  }

  /** NumPy and gnuplot write the header as a comment. */
  private Optional<List<String>> commentedNames(int top, int width) {
    String line = grid.lineAbove(top).strip();
    String between = spaces ? "\\s+" : Pattern.quote(String.valueOf(grid.separator().character()));
    List<String> names =
        Pattern.compile(between)
            .splitAsStream(line.replaceFirst("^#+ *", ""))
            .map(String::strip)
            .toList();
    return header.isEmpty()
            && line.startsWith("#")
            && width > 1
            && names.size() == width
            && names.stream().noneMatch(CellKind::isValue)
        ? Optional.of(names)
        : Optional.empty();
  }
}
