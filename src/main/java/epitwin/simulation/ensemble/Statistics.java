package epitwin.simulation.ensemble;

import epitwin.base.storage.Archive;
import epitwin.model.Scenario;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One start's runs, summarised at each output time. Results are in the model's units. */
public final class Statistics {
  private final int variables;
  private final Distribution[] cells;
  private final Moments[] survivors;
  private final double scale;

  Statistics(Scenario scenario) {
    variables = scenario.model().variables().size();
    cells =
        Stream.generate(() -> new Distribution(scenario.scale()))
            .limit(Math.multiplyExact(scenario.time().size(), variables))
            .toArray(Distribution[]::new);
    survivors = Stream.generate(Moments::new).limit(cells.length).toArray(Moments[]::new);
    scale = scenario.scale();
  }

  /** Adds one run's counts at one output time. */
  void add(int row, long[] values, boolean hasCases) {
    for (int variable = 0; variable < variables; variable++) {
      at(row, variable).addCount(values[variable]);
      if (hasCases) {
        survivors[row * variables + variable].add(values[variable]);
      }
    }
  }

  void save(Archive archive) {
    LongStream.Builder words = LongStream.builder();
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].save(words);
      survivors[cell].save(words);
    }
    archive.put("cells", words.build().toArray());
  }

  /** Adds saved statistics. */
  void merge(Archive archive) {
    LongBuffer words = LongBuffer.wrap(archive.longs("cells"));
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].merge(words);
      survivors[cell].merge(words);
    }
  }

  public int rows() {
    return cells.length / variables;
  }

  public long runs() {
    return cells[0].runs();
  }

  public Distribution at(int row, int variable) {
    return cells[row * variables + variable];
  }

  public double mean(int row, int variable) {
    return at(row, variable).mean();
  }

  /** The mean of the runs that have cases at that time; NaN if none has. */
  public double survivingMean(int row, int variable) {
    return survivors[row * variables + variable].mean(scale);
  }

  public double survivingShare(int row) {
    return (double) survivors[row * variables].count() / runs();
  }

  public double sd(int row, int variable) {
    return at(row, variable).sd();
  }

  public double quantile(int row, int variable, double probability) {
    return at(row, variable).quantile(probability);
  }

  /** The largest relative error of any quantile against the runs' own; 0 if all are exact. */
  public double quantileErrorBound() {
    return Arrays.stream(cells).mapToDouble(Distribution::quantileErrorBound).max().orElse(0);
  }

  /** A value for each output time. */
  public double[] overTime(IntToDoubleFunction ofRow) {
    return IntStream.range(0, rows()).mapToDouble(ofRow).toArray();
  }
}
