package epitwin.simulation.counts;

import epitwin.base.expression.Intervals;
import epitwin.base.expression.Tape;

/**
 * A rate that can be bounded over a {@link StateBounds}, and evaluated at its point. For one
 * thread.
 */
public final class BoundedRate {
  private static final double TRACE = 1e-30;

  private final Tape tape;
  private final double[] registers;
  private final Intervals intervals;
  private final double[] value = new double[1];
  private double least;
  private double most;

  public BoundedRate(Tape tape) {
    this.tape = tape;
    this.registers = tape.newRegisters();
    this.intervals = tape.newIntervals();
  }

  /** Finds {@link #least} and {@link #most}, which are NaN if the box is too wide to give any. */
  public void bound(StateBounds box) {
    tape.bound(box.low, box.high, intervals);
    least = intervals.low();
    most = intervals.high();
    if (Double.isNaN(least + most)) {
      tape.bound(box.traced(box.low), box.traced(box.high), intervals);
      least = withoutTrace(intervals.low());
      most = withoutTrace(intervals.high());
    }
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public double at(StateBounds box) {
    return at(box, box.point());
  }

  /** The same, for one who has just asked the box for its point. */
  double at(StateBounds box, double[] point) {
    tape.evaluate(point, registers, value);
    return Double.isNaN(value[0]) ? withoutTrace(tape.evaluate(box.traced(point))[0]) : value[0];
  }

  private static double withoutTrace(double rate) {
    return Math.abs(rate) < TRACE ? 0 : rate;
  }
}
