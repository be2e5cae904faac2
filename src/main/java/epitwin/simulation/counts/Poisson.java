package epitwin.simulation.counts;

import epitwin.simulation.run.RandomStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Poisson numbers for a mean that changes with every draw, where the library would build a sampler
 * each time. FastMath is plain Java, so it gives the same bits on every machine.
 */
public final class Poisson {
  private static final double SMALLEST_MEAN_FOR_REJECTION = 10;

  /** From here on, four terms of Stirling's series give log(count!) to 1e-14. */
  private static final double SMALLEST_COUNT_FOR_SERIES = 17;

  private Poisson() {}

  public static double sample(double mean, RandomStream random) {
    return mean < SMALLEST_MEAN_FOR_REJECTION
        ? byInversion(mean, random)
        : byRejection(mean, random);
  }

  private static int byInversion(double mean, RandomStream random) {
    double chance = FastMath.exp(-mean);
    int count = 0;
    for (double rest = random.nextDouble() - chance; rest >= 0 && chance > 0; rest -= chance) {
      count++;
      chance *= mean / count;
    }
    return count;
  }

  /** Transformed rejection with a squeeze, with the constants of Hörmann (1993). */
  private static double byRejection(double mean, RandomStream random) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double centred = random.nextDouble() - 0.5;
      double height = random.nextDouble();
      double fromEdge = 0.5 - Math.abs(centred);
      double count = Math.floor((2 * a / fromEdge + b) * centred + mean + 0.43);
      if (fromEdge >= 0.07 && height <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (fromEdge * fromEdge) + b);
      if (count >= 0
          && (fromEdge >= 0.013 || height <= fromEdge)
          && isUnderDistribution(height * hat, count, mean)) {
        return count;
      }
    }
  }

  private static boolean isUnderDistribution(double height, double count, double mean) {
    if (count < SMALLEST_COUNT_FOR_SERIES) {
      return FastMath.log(height) <= count * FastMath.log(mean) - mean - Gamma.logGamma(count + 1);
    }
    double square = 1 / (count * count);
    double series =
        (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680))) / count;
    return FastMath.log(height * Math.sqrt(2 * Math.PI * count))
        <= count * FastMath.log(mean / count) + (count - mean) - series;
  }
}
