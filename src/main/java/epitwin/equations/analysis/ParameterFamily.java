package epitwin.equations.analysis;

import epitwin.equations.analysis.Bifurcation.Point;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.BitSet;
import java.util.List;

/** A model's equations as a function of one parameter. */
record ParameterFamily(
    VectorField base, List<State> starts, ParameterRange range, ConservedTotals totals) {
  /** Below this share of the slowest turnover, a positive real part is rounding. */
  private static final double ROUNDING = 1e-13;

  static ParameterFamily of(VectorField field, List<State> starts, ParameterRange range) {
    // An end of the range, such as a death rate of 0, may conserve what no other value does.
    VectorField inside = field.withParameter(range.name(), range.low() + range.width() / Math.E);
    return new ParameterFamily(field, starts, range, ConservedTotals.of(inside, starts.get(0)));
  }

  VectorField at(double value) {
    return base.withParameter(range.name(), value);
  }

  InvariantSubspace face(double value, BitSet occupied) {
    return new InvariantSubspace(at(value), totals, occupied);
  }

  Point point(double value, double[] state) {
    VectorField field = at(value);
    return new Point(
        value,
        ReproductionNumber.of(field, starts.get(0)).number().orElse(Double.NaN),
        Equilibrium.at(field, totals, state));
  }

  /** How many eigenvalues have a positive real part. */
  long growingModes(Point point) {
    double zero = ROUNDING * Equilibrium.slowestTurnover(at(point.value()), point.state());
    return point.equilibrium().eigenvalues().stream().filter(value -> value.re() > zero).count();
  }
}
