package epitwin.simulation.ensemble;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Times from one infection to the next along a chain. They are kept as whole numbers of tiny ticks,
 * in bins whose width doubles until the longest fits, so the order of adding does not matter.
 */
public final class GenerationIntervals {
  private static final int BINS = 128;

  /** The scenario's time has about 2 to this power of ticks. */
  private static final int TICK_BITS = 40;

  private final double ticksPerUnit;
  private final Moments moments = new Moments();
  private final long[] counts = new long[BINS];

  /** A bin has 2 to this power of ticks. */
  private int binBits;

  GenerationIntervals(double end) {
    ticksPerUnit = Math.scalb(1.0, TICK_BITS - Math.getExponent(end));
  }

  void add(double interval) {
    long ticks = (long) (interval * ticksPerUnit);
    moments.add(ticks);
    while (ticks >> binBits >= BINS) {
      widen();
    }
    counts[(int) (ticks >> binBits)]++;
  }

  private void widen() {
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin] = 2 * bin < BINS ? counts[2 * bin] + counts[2 * bin + 1] : 0;
    }
    binBits++;
  }

  void add(GenerationIntervals other) {
    LongStream.Builder words = LongStream.builder();
    other.save(words);
    merge(LongBuffer.wrap(words.build().toArray()));
  }

  void save(LongStream.Builder words) {
    long[] used = counts();
    moments.save(words);
    words.add(binBits).add(used.length);
    Arrays.stream(used).forEach(words);
  }

  void merge(LongBuffer words) {
    moments.merge(words);
    int theirBits = (int) words.get();
    while (binBits < theirBits) {
      widen();
    }
    for (long bin = 0, used = words.get(); bin < used; bin++) {
      counts[(int) (bin >> (binBits - theirBits))] += words.get();
    }
  }

  public long count() {
    return moments.count();
  }

  /** NaN without intervals. */
  public double mean() {
    return moments.mean(ticksPerUnit);
  }

  /** The sample standard deviation; NaN with fewer than two intervals. */
  public double sd() {
    return count() < 2 ? Double.NaN : moments.sd(ticksPerUnit);
  }

  public double binWidth() {
    return Math.scalb(1 / ticksPerUnit, binBits);
  }

  /** The bins from 0 to the last that is not empty. Each includes its lower edge. */
  public long[] counts() {
    int used = BINS;
    while (used > 0 && counts[used - 1] == 0) {
      used--;
    }
    return Arrays.copyOf(counts, used);
  }
}
