package epitwin.counts;

import epitwin.expression.Tape;
import java.util.Arrays;

/** A rate that can be bounded over a {@link Box}, and evaluated at its point. For one thread. */
public final class BoxedRate {
  private static final double TRACE = 1e-30;

  private final Tape tape;
  private final double[] registers;
  private final double[] value = new double[1];

  public BoxedRate(Tape tape) {
    this.tape = tape;
    this.registers = tape.newRegisters();
  }

  /** The lower and the upper bound; NaN if the box is too wide to give any. */
  public double[] bounds(Box box) {
    double[] bounds = tape.bounds(box.low, box.high);
    return Double.isNaN(bounds[0] + bounds[1])
        ? Arrays.stream(tape.bounds(box.traced(box.low), box.traced(box.high)))
            .map(BoxedRate::withoutTrace)
            .toArray()
        : bounds;
  }

  public double at(Box box) {
    tape.evaluate(box.point, registers, value);
    return Double.isNaN(value[0])
        ? withoutTrace(tape.evaluate(box.traced(box.point))[0])
        : value[0];
  }

  private static double withoutTrace(double rate) {
    return Math.abs(rate) < TRACE ? 0 : rate;
  }
}
