package epitwin.analysis;

import epitwin.meanfield.VectorField;
import epitwin.model.Flow;

/** What enters and what leaves each compartment at one state. */
final class Balance {
  private final double[] inflow;
  private final double[] outflow;

  Balance(VectorField field, double[] state) {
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

  /** Whether the two agree within a share of their sum. */
  boolean holds(int compartment, double tolerance) {
    return Math.abs(inflow[compartment] - outflow[compartment])
        <= tolerance * (inflow[compartment] + outflow[compartment]);
  }
}
