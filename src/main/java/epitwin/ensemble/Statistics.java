package epitwin.ensemble;

import epitwin.scenario.Scenario;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One start's runs, summarised at each output time. Results are in the model's units. */
public final class Statistics {
  private final int variables;
  private final double scale;
  private final Moments[] moments;
  private final Histogram[] histograms;

  Statistics(Scenario scenario) {
    variables = scenario.model().variables().size();
    scale = scenario.scale();
    int cells = Math.multiplyExact(scenario.time().size(), variables);
    moments = Stream.generate(Moments::new).limit(cells).toArray(Moments[]::new);
    histograms = Stream.generate(Histogram::new).limit(cells).toArray(Histogram[]::new);
  }

  /** Adds one run's counts at one output time. */
  void add(int row, long[] values) {
    for (int variable = 0; variable < variables; variable++) {
      moments[row * variables + variable].add(values[variable]);
      histograms[row * variables + variable].add(values[variable]);
    }
  }

  void merge(Statistics other) {
    for (int cell = 0; cell < moments.length; cell++) {
      moments[cell].merge(other.moments[cell]);
      histograms[cell].merge(other.histograms[cell]);
    }
  }

  public int rows() {
    return moments.length / variables;
  }

  public long runs() {
    return moments[0].count();
  }

  public double mean(int row, int variable) {
    return moments[row * variables + variable].mean(scale);
  }

  /** The sample standard deviation; NaN for a single run. */
  public double sd(int row, int variable) {
    return moments[row * variables + variable].sd(scale);
  }

  public double quantile(int row, int variable, double probability) {
    return histograms[row * variables + variable].quantile(probability) / scale;
  }

  /** The largest relative error of any quantile against the runs' own; 0 if all are exact. */
  public double quantileErrorBound() {
    return Arrays.stream(histograms).mapToDouble(Histogram::errorBound).max().orElse(0);
  }

  /** A value for each output time. */
  public double[] overTime(IntToDoubleFunction ofRow) {
    return IntStream.range(0, rows()).mapToDouble(ofRow).toArray();
  }
}
