package epitwin.input.tables;

import epitwin.base.text.Words;
import java.util.function.Consumer;

/** Finds rows of the wrong length, whose values may have slipped into other columns. */
final class RowWidths {
  private RowWidths() {}

  static void check(Grid grid, Layout.Rows rows, int width, Consumer<String> warnings) {
    boolean spaces = grid.separator() == Separator.SPACES;
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.get(k);
      if (spaces ? grid.width(row) != width : grid.width(row) > width && grid.reach(row) > width) {
        throw grid.error(
            row,
            Math.min(width, grid.width(row)),
            widths(grid.reach(row), width)
                + (spaces
                    ? " Put text with spaces in quotation marks, and write NA in an empty cell."
                    : " Put a cell in quotation marks if it holds a \""
                        + grid.separator().character()
                        + "\"."));
      }
    }
    rows.stream()
        .filter(row -> grid.width(row) < width)
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    grid.location(row, 0)
                        + ": Epitwin takes the last cells of short rows as empty. "
                        + widths(grid.width(row), width)
                        + " Check that no cell is missing in between."));
  }

  private static String widths(int found, int width) {
    return "This row has "
        + Words.count(found, "cell")
        + ", but the table has "
        + Words.count(width, "column")
        + ".";
  }
}
