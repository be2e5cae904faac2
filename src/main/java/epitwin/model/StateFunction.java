package epitwin.model;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.WideNumber;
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

  /** Amounts above this are far above the traces, and their products cannot underflow. */
  private static final double ORDINARY = 1e-25;

  private final Tape tape;
  private final int compartments;

  public StateFunction(List<Term> terms, int compartments) {
    this.tape = new Tape(terms);
    this.compartments = compartments;
  }

  /** The values, with the limit from inside wherever a formula is undefined. */
  public double[] values(double[] inputs) {
    double[] values = evaluate(inputs);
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
    if (Arrays.stream(inputs, 0, compartments).allMatch(amount -> amount != 0)) {
      return evaluate(inputs);
    }
    double[] near = withTrace(inputs, SMALLER_TRACE);
    double[] far = withTrace(inputs, TRACE);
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

  private double[] evaluate(double[] inputs) {
    return smallestAmount(inputs) < ORDINARY
        ? tape.evaluateWithoutUnderflow(inputs)
        : tape.evaluate(inputs);
  }

  /**
   * The values with a trace in each empty compartment, which stays far below the smallest other.
   */
  private double[] withTrace(double[] inputs, double trace) {
    double smallest = smallestAmount(inputs);
    if (smallest < ORDINARY) {
      WideNumber[] traced = new WideNumber[inputs.length];
      WideNumber smaller = WideNumber.of(trace).times(WideNumber.of(smallest));
      Arrays.setAll(
          traced, i -> i < compartments && inputs[i] == 0 ? smaller : WideNumber.of(inputs[i]));
      return tape.evaluate(traced);
    }
    double[] traced = inputs.clone();
    for (int i = 0; i < compartments; i++) {
      traced[i] = traced[i] == 0 ? trace : traced[i];
    }
    return tape.evaluate(traced);
  }

  private double smallestAmount(double[] inputs) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < compartments; i++) {
      smallest = inputs[i] > 0 ? Math.min(smallest, inputs[i]) : smallest;
    }
    return smallest;
  }
}
