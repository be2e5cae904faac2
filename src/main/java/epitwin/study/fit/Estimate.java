package epitwin.study.fit;

import java.util.Arrays;

/**
 * One quantity's fit. A figure that does not exist is NaN.
 *
 * @param best its value where the likelihood is highest
 * @param rhat near 1 where the chains agree
 * @param ess how many independent draws the chains are worth
 */
public record Estimate(
    double best, double mean, double q025, double q975, double rhat, double ess) {
  /** The limits that Vehtari and others (2021) recommend. */
  public static final double HIGHEST_RHAT = 1.01;

  public static final double LOWEST_ESS = 400;

  static Estimate of(double best, double[][] chains) {
    Band band = Band.of(Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
    return new Estimate(
        best,
        band.mean(),
        band.q025(),
        band.q975(),
        ChainDiagnostics.rhat(chains),
        ChainDiagnostics.effectiveSize(chains));
  }

  public boolean hasConverged() {
    return rhat <= HIGHEST_RHAT && ess >= LOWEST_ESS;
  }
}
