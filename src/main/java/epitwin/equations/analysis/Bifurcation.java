package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.List;
import java.util.Optional;

/**
 * How the equilibria move as one parameter runs through a range.
 *
 * @param branches each a curve of equilibria, in order along it
 * @param points by rising value of the parameter
 */
public record Bifurcation(
    ParameterRange range,
    List<List<Point>> branches,
    List<SpecialPoint> points,
    List<String> notes) {
  /** An equilibrium at one value of the parameter; R0 is NaN where it is undefined. */
  public record Point(double value, double r0, Equilibrium equilibrium) {
    public double[] state() {
      return equilibrium.amounts();
    }
  }

  /** What happens at a special point. */
  public enum Kind {
    /** Two branches cross and exchange stability. */
    TRANSCRITICAL,
    /** A branch turns back. */
    FOLD,
    /** A pair of complex eigenvalues crosses the imaginary axis. */
    HOPF
  }

  /** The side to which a branch leaves a transcritical point. */
  public enum Direction {
    /** To where the state that it leaves is unstable: R0 above 1. */
    FORWARD,
    /** To where that state is still stable. */
    BACKWARD
  }

  /** A point where stability changes. Only a transcritical point can have a direction. */
  public record SpecialPoint(Kind kind, Point point, Optional<Direction> direction) {}

  /** Follows every branch that has an equilibrium at one of many values across the range. */
  public static Bifurcation of(VectorField field, List<State> starts, ParameterRange range) {
    if (field.model().isLarge()) {
      throw new ComputationException(
          "With "
              + Numbers.grouped(field.model().size())
              + " compartments in strata, following the equilibria would take too long. Use fewer"
              + " strata, or use sweep to see how the outcomes change.");
    }
    VectorField rest = Accumulators.leftOut(field);

    // Continuation works in logarithms, where a tally must be empty to stay out of the way.
    List<State> emptied =
        starts.stream().map(start -> Accumulators.with(0, rest, start.toArray())).toList();
    return new BranchSearch(rest, emptied, range).complete();
  }
}
