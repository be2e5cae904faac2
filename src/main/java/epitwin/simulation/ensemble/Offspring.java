package epitwin.simulation.ensemble;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How many secondary cases each of some cases caused. */
public final class Offspring {
  /** Cases that the end cut off may be this rare, and are then counted as far as they got. */
  private static final int CASES_PER_UNFINISHED = 1000;

  private static final double LEAST_DISPERSION = 1e-12;
  private static final double MOST_DISPERSION = 1e9;
  private static final int BISECTIONS = 60;

  private long[] frequencies = {};
  private long unfinished;

  void add(int secondaryCases, boolean finished) {
    makeRoom(secondaryCases + 1);
    frequencies[secondaryCases]++;
    unfinished += finished ? 0 : 1;
  }

  void add(Offspring other) {
    makeRoom(other.frequencies.length);
    for (int k = 0; k < other.frequencies.length; k++) {
      frequencies[k] += other.frequencies[k];
    }
    unfinished += other.unfinished;
  }

  private void makeRoom(int length) {
    if (length > frequencies.length) {
      frequencies = Arrays.copyOf(frequencies, length);
    }
  }

  void save(LongStream.Builder words) {
    words.add(unfinished).add(frequencies.length);
    Arrays.stream(frequencies).forEach(words);
  }

  void merge(LongBuffer words) {
    Offspring saved = new Offspring();
    saved.unfinished = words.get();
    saved.frequencies = new long[(int) words.get()];
    words.get(saved.frequencies);
    add(saved);
  }

  public long cases() {
    return Arrays.stream(frequencies).sum();
  }

  /** How many of the cases could still have infected somebody at the end. */
  public long unfinished() {
    return unfinished;
  }

  /** Whether there are cases, and the end cut off too few of them to matter. */
  public boolean isComplete() {
    return frequencies.length > 0 && unfinished * CASES_PER_UNFINISHED <= cases();
  }

  /** How many cases caused none, one and so on, up to the most that any did. */
  public long[] frequencies() {
    return frequencies.clone();
  }

  /** NaN without cases. */
  public double mean() {
    return (double) IntStream.range(0, frequencies.length).mapToLong(k -> k * frequencies[k]).sum()
        / cases();
  }

  /** The sample variance; NaN with fewer than two cases. */
  public double variance() {
    double mean = mean();
    return cases() < 2
        ? Double.NaN
        : IntStream.range(0, frequencies.length)
                .mapToDouble(k -> frequencies[k] * (k - mean) * (k - mean))
                .sum()
            / (cases() - 1);
  }

  /**
   * The negative binomial's k of greatest likelihood. It has none unless the counts vary more than
   * a Poisson's.
   */
  public OptionalDouble dispersion() {
    double cases = (double) cases();
    double mean = mean();
    if (!(variance() * (cases - 1) / cases > mean)) {
      return OptionalDouble.empty();
    }
    double low = LEAST_DISPERSION;
    double high = MOST_DISPERSION;
    for (int step = 0; step < BISECTIONS; step++) {
      double k = Math.sqrt(low * high);
      double score = -cases * StrictMath.log1p(mean / k);
      long above = 0;
      for (int j = frequencies.length - 2; j >= 0; j--) {
        above += frequencies[j + 1];
        score += above / (k + j);
      }
      low = score > 0 ? k : low;
      high = score > 0 ? high : k;
    }
    return OptionalDouble.of(low);
  }
}
