package epitwin.simulation.ensemble;

/**
 * Holds a few dozen runs' counts at each output time, and hands them on cell by cell. A run that
 * visited every cell's statistics would miss the cache at each.
 */
final class WaitingCounts {
  private static final int MOST_RUNS = 64;
  private static final int MOST_COUNTS = 1 << 16;

  private final Distribution[] cells;
  private final Moments[] survivors;
  private final int variables;

  /** How many runs can wait at a row. */
  private final int depth;

  /**
   * By row, run and variable. A row fills from its start with the runs that have cases, and from
   * its end with the others.
   */
  private final long[] counts;

  // By row: how many runs of each kind wait.
  private final int[] withCases;
  private final int[] withoutCases;

  private final long[] ofCell;

  /** For cells that go by row and then by variable. */
  WaitingCounts(Distribution[] cells, Moments[] survivors, int variables) {
    this.cells = cells;
    this.survivors = survivors;
    this.variables = variables;
    depth = Math.max(1, Math.min(MOST_RUNS, MOST_COUNTS / cells.length));
    counts = new long[cells.length * depth];
    withCases = new int[cells.length / variables];
    withoutCases = withCases.clone();
    ofCell = new long[depth];
  }

  void add(int row, long[] values, boolean hasCases) {
    int run = hasCases ? withCases[row]++ : depth - ++withoutCases[row];
    System.arraycopy(values, 0, counts, (row * depth + run) * variables, variables);
    if (withCases[row] + withoutCases[row] == depth) {
      handOn(row);
    }
  }

  void handOnAll() {
    for (int row = 0; row < withCases.length; row++) {
      handOn(row);
    }
  }

  private void handOn(int row) {
    int alive = withCases[row];
    int all = alive + withoutCases[row];
    int first = row * depth * variables;
    System.arraycopy(
        counts,
        first + (depth - withoutCases[row]) * variables,
        counts,
        first + alive * variables,
        withoutCases[row] * variables);
    for (int variable = 0; variable < variables; variable++) {
      for (int run = 0; run < all; run++) {
        ofCell[run] = counts[first + run * variables + variable];
      }
      cells[row * variables + variable].addCounts(ofCell, all);
      survivors[row * variables + variable].addAll(ofCell, alive);
    }
    withCases[row] = 0;
    withoutCases[row] = 0;
  }
}
