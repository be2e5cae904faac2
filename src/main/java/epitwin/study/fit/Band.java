package epitwin.study.fit;

import java.util.Arrays;

/** The mean and some quantiles of one quantity's draws; NaN if it has none. */
public record Band(double mean, double q025, double q25, double q50, double q75, double q975) {
  /** Values that are not finite are left out. */
  static Band of(double[] draws) {
    double[] sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
    return new Band(
        Arrays.stream(sorted).average().orElse(Double.NaN),
        quantile(sorted, 0.025),
        quantile(sorted, 0.25),
        quantile(sorted, 0.5),
        quantile(sorted, 0.75),
        quantile(sorted, 0.975));
  }

  private static double quantile(double[] sorted, double probability) {
    double position = probability * (sorted.length - 1);
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) position]
            + position % 1 * (sorted[(int) Math.ceil(position)] - sorted[(int) position]);
  }
}
