package epitwin.simulation.counts;

import epitwin.base.numerics.Branchless;
import java.util.function.IntToDoubleFunction;

/**
 * Draws an index in proportion to its weight, in constant time and without a branch: the alias
 * method of Walker (1977), built as by Vose (1991). It is rebuilt in place.
 */
final class AliasTable {
  /** By column: the share of it that stands for its own index, and who has the rest. */
  private final double[] shares;

  private final int[] aliases;

  AliasTable(int size) {
    shares = new double[size];
    aliases = new int[size];
  }

  /** Takes weights of at least 0, and says whether there is anything to draw. */
  boolean build(IntToDoubleFunction weights) {
    int size = shares.length;
    double total = 0;
    for (int k = 0; k < size; k++) {
      shares[k] = weights.applyAsDouble(k);
      total += shares[k];
    }
    if (!(total > 0 && Double.isFinite(total))) {
      return false;
    }
    // The columns that are short of a whole share come first, and the others last.
    int[] order = new int[size];
    int firstTall = size;
    for (int k = 0, shorts = 0; k < size; k++) {
      shares[k] = shares[k] / total * size;
      aliases[k] = k;
      order[shares[k] < 1 ? shorts++ : --firstTall] = k;
    }
    for (int next = 0; next < firstTall && firstTall < size; next++) {
      int tall = order[firstTall];
      aliases[order[next]] = tall;
      shares[tall] -= 1 - shares[order[next]];
      firstTall += shares[tall] < 1 ? 1 : 0;
    }
    return true;
  }

  /** The index for a uniform number from 0 up to 1. */
  int index(double uniform) {
    double position = uniform * shares.length;
    int column = (int) position;
    long own = Branchless.maskIfLess(position - column, shares[column]);
    return (int) Branchless.select(own, column, aliases[column]);
  }
}
