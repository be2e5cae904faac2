package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.model.Flow;
import epitwin.model.Scenario;
import java.util.stream.IntStream;

/**
 * Judges a step of {@link Collocation}. Every figure is a multiple of the error that is allowed.
 */
final class StepError {
  /**
   * Amounts below this share of the population are judged as if they had it, since rounding is no
   * smaller.
   */
  private static final double SMALLEST_SHARE = 1e-8;

  /** In a trough the infected still follow their own total, though more loosely. */
  private static final double LOOSENESS_IN_TROUGHS = 1e3;

  /**
   * An error may also pass as a shift in time, against this share of the scenario. Without that no
   * step could cross a kink at 0.
   */
  private static final double SHARE_OF_TIME = 1e-3;

  private final boolean[] infected;

  /** The infected, and those whom a clock will make so. */
  private final int[] carriers;

  private final double tolerance;
  private final double smallest;
  private final double patience;
  private final double[] allowed;

  StepError(LinkedSystem system, int variables, Scenario scenario, double tolerance) {
    this.tolerance = tolerance;
    infected = new boolean[variables];
    IntStream.range(0, variables)
        .forEach(variable -> infected[variable] = system.isInfected(variable));
    carriers =
        IntStream.concat(
                IntStream.range(0, variables).filter(system::isInfected),
                system.links().stream()
                    .filter(
                        link -> link.timed() && link.to() != Flow.OUTSIDE && infected[link.to()])
                    .mapToInt(Link::from))
            .distinct()
            .toArray();
    smallest = SMALLEST_SHARE * scenario.typicalSize();
    patience = SHARE_OF_TIME * scenario.time().end();
    allowed = new double[variables];
  }

  /** How much a sweep has changed the values at the nodes. */
  double ofSweep(double[][] before, double[][] after, double step) {
    double[] first = after[0];
    double[] last = after[Chebyshev.DEGREE];
    double prevalence = 0;
    for (int variable : carriers) {
      prevalence += Math.abs(first[variable]) + Math.abs(last[variable]);
    }
    double smallestInfected =
        Math.min(smallest, LOOSENESS_IN_TROUGHS * prevalence + 1e-250 * smallest);
    double worst = 0;
    for (int v = 0; v < allowed.length; v++) {
      double low = first[v];
      double high = low;
      double change = 0;
      for (int i = 1; i < Chebyshev.NODES; i++) {
        low = Math.min(low, after[i][v]);
        high = Math.max(high, after[i][v]);
        change = Math.max(change, Math.abs(after[i][v] - before[i][v]));
      }
      allowed[v] =
          tolerance
              * (Math.max(high, -low)
                  + (high - low) * patience / step
                  + (infected[v] ? smallestInfected : smallest));
      worst = Math.max(worst, change / allowed[v]);
    }
    return worst;
  }

  /** How badly polynomials fit the values of the last sweep. */
  double ofStep(double[][] values) {
    double[] highest = new double[allowed.length];
    double[] second = new double[allowed.length];
    Chebyshev.addCoefficient(values, Chebyshev.DEGREE, highest);
    Chebyshev.addCoefficient(values, Chebyshev.DEGREE - 1, second);
    return IntStream.range(0, highest.length)
        .mapToDouble(v -> Chebyshev.misfit(second[v], highest[v]) / allowed[v])
        .max()
        .orElse(0);
  }
}
