package epitwin.simulation.counts;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Binomial counts of any size, by Devroye's (1986) splitting at the median order statistic. */
public final class Binomial {
  private static final int FEW_TRIALS = 32;

  private Binomial() {}

  public static long sample(long trials, double chance, UniformRandomProvider random) {
    long successes = 0;
    long left = trials;
    double p = chance;
    while (left > FEW_TRIALS && p > 0 && p < 1) {
      // The rank-th smallest of the trials' uniform numbers has a beta distribution.
      long rank = (left + 1) / 2;
      double below = gamma(rank, random);
      double median = below / (below + gamma(left + 1 - rank, random));
      if (median < p) {
        successes += rank;
        left -= rank;
        p = (p - median) / (1 - median);
      } else {
        left = rank - 1;
        p /= median;
      }
    }
    if (p <= 0 || p >= 1) {
      return successes + (p >= 1 ? left : 0);
    }
    for (; left > 0; left--) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }

  private static double gamma(long shape, UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, (double) shape, 1).sample();
  }
}
