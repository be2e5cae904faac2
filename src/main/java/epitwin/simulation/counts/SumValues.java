package epitwin.simulation.counts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The values of the {@link SharedSums} at the point of a {@link StateBounds}. Only the operands
 * whose counts have changed are computed again, and only when a sum is asked for.
 */
public final class SumValues implements OperandChoice {
  /** Partial sums of this many terms do not wait for each other in the processor. */
  private static final int BLOCK = 8;

  private final SharedSums sums;
  private final StateBounds box;
  private final BoundedRate[] operands;
  private final double[] values;

  /** A bit for each operand whose value is out of date. */
  private final long[] stale;

  // A bit for each slot: those that operands read, and those of them that have changed since.
  private final long[] readSlots;
  private final long[] changedSlots;

  // By operand: the sums within it, and the operands that it is within.
  private final int[][] innerSums;
  private final int[][] outerOperands;

  private final double[] blocks;

  /** By sum. Replaced whole, so that copies can share it. */
  private double[][] weights = {};

  SumValues(SharedSums sums, StateBounds box) {
    this.sums = sums;
    this.box = box;
    operands = sums.newOperands();
    values = new double[operands.length];
    innerSums =
        IntStream.range(0, operands.length).mapToObj(sums::sumsWithin).toArray(int[][]::new);
    outerOperands =
        IntStream.range(0, operands.length)
            .mapToObj(
                operand ->
                    Arrays.stream(sums.uses(operand).sums())
                        .flatMap(sum -> Arrays.stream(sums.operandsReadingSum(sum)))
                        .distinct()
                        .toArray())
            .toArray(int[][]::new);
    stale = new long[operands.length / Long.SIZE + 1];
    readSlots = new long[sums.slotInputs().length / Long.SIZE + 1];
    changedSlots = readSlots.clone();
    IntStream.range(0, sums.slotInputs().length)
        .filter(slot -> sums.operandsReading(slot).length > 0)
        .forEach(slot -> readSlots[slot >>> 6] |= 1L << slot);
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
    System.arraycopy(other.changedSlots, 0, changedSlots, 0, changedSlots.length);
  }

  double[] weights(int sum) {
    return weights[sum];
  }

  /** The sums within an operand; not to be changed. */
  int[] innerSums(int operand) {
    return innerSums[operand];
  }

  /** The operands that an operand is within; not to be changed. */
  int[] outerOperands(int operand) {
    return outerOperands[operand];
  }

  /** Notes changes among 64 slots, a bit for each. */
  void noteChanges(int word, long slots) {
    changedSlots[word] |= slots & readSlots[word];
  }

  private void outdateReaders() {
    for (int word = 0; word < changedSlots.length; word++) {
      for (long left = changedSlots[word]; left != 0; left &= left - 1) {
        for (int operand :
            sums.operandsReading(word * Long.SIZE + Long.numberOfTrailingZeros(left))) {
          outdate(operand);
        }
      }
      changedSlots[word] = 0;
    }
  }

  private void outdate(int operand) {
    stale[operand >>> 6] |= 1L << operand;
  }

  /** Brings the inputs of some sums up to date. */
  public void evaluate(int[] wanted) {
    double[] point = box.point();
    if (wanted.length > 0) {
      renewOperands(point);
    }
    for (int sum : wanted) {
      point[sums.input(sum)] = fillBlocks(sum);
    }
  }

  @Override
  public int draw(int sum, UniformRandomProvider random) {
    renewOperands(box.point());
    double rest = random.nextDouble() * fillBlocks(sum);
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

  private void renewOperands(double[] point) {
    outdateReaders();
    for (int word = 0; word < stale.length; word++) {
      while (stale[word] != 0) {
        int operand = word * Long.SIZE + Long.numberOfTrailingZeros(stale[word]);
        stale[word] &= stale[word] - 1;
        for (int inner : innerSums[operand]) {
          point[sums.input(inner)] = fillBlocks(inner);
        }
        values[operand] = operands[operand].at(box, point);
        for (int outer : outerOperands[operand]) {
          outdate(outer);
        }
      }
    }
  }
}
