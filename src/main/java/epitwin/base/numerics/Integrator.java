package epitwin.base.numerics;

/**
 * Solves differential equations to a relative error below 1e-8.
 *
 * <p>As in LSODA (Petzold 1983), it switches methods. {@link DormandPrince} goes first. Where it
 * proves slow, because the problem is stiff or has a jump, {@link Radau} takes over for as long as
 * it covers more time for the same work.
 */
public final class Integrator {
  private Integrator() {}

  /**
   * The solution at each of the rising {@code times}, the first of which is the start's.
   *
   * @throws StalledException if the solution cannot be followed to the last of them
   */
  public static double[][] solve(
      OdeSystem system, double[] start, double[] times, Tolerance tolerance) {
    PartialSolution trace = new PartialSolution(system, start, times);
    // Factorising its matrices makes an implicit step cost about this many explicit ones.
    double implicitCost = 10 + system.coupledVariables() * (system.coupledVariables() / 4.0);
    DormandPrince explicit = new DormandPrince(system, tolerance, implicitCost);
    Radau implicit = new Radau(system, tolerance);
    while (!trace.isComplete()) {
      double explicitStep = explicit.advance(trace);
      implicit.advance(trace, implicitCost * explicitStep);
    }
    return trace.rows();
  }
}
