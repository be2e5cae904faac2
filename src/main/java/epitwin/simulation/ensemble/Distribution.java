package epitwin.simulation.ensemble;

import java.nio.LongBuffer;
import java.util.stream.LongStream;

/** One quantity over many runs, counted in individuals and reported in the model's units. */
public final class Distribution implements Summary {
  private static final int WIDEST_WINDOW = 1 << 14;

  /** For all the distributions that are kept together: 16 MB. */
  private static final int WINDOW_CELLS = 1 << 22;

  private final Moments moments = new Moments();
  private final Histogram histogram;
  private final double scale;

  public Distribution(double scale) {
    this(scale, 1);
  }

  /** One of so many, which share the memory for tallying quickly. */
  Distribution(double scale, int among) {
    histogram =
        new Histogram(Histogram.Values.COUNTS, Math.min(WIDEST_WINDOW, WINDOW_CELLS / among));
    this.scale = scale;
  }

  /** Adds an amount in the model's units. */
  public void add(double amount) {
    addCount(Math.round(amount * scale));
  }

  void addCount(long count) {
    moments.add(count);
    histogram.add(count);
  }

  /** Adds the first so many counts. */
  void addCounts(long[] counts, int size) {
    moments.addAll(counts, size);
    histogram.addAll(counts, size);
  }

  void save(LongStream.Builder words) {
    moments.save(words);
    histogram.save(words);
  }

  void merge(LongBuffer words) {
    moments.merge(words);
    histogram.merge(words);
  }

  @Override
  public long runs() {
    return moments.count();
  }

  @Override
  public double mean() {
    return moments.mean(scale);
  }

  @Override
  public double sd() {
    return moments.sd(scale);
  }

  @Override
  public double quantile(double probability) {
    return histogram.quantile(probability) / scale;
  }

  public double shareBelow(double amount) {
    return (double) histogram.countBelow(amount * scale) / runs();
  }

  double quantileErrorBound() {
    return histogram.errorBound();
  }
}
