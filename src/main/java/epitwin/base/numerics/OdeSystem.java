package epitwin.base.numerics;

/** Differential equations dy/dt = f(t, y). */
public interface OdeSystem {
  double[] derivative(double time, double[] y);

  /** How many variables f depends on. The others are running totals and come last. */
  int coupledVariables();

  /** The Jacobian's columns for the {@link #coupledVariables}. */
  double[][] jacobian(double time, double[] y);

  /**
   * The first step to try, as a share of the whole span. It is tiny, since a solution may begin
   * with a burst.
   */
  default double firstStep() {
    return 1e-6;
  }

  /**
   * Sees each step that the solver accepts, and may throw to end the solution there.
   *
   * @return the point to go on from: {@code after}, or a corrected copy
   */
  default double[] accept(double time, double[] before, double[] after) {
    return after;
  }
}
