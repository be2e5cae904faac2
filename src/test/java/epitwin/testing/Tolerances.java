package epitwin.testing;

import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;

/** Tolerances with a reason. */
public final class Tolerances {
  /** A right simulator strays this many standard errors about once in 16,000 checks. */
  public static final double Z = 4;

  private Tolerances() {}

  public static Offset<Double> ofMean(double sd, long runs) {
    return within(Z * sd / Math.sqrt(runs));
  }

  public static Offset<Double> ofShare(double share, long runs) {
    return ofMean(Math.sqrt(share * (1 - share)), runs);
  }

  /** For a sample sd; the kurtosis is 3 for a normal distribution. */
  public static Offset<Double> ofSd(double sd, double kurtosis, long runs) {
    return ofMean(sd * Math.sqrt(kurtosis - 1) / 2, runs);
  }

  public static Offset<Double> relative(double share, double expected) {
    return within(share * Math.abs(expected));
  }
}
