package epitwin.study.fit;

import epitwin.base.text.Numbers;
import epitwin.model.Observation;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Adds up one particle's log-densities at a row, and notes what all the particles gave, in case
 * none fits.
 */
final class RowWeigher implements Observer.Use {
  /**
   * Many particles have the same counts, so each series remembers the densities of this many pairs
   * of arguments.
   */
  private static final int MEMO_BITS = 9;

  private final DataRows rows;
  private final Observation.Kind[] kinds;

  // By series. The memo has two arguments and their log-density in turn.
  private final double[][] memos;
  private final double[][] lowest;
  private final double[][] highest;
  private final boolean[] met;
  private double sum;

  RowWeigher(DataRows rows) {
    this.rows = rows;
    kinds = rows.observations().stream().map(Observation::kind).toArray(Observation.Kind[]::new);
    memos = new double[kinds.length][3 << MEMO_BITS];
    lowest = new double[kinds.length][2];
    highest = new double[kinds.length][2];
    met = new boolean[kinds.length];
  }

  void beginRow() {
    for (int series = 0; series < kinds.length; series++) {
      Arrays.fill(memos[series], Double.NaN);
      Arrays.fill(lowest[series], Double.POSITIVE_INFINITY);
      Arrays.fill(highest[series], Double.NEGATIVE_INFINITY);
      met[series] = false;
    }
  }

  @Override
  public void accept(int series, int row, double first, double second) {
    double value = rows.value(series, row);
    if (Double.isNaN(value)) {
      return;
    }
    double[] memo = memos[series];
    int cell =
        3
            * (int)
                (((Double.doubleToRawLongBits(first) + Double.doubleToRawLongBits(second))
                        * 0x9e3779b97f4a7c15L)
                    >>> (Long.SIZE - MEMO_BITS));
    if (memo[cell] != first || memo[cell + 1] != second) {
      memo[cell] = first;
      memo[cell + 1] = second;
      memo[cell + 2] = Noise.logDensity(kinds[series], first, second, value);
      met[series] |= memo[cell + 2] > Double.NEGATIVE_INFINITY;
      for (int k = 0; k < 2; k++) {
        lowest[series][k] = Math.min(lowest[series][k], memo[cell + k]);
        highest[series][k] = Math.max(highest[series][k], memo[cell + k]);
      }
    }
    sum += memo[cell + 2];
  }

  /** The log-weight of the particle just observed. */
  double take() {
    double taken = sum;
    sum = 0;
    return taken;
  }

  /** For a row at which no particle has any weight. */
  String impossibility(int row, int particles) {
    int[] observed =
        IntStream.range(0, kinds.length)
            .filter(series -> !Double.isNaN(rows.value(series, row)))
            .toArray();
    OptionalInt unmet = Arrays.stream(observed).filter(series -> !met[series]).findFirst();
    int series = unmet.orElse(observed[0]);
    String who =
        "each of "
            + Numbers.grouped(particles)
            + " particles"
            + (unmet.isPresent() ? "" : " together with the other columns of that row");
    return rows.impossibility(
            series,
            row,
            who,
            Observer.described(rows.observations().get(series), lowest[series], highest[series]),
            Noise.isValid(kinds[series], highest[series][0], highest[series][1]))
        + " If it is only rare, more particles will meet it.";
  }
}
