package epitwin.study.fit;

import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * R-hat and the bulk effective sample size, on ranks of split chains, as in Vehtari and others
 * (2021). Both are NaN where nothing varies.
 */
final class ChainDiagnostics {
  private ChainDiagnostics() {}

  /** The worse of those for the location and for the spread. */
  static double rhat(double[][] chains) {
    double median = Band.of(Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray()).q50();
    double[][] folded =
        Arrays.stream(chains)
            .map(chain -> Arrays.stream(chain).map(value -> Math.abs(value - median)).toArray())
            .toArray(double[][]::new);
    return Stream.of(chains, folded)
        .map(ChainDiagnostics::scores)
        .mapToDouble(halves -> Math.sqrt(pooledVariance(halves) / withinVariance(halves)))
        .max()
        .orElseThrow();
  }

  /** By Geyer's initial monotone sequence (1992). */
  static double effectiveSize(double[][] chains) {
    double[][] halves = scores(chains);
    int length = halves[0].length;
    double pooled = pooledVariance(halves);
    double within = withinVariance(halves);
    double[][] centred =
        Arrays.stream(halves)
            .map(
                half -> {
                  double mean = StatUtils.mean(half);
                  return Arrays.stream(half).map(value -> value - mean).toArray();
                })
            .toArray(double[][]::new);
    IntToDoubleFunction correlation =
        lag ->
            lag == 0
                ? 1
                : 1
                    - (within
                            - Arrays.stream(centred)
                                .mapToDouble(
                                    half ->
                                        Vectors.dot(Arrays.copyOfRange(half, lag, length), half)
                                            / length)
                                .average()
                                .orElseThrow())
                        / pooled;
    double time = -1;
    double pair = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
      pair = Math.min(pair, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
      time += 2 * Math.max(0, pair);
    }
    double draws = (double) halves.length * length;
    return draws / Math.max(time, 1 / StrictMath.log10(draws));
  }

  /** Each half of each chain, with its draws' ranks among all as normal scores. */
  private static double[][] scores(double[][] chains) {
    int length = chains[0].length / 2;
    double[] all =
        Arrays.stream(chains)
            .flatMapToDouble(chain -> Arrays.stream(chain, chain.length - 2 * length, chain.length))
            .toArray();
    double[] scores =
        Arrays.stream(new NaturalRanking(NaNStrategy.MAXIMAL).rank(all))
            .map(rank -> Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (all.length + 0.25) - 1))
            .toArray();
    return IntStream.range(0, 2 * chains.length)
        .mapToObj(half -> Arrays.copyOfRange(scores, half * length, half * length + length))
        .toArray(double[][]::new);
  }

  private static double withinVariance(double[][] halves) {
    return Arrays.stream(halves).mapToDouble(StatUtils::variance).average().orElseThrow();
  }

  private static double pooledVariance(double[][] halves) {
    return (1 - 1.0 / halves[0].length) * withinVariance(halves)
        + StatUtils.variance(Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray());
  }
}
