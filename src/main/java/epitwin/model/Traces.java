package epitwin.model;

import java.util.BitSet;

/**
 * The compartments that have decayed until a double could no longer hold them. They are 0 in the
 * solver but not in the equations, so conditions see a trace in them.
 */
public final class Traces {
  static final double TRACE = Double.MIN_NORMAL;

  /** Only decay comes this low. What empties in a finite time does so from far above. */
  private static final double FAINT = 1e-200;

  private final int compartments;
  private final BitSet faint = new BitSet();

  Traces(int compartments) {
    this.compartments = compartments;
  }

  /** Takes note of the state at the start of a solver's step. */
  public void note(double[] variables) {
    for (int i = 0; i < compartments; i++) {
      if (variables[i] > 0) {
        faint.set(i, variables[i] < FAINT);
      }
    }
  }

  boolean any() {
    return !faint.isEmpty();
  }

  /** For a compartment that an event has emptied. */
  void forget(int compartment) {
    faint.clear(compartment);
  }

  double[] addedTo(double[] variables) {
    if (!any()) {
      return variables;
    }
    double[] traced = variables.clone();
    faint.stream().forEach(i -> traced[i] = Math.max(traced[i], TRACE));
    return traced;
  }
}
