package epitwin.simulation.ensemble;

import java.nio.LongBuffer;
import java.util.stream.LongStream;

/** A quantity of any sign and size over many runs. Runs in which it has no value are left out. */
public final class RealDistribution implements Summary {
  private final RealMoments moments = new RealMoments();
  private final Histogram histogram = new Histogram(Histogram.Values.DOUBLES);

  public void add(double value) {
    if (Double.isFinite(value)) {
      moments.add(value);
      histogram.add(Histogram.code(value));
    }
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
    return moments.mean();
  }

  @Override
  public double sd() {
    return moments.sd();
  }

  @Override
  public double quantile(double probability) {
    return runs() == 0 ? Double.NaN : histogram.quantile(probability);
  }

  double quantileErrorBound() {
    return histogram.errorBound();
  }
}
