package epitwin.input.tables;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the table lies in its grid.
 *
 * @param columns the names; that of R's row names is empty
 * @param dataRows the grid's rows that hold data
 */
record Layout(List<String> columns, boolean hasHeader, Rows dataRows) {
  /** Some of a grid's rows, in order. */
  static final class Rows {
    private final int[] rows;

    Rows(IntStream rows) {
      this.rows = rows.toArray();
    }

    int size() {
      return rows.length;
    }

    int get(int index) {
      return rows[index];
    }

    IntStream stream() {
      return IntStream.of(rows);
    }
  }
}
