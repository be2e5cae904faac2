package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Keeps the bounds of the {@link SharedSums} in a box. A sum's bounds follow those of its operands
 * step by step, and the box leaves them some room, so that the rates that read it are seldom
 * bounded afresh.
 */
final class SumBounds {
  private static final double ROOM = 0.01;

  private final SharedSums sums;
  private final StateBounds box;
  private final BoundedRate[] operands;
  private final double[] operandLow;
  private final double[] operandHigh;
  private final double[] low;
  private final double[] high;
  private final IntConsumer onMove;

  /** Tells {@code onMove} of each sum whose bounds in the box have changed. */
  SumBounds(SharedSums sums, StateBounds box, IntConsumer onMove) {
    this.sums = sums;
    this.box = box;
    this.onMove = onMove;
    operands = sums.newOperands();
    operandLow = new double[operands.length];
    operandHigh = new double[operands.length];
    low = new double[sums.size()];
    high = new double[sums.size()];
  }

  /** Starts afresh from the box's counts and parameters, and tells nobody. */
  void restart() {
    int bounded = 0;
    for (int sum = 0; sum < low.length; sum++) {
      // An operand is numbered where it first occurs, which is after any sum within it.
      for (int operand : sums.operandsOf(sum)) {
        if (operand == bounded) {
          bound(bounded++);
        }
      }
      centre(sum);
    }
  }

  /** Follows a count that has got new bounds. */
  void follow(int slot) {
    renew(sums.operandsReading(slot));
  }

  private void renew(int[] changed) {
    for (int operand : changed) {
      double lowBefore = operandLow[operand];
      double highBefore = operandHigh[operand];
      bound(operand);
      shift(sums.uses(operand), operandLow[operand] - lowBefore, operandHigh[operand] - highBefore);
    }
  }

  private void shift(SharedSums.Uses uses, double lowStep, double highStep) {
    for (int k = 0; k < uses.sums().length; k++) {
      int sum = uses.sums()[k];
      double weight = box.sums().weights(sum)[uses.indices()[k]];
      low[sum] += weight * (weight < 0 ? highStep : lowStep);
      high[sum] += weight * (weight < 0 ? lowStep : highStep);
    }
    // Only now, since whoever is told may start these bounds afresh.
    for (int sum : uses.sums()) {
      if (!(low[sum] >= box.low[sums.input(sum)] && high[sum] <= box.high[sums.input(sum)])) {
        centre(sum);
        renew(sums.operandsReadingSum(sum));
        onMove.accept(sum);
      }
    }
  }

  private void bound(int operand) {
    operands[operand].bound(box);
    operandLow[operand] = operands[operand].least();
    operandHigh[operand] = operands[operand].most();
  }

  /** Adds the bounds up anew, which also drops the rounding errors of the steps. */
  private void centre(int sum) {
    double[] weights = box.sums().weights(sum);
    int[] terms = sums.operandsOf(sum);
    double least = 0;
    double most = 0;
    for (int k = 0; k < terms.length; k++) {
      least += weights[k] * (weights[k] < 0 ? operandHigh : operandLow)[terms[k]];
      most += weights[k] * (weights[k] < 0 ? operandLow : operandHigh)[terms[k]];
    }
    low[sum] = least;
    high[sum] = most;
    box.low[sums.input(sum)] = least - ROOM * Math.abs(least);
    box.high[sums.input(sum)] = most + ROOM * Math.abs(most);
  }

  void copyFrom(SumBounds other) {
    System.arraycopy(other.operandLow, 0, operandLow, 0, operandLow.length);
    System.arraycopy(other.operandHigh, 0, operandHigh, 0, operandHigh.length);
    System.arraycopy(other.low, 0, low, 0, low.length);
    System.arraycopy(other.high, 0, high, 0, high.length);
  }

  void save(Archive archive) {
    if (low.length > 0) {
      archive.putDoubles("low sums", low);
      archive.putDoubles("high sums", high);
    }
  }

  /** After the box has been restored. */
  void restore(Archive archive) {
    if (low.length > 0) {
      IntStream.range(0, operands.length).forEach(this::bound);
      archive.fill("low sums", low);
      archive.fill("high sums", high);
    }
  }
}
