package epitwin.simulation.counts;

import java.util.stream.IntStream;

/**
 * The values of the {@link SharedSums} at the point of a {@link StateBounds}. Only the operands
 * whose counts have changed are computed again, and only when a sum is asked for.
 */
public final class SumValues {
  /** Partial sums of this many terms do not wait for each other in the processor. */
  private static final int BLOCK = 8;

  private final SharedSums sums;
  private final StateBounds box;
  private final BoundedRate[] operands;
  private final double[] values;

  /** A bit for each operand whose value is out of date. */
  private final long[] stale;

  private final double[] blocks;

  /** By sum. Replaced whole, so that copies can share it. */
  private double[][] weights = {};

  SumValues(SharedSums sums, StateBounds box) {
    this.sums = sums;
    this.box = box;
    operands = sums.newOperands();
    values = new double[operands.length];
    stale = new long[operands.length / Long.SIZE + 1];
    blocks =
        new double
            [IntStream.range(0, sums.size()).map(sum -> sums.operandsOf(sum).length).max().orElse(0)
                    / BLOCK
                + 1];
  }

  void setParameters(double[] inputs) {
    weights = sums.weights(inputs);
    IntStream.range(0, operands.length).forEach(this::outdate);
  }

  void copyFrom(SumValues other) {
    weights = other.weights;
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.stale, 0, stale, 0, stale.length);
  }

  double[] weights(int sum) {
    return weights[sum];
  }

  void noteChange(int slot) {
    for (int operand : sums.operandsReading(slot)) {
      outdate(operand);
    }
  }

  private void outdate(int operand) {
    stale[operand >>> 6] |= 1L << operand;
  }

  /** Brings the inputs of some sums up to date. */
  public void evaluate(int[] wanted) {
    for (int sum : wanted) {
      box.point()[sums.input(sum)] = fillBlocks(sum);
    }
  }

  /**
   * The operand whose part in a sum covers a share of it from 0 to 1, or -1 if it is not above 0.
   */
  public int operandAt(int sum, double share) {
    double rest = share * fillBlocks(sum);
    int[] terms = sums.operandsOf(sum);
    int index = 0;
    for (; index + BLOCK < terms.length && rest >= blocks[index / BLOCK]; index += BLOCK) {
      rest -= blocks[index / BLOCK];
    }
    int chosen = -1;
    for (; index < terms.length && rest >= 0; index++) {
      double part = weights[sum][index] * values[terms[index]];
      chosen = part > 0 ? terms[index] : chosen;
      rest -= part;
    }
    return chosen;
  }

  private double fillBlocks(int sum) {
    renewOperands();
    double[] row = weights[sum];
    int[] terms = sums.operandsOf(sum);
    double total = 0;
    int index = 0;
    for (; index + BLOCK <= terms.length; index += BLOCK) {
      double block = 0;
      for (int k = 0; k < BLOCK; k++) {
        block += row[index + k] * values[terms[index + k]];
      }
      blocks[index / BLOCK] = block;
      total += block;
    }
    for (; index < terms.length; index++) {
      total += row[index] * values[terms[index]];
    }
    return total;
  }

  private void renewOperands() {
    double[] point = box.point();
    for (int word = 0; word < stale.length; word++) {
      for (long bits = stale[word]; bits != 0; bits &= bits - 1) {
        int operand = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        values[operand] = operands[operand].at(box, point);
      }
      stale[word] = 0;
    }
  }
}
