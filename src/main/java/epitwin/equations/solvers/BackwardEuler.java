package epitwin.equations.solvers;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Integrator;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.OdeSystem;
import epitwin.base.numerics.StalledException;
import epitwin.base.numerics.Tolerance;
import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * One step of the implicit map x = x0 + h f(x), on a root with no negative entry.
 *
 * <p>Newton's method from x0 can head for a negative root. The step then follows dx/ds = x0 + h
 * f(x) - x instead. Nothing leaves an empty compartment, so that motion never goes negative, and
 * where it rests is a root, which Newton's method then polishes.
 */
public final class BackwardEuler implements OdeSystem {
  private static final int MOST_ITERATIONS = 40;
  private static final double EXACT = 1e-14;

  /** With long steps, rounding keeps the updates from shrinking past about this. */
  private static final double CLOSE = 1e-10;

  /** Long enough for a trace that barely grows to become the whole population. */
  private static final double LONGEST_RELAXATION = 1e9;

  private static final int MOST_RELAXATION_STEPS = 50_000;

  private final VectorField field;
  private final double time;
  private final double[] previous;
  private final double h;
  private int relaxationSteps;

  private BackwardEuler(VectorField field, double time, double[] previous, double h) {
    this.field = field;
    this.time = time;
    this.previous = previous;
    this.h = h;
  }

  /** The state at {@code time}, a step h after {@code previous}; empty if no root is found. */
  public static Optional<double[]> step(
      VectorField field, double time, double[] previous, double h) {
    return new BackwardEuler(field, time, previous, h).root();
  }

  /** The same by Newton's method alone, which fails quickly where the step is too long. */
  public static Optional<double[]> easyStep(
      VectorField field, double time, double[] previous, double h) {
    return new BackwardEuler(field, time, previous, h).newton(previous);
  }

  private Optional<double[]> root() {
    double[] guess = previous;
    Optional<double[]> root = newton(guess);
    for (double span = 0.25; root.isEmpty() && span < LONGEST_RELAXATION; span *= 4) {
      try {
        guess =
            Vectors.nonNegative(
                Integrator.solve(
                    this, guess, new double[] {0, span}, Tolerance.relative(field.size()))[1]);
      } catch (StalledException | ComputationException e) {
        return Optional.empty();
      }
      root = newton(guess);
    }
    return root;
  }

  private Optional<double[]> newton(double[] guess) {
    double[] x = guess;
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS && Vectors.isFinite(x); iteration++) {
      double[] update = Matrices.solve(jacobian(0, x), derivative(0, x), x);
      double[] tried = x;
      x = Vectors.nonNegative(Vectors.plus(x, -1, update));
      double change = 0;
      for (int i = 0; i < x.length; i++) {
        change = Math.max(change, Math.abs(update[i]) / (x[i] + Double.MIN_NORMAL / EXACT));
      }
      if (Math.max(change, before) < EXACT
          || (Math.max(change, before) < CLOSE && change >= before / 2)) {
        return Optional.of(x);
      }
      if (change > CLOSE && Arrays.equals(x, tried)) {
        break;
      }
      before = change;
    }
    return Optional.empty();
  }

  @Override
  public int coupledVariables() {
    return previous.length;
  }

  @Override
  public double[] derivative(double s, double[] x) {
    return Vectors.plus(Vectors.plus(previous, -1, x), h, field.derivative(time, x));
  }

  @Override
  public double[][] jacobian(double s, double[] x) {
    double[][] jacobian = field.net(field.finiteRateJacobian(time, x));
    for (int i = 0; i < x.length; i++) {
      jacobian[i] = Vectors.times(h, jacobian[i]);
      jacobian[i][i] -= 1;
    }
    return jacobian;
  }

  @Override
  public double[] accept(double s, double[] before, double[] x) {
    if (Vectors.largest(x) > (Vectors.largest(previous) + field.size()) / EXACT
        || ++relaxationSteps > MOST_RELAXATION_STEPS) {
      throw new ComputationException("The search for a root does not come to rest.");
    }
    return x;
  }
}
