package epitwin.simulation.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Tolerances;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Streaming statistics against those of the whole sample. */
class StatisticsTest {
  @Property(seed = "1", tries = 60)
  void matchTheSampleWithinTheStatedBoundInAnyOrder(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 5000) int size,
      @ForAll @IntRange(min = 1, max = 50) int bits) {
    Random random = new Random(seed);
    long[] values =
        LongStream.generate(
                () -> random.nextLong(1L << bits) >> random.nextInt(4) * random.nextInt(bits))
            .limit(size)
            .toArray();
    Histogram whole = new Histogram(Histogram.Values.COUNTS);
    List<Histogram> parts =
        Stream.generate(() -> new Histogram(Histogram.Values.COUNTS)).limit(3).toList();
    List<Moments> moments = List.of(new Moments(), new Moments());
    for (long value : values) {
      whole.add(value);
      parts.get(random.nextInt(3)).add(value);
      moments.get(random.nextInt(2)).add(value);
    }
    LongStream.Builder saved = LongStream.builder();
    parts.get(0).save(saved);
    parts.get(1).save(saved);
    moments.get(1).save(saved);
    LongBuffer words = LongBuffer.wrap(saved.build().toArray());
    parts.get(2).merge(words);
    parts.get(2).merge(words);
    moments.get(0).merge(words);
    DescriptiveStatistics sample =
        new DescriptiveStatistics(Arrays.stream(values).asDoubleStream().toArray());
    sample.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_7));
    for (double p : new double[] {0.025, 0.25, 0.5, 0.975}) {
      double exact = sample.getPercentile(100 * p);
      assertThat(whole.quantile(p))
          .isEqualTo(parts.get(2).quantile(p))
          .isCloseTo(exact, Tolerances.relative(whole.errorBound() + 1e-9, exact));
    }
    assertThat(whole.errorBound()).isLessThanOrEqualTo(size <= Histogram.CAPACITY ? 0 : 1.0 / 32);
    assertThat(moments.get(0).mean(1))
        .isCloseTo(sample.getMean(), Tolerances.relative(1e-12, sample.getMean()));
    assertThat(moments.get(0).sd(1))
        .isCloseTo(
            sample.getStandardDeviation(),
            Tolerances.relative(1e-12, sample.getStandardDeviation()));
  }

  /** The values drift, so the window must widen, and the widest spreads lose digits. */
  @Property(seed = "1", tries = 40)
  void tallyingInBatchesSavesTheSameWordsAsSortingOneByOne(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6000) int spread,
      @ForAll @IntRange(min = 0, max = 40) int bits) {
    Random random = new Random(seed);
    Distribution batched = new Distribution(1);
    Moments moments = new Moments();
    Histogram sorted = new Histogram(Histogram.Values.COUNTS);
    for (int batch = 0; batch < 100; batch++) {
      long least = (1L << bits) - 1 + batch * spread / 100;
      long[] values = random.longs(64, least, least + spread).toArray();
      int size = random.nextInt(65);
      batched.addCounts(values, size);
      Arrays.stream(values, 0, size).forEach(moments::add);
      Arrays.stream(values, 0, size).forEach(sorted::add);
      if (batch % 33 == 0) {
        LongStream.Builder expected = LongStream.builder();
        moments.save(expected);
        sorted.save(expected);
        LongStream.Builder found = LongStream.builder();
        batched.save(found);
        assertThat(found.build().toArray()).isEqualTo(expected.build().toArray());
      }
    }
  }
}
