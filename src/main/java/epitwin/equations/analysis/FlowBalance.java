package epitwin.equations.analysis;

import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import org.jspecify.annotations.Nullable;

/** What enters and what leaves each compartment at one state. */
final class FlowBalance {
  private final VectorField field;
  private final double[] state;
  private final double[] inflow;
  private final double[] outflow;

  /** Few states need it, so it is found on first use. */
  private double @Nullable [][] jacobian;

  FlowBalance(VectorField field, double[] state) {
    this.field = field;
    this.state = state;
    inflow = new double[state.length];
    outflow = new double[state.length];
    double[] rates = field.rates(0, state);
    for (int j = 0; j < rates.length; j++) {
      Flow flow = field.model().flows().get(j);
      if (!flow.isBirth()) {
        outflow[flow.from()] += rates[j];
      }
      if (!flow.isDeath()) {
        inflow[flow.to()] += rates[j];
      }
    }
  }

  double inflow(int compartment) {
    return inflow[compartment];
  }

  double outflow(int compartment) {
    return outflow[compartment];
  }

  /**
   * The size of what must cancel for a compartment to rest. Where nobody leaves, as under births of
   * r S (1 - S/K), that lies within the inflow, and shows in its slope.
   */
  double gross(int compartment) {
    if (outflow[compartment] != 0 || state[compartment] == 0 || field.model().isLarge()) {
      return inflow[compartment] + outflow[compartment];
    }
    if (jacobian == null) {
      jacobian = field.net(field.finiteRateJacobian(0, state));
    }
    return Math.abs(state[compartment] * jacobian[compartment][compartment]);
  }

  /** Whether inflow and outflow agree within a share of the {@link #gross}. */
  boolean holds(int compartment, double tolerance) {
    return Math.abs(inflow[compartment] - outflow[compartment]) <= tolerance * gross(compartment);
  }
}
