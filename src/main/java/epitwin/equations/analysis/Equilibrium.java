package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A state at which the ODE rests, with the evidence for its stability.
 *
 * @param state NaN for a compartment that only counts arrivals, and so can have any value
 * @param eigenvalues by falling real part, without the zero that each conserved total adds; empty
 *     where a rate has an infinite slope
 * @param residual the largest rate of change left at the state
 */
public record Equilibrium(
    Kind kind, State state, Stability stability, List<Eigenvalue> eigenvalues, double residual) {
  /** Whether anybody is infected. */
  public enum Kind {
    DISEASE_FREE,
    ENDEMIC
  }

  /** A real part counts as 0 below this share of the slowest turnover. */
  private static final double MARGIN = 1e-9;

  /** Judges a state at which {@code field} rests. */
  static Equilibrium at(VectorField field, ConservedTotals totals, double[] state) {
    Kind kind = field.model().prevalence(state) > 0 ? Kind.ENDEMIC : Kind.DISEASE_FREE;
    double residual = Vectors.largest(field.derivative(0, state));
    State marked = Accumulators.with(Double.NaN, field, state);
    double[][] jacobian = field.jacobian(0, state);
    if (!Matrices.isFinite(jacobian)) {
      return new Equilibrium(kind, marked, byTrial(field, state), List.of(), residual);
    }
    List<Eigenvalue> eigenvalues = new ArrayList<>(Eigenvalue.of(jacobian));
    for (int i = 0; i < totals.groups().size(); i++) {
      eigenvalues.remove(
          Collections.min(eigenvalues, Comparator.comparingDouble(Eigenvalue::modulus)));
    }
    double margin = MARGIN * slowestTurnover(field, state);
    double leading = eigenvalues.isEmpty() ? 0 : eigenvalues.get(0).re();
    Stability stability =
        leading > margin
            ? Stability.UNSTABLE
            : leading < -margin ? Stability.STABLE : Stability.MARGINAL;
    return new Equilibrium(kind, marked, stability, List.copyOf(eigenvalues), residual);
  }

  /** The state with 0 for whatever only counts arrivals, which no rate reads. */
  public double[] amounts() {
    return Arrays.stream(state.toArray())
        .map(amount -> Double.isNaN(amount) ? 0 : amount)
        .toArray();
  }

  /** The largest difference from a state in any compartment that is at rest here. */
  public double distanceTo(double[] other) {
    return Arrays.stream(Vectors.plus(state.toArray(), -1, other))
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  /** The lowest rate per head at which any compartment is left, or 0 if none is ever left. */
  static double slowestTurnover(VectorField field, double[] state) {
    double[][] slopes = field.finiteRateJacobian(0, state);
    double[] turnover = new double[state.length];
    for (int j = 0; j < slopes.length; j++) {
      Flow flow = field.model().flows().get(j);
      if (!flow.isBirth()) {
        turnover[flow.from()] += Math.abs(slopes[j][flow.from()]);
      }
    }
    return Arrays.stream(turnover).filter(rate -> rate > 0).min().orElse(0);
  }

  /** Without eigenvalues, instability shows as a trace of infection that grows. */
  private static Stability byTrial(VectorField field, double[] state) {
    Model model = field.model();
    double[] traced = state.clone();
    model.infected().forEach(i -> traced[i] += 1e-40 * field.size());
    return model.prevalence(field.derivative(0, traced)) > 0
        ? Stability.UNSTABLE
        : Stability.MARGINAL;
  }
}
