package epitwin.study.fit;

import epitwin.model.Observation;
import epitwin.simulation.counts.Binomial;
import epitwin.simulation.counts.Poisson;
import epitwin.simulation.run.RandomStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The distributions of observations, each with up to two arguments. Arguments outside their range
 * give nothing a chance.
 */
final class Noise {
  /** The solvers' error, as a share of an amount that is compared with a count. */
  private static final double ROUNDING = 1e-9;

  /** Beyond this size a negative binomial's terms cancel to rounding, and it is a Poisson. */
  private static final double LARGEST_SIZE = 1e9;

  private static final double LARGEST_COUNT = 1e9;

  private Noise() {}

  static double mean(Observation.Kind kind, double first, double second) {
    return kind == Observation.Kind.BINOMIAL ? first * second : first;
  }

  static boolean isValid(Observation.Kind kind, double first, double second) {
    return Double.isFinite(first)
        && switch (kind) {
          case POISSON -> first >= 0;
          case NEGBIN -> first >= 0 && second > 0;
          case BINOMIAL -> first >= 0 && second >= 0 && second <= 1;
          case NORMAL -> second >= 0 && Double.isFinite(second);
          case EXACT -> true;
        };
  }

  static double logDensity(Observation.Kind kind, double first, double second, double value) {
    if (!isValid(kind, first, second)) {
      return Double.NEGATIVE_INFINITY;
    }
    return switch (kind) {
      case POISSON -> poisson(first, value);
      case NEGBIN ->
          second > LARGEST_SIZE
              ? poisson(first, value)
              : Gamma.logGamma(value + second)
                  - Gamma.logGamma(second)
                  - Gamma.logGamma(value + 1)
                  - second * FastMath.log1p(first / second)
                  + timesLog(value, first / (first + second));
      case BINOMIAL ->
          binomial(value > first && value <= first * (1 + ROUNDING) ? value : first, second, value);
      case NORMAL ->
          second == 0
              ? exact(first, value)
              : -(value - first) * (value - first) / (2 * second * second)
                  - FastMath.log(second * Math.sqrt(2 * Math.PI));
      case EXACT -> exact(first, value);
    };
  }

  private static double poisson(double mean, double count) {
    return timesLog(count, mean) - mean - Gamma.logGamma(count + 1);
  }

  /** The equations' number of trials need not be whole. */
  private static double binomial(double trials, double chance, double count) {
    return count > trials
        ? Double.NEGATIVE_INFINITY
        : Gamma.logGamma(trials + 1)
            - Gamma.logGamma(count + 1)
            - Gamma.logGamma(trials - count + 1)
            + timesLog(count, chance)
            + timesLog(trials - count, 1 - chance);
  }

  private static double exact(double expected, double value) {
    return Math.abs(expected - value) <= ROUNDING * Math.abs(value) ? 0 : Double.NEGATIVE_INFINITY;
  }

  private static double timesLog(double count, double base) {
    return count == 0 ? 0 : count * FastMath.log(base);
  }

  /**
   * A stand-in that nothing makes impossible: least squares on the scale of square roots, where a
   * count's noise is even.
   */
  static double softened(Observation.Kind kind, double first, double second, double value) {
    double mean = mean(kind, first, second);
    double gap =
        Math.copySign(Math.sqrt(Math.abs(mean)), mean)
            - Math.copySign(Math.sqrt(Math.abs(value)), value);
    return isValid(kind, first, second) ? -2 * gap * gap : Double.NEGATIVE_INFINITY;
  }

  /** NaN for arguments outside their range. */
  static double sample(Observation.Kind kind, double first, double second, RandomStream random) {
    if (!isValid(kind, first, second)) {
      return Double.NaN;
    }
    return switch (kind) {
      case POISSON -> count(first, random);
      case NEGBIN ->
          count(second > LARGEST_SIZE ? first : first * gamma(second, random) / second, random);
      case BINOMIAL ->
          (double) Binomial.sample((long) (first + random.nextDouble()), second, random);
      case NORMAL -> first + second * ZigguratSampler.NormalizedGaussian.of(random).sample();
      case EXACT -> first;
    };
  }

  private static double count(double mean, RandomStream random) {
    return mean > LARGEST_COUNT
        ? Math.rint(mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(random).sample())
        : mean > 0 ? Poisson.sample(mean, random) : 0;
  }

  /** From one shape higher, since below 1 the library's last bits vary by machine. */
  static double gamma(double shape, RandomStream random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape + 1, 1).sample()
        * StrictMath.pow(random.nextDouble(), 1 / shape);
  }
}
