package epitwin.numerics;

/** Differential equations dy/dt = f(t, y). */
public interface OdeSystem {
  double[] derivative(double time, double[] y);

  /**
   * The Jacobian's leading columns: one for each variable that f depends on. The other variables
   * are running totals and come last.
   */
  double[][] jacobian(double time, double[] y);

  /** Sees each point that the solver accepts, and may throw to end the solution there. */
  default void accept(double time, double[] y) {}
}
