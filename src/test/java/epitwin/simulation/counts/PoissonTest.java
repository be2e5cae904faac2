package epitwin.simulation.counts;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import epitwin.testing.Tolerances;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 3, 9.99, 10, 47.5, 1e4, 1e8})
  void drawsFollowTheDistribution(double mean) {
    int draws = 400_000;
    RandomStream random = new RandomStream(RunAddress.Purpose.EVENTS);
    double[] counts =
        DoubleStream.generate(() -> Poisson.sample(mean, random)).limit(draws).toArray();
    for (double z : new double[] {-2.5, -1, 0, 1, 2.5}) {
      int limit = (int) Math.max(0, mean + z * Math.sqrt(mean));
      double share = new PoissonDistribution(mean).cumulativeProbability(limit);
      assertThat(Arrays.stream(counts).filter(count -> count <= limit).count() / (double) draws)
          .isCloseTo(share, Tolerances.ofShare(share, draws));
    }
  }
}
