package epitwin.model;

import epitwin.expression.Tape;
import epitwin.expression.Term;
import java.util.Arrays;
import java.util.List;

/**
 * Terms evaluated on states with no negative entry.
 *
 * <p>Where compartments are empty, a formula may read 0/0, and a derivative 0 times infinity or
 * either side of a kink. The value that matters is then the limit from inside. It is found by
 * putting a trace in each empty compartment, far too small to change any other term, and seeing
 * whether the value settles, vanishes or grows as the trace shrinks.
 */
public final class StateFunction {
  private static final double TRACE = 1e-50;
  private static final double SMALLER_TRACE = 1e-100;
  private static final double SETTLED_RATIO = 0.9;

  private final Tape tape;
  private final int compartments;

  public StateFunction(List<Term> terms, int compartments) {
    this.tape = new Tape(terms);
    this.compartments = compartments;
  }

  /** The values, with the limit from inside wherever a formula is undefined. */
  public double[] values(double[] inputs) {
    double[] values = tape.evaluate(inputs);
    double[] limits = null;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        limits = limits == null ? limits(inputs) : limits;
        values[i] = limits[i];
      }
    }
    return values;
  }

  /** The limits from inside. */
  public double[] limits(double[] inputs) {
    double[] traced = withTrace(inputs, SMALLER_TRACE);
    double[] near = tape.evaluate(traced);
    if (Arrays.equals(traced, inputs)) {
      return near;
    }
    double[] far = tape.evaluate(withTrace(inputs, TRACE));
    for (int i = 0; i < near.length; i++) {
      if (Math.abs(near[i]) < SETTLED_RATIO * Math.abs(far[i])) {
        near[i] = 0;
      } else if (Math.abs(far[i]) < SETTLED_RATIO * Math.abs(near[i])) {
        // Terms of the trace's own size can cancel to exactly 0 at one trace and not at the other.
        near[i] = Math.abs(near[i]) < TRACE ? 0 : near[i] * Double.POSITIVE_INFINITY;
      }
    }
    return near;
  }

  private double[] withTrace(double[] inputs, double trace) {
    double[] traced = inputs.clone();
    for (int i = 0; i < compartments; i++) {
      traced[i] = traced[i] == 0 ? trace : traced[i];
    }
    return traced;
  }
}
