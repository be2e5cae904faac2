package epitwin.simulation.ensemble;

import epitwin.base.storage.Archive;
import epitwin.model.Scenario;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One start's runs, summarised at each output time. Results are in the model's units. */
public final class Statistics {
  private final int variables;
  private final Distribution[] cells;
  private final Moments[] survivors;
  private final double scale;
  private final int outputs;
  private final RealDistribution[] outputCells;
  private final CaseStatistics cases;

  /** Counts that have been added, and are not yet in the cells. */
  private @Nullable WaitingCounts waiting;

  Statistics(Scenario scenario) {
    variables = scenario.model().variables().size();
    int size = Math.multiplyExact(scenario.time().size(), variables);
    int ofAllStarts = (int) Math.min(Integer.MAX_VALUE, (long) size * scenario.starts().size());
    cells =
        Stream.generate(() -> new Distribution(scenario.scale(), ofAllStarts))
            .limit(size)
            .toArray(Distribution[]::new);
    survivors = Stream.generate(Moments::new).limit(cells.length).toArray(Moments[]::new);
    scale = scenario.scale();
    cases = new CaseStatistics(scenario);
    outputs = scenario.outputs().size();
    outputCells =
        Stream.generate(RealDistribution::new)
            .limit((long) scenario.time().size() * outputs)
            .toArray(RealDistribution[]::new);
  }

  /** Adds one run's counts at one output time. */
  void add(int row, long[] values, boolean hasCases) {
    WaitingCounts counts = waiting;
    if (counts == null) {
      counts = new WaitingCounts(cells, survivors, variables);
      waiting = counts;
    }
    counts.add(row, values, hasCases);
  }

  /** Comes before the cells are read, which several threads may do once all runs are added. */
  private synchronized void settle() {
    WaitingCounts counts = waiting;
    if (counts != null) {
      counts.handOnAll();
      waiting = null;
    }
  }

  void addOutputs(int row, double[] values) {
    for (int output = 0; output < outputs; output++) {
      outputCells[row * outputs + output].add(values[output]);
    }
  }

  void save(Archive archive) {
    settle();
    LongStream.Builder words = LongStream.builder();
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].save(words);
      survivors[cell].save(words);
    }
    Arrays.stream(outputCells).forEach(cell -> cell.save(words));
    archive.put("cells", words.build().toArray());
    if (cases.runs() > 0) {
      cases.save(archive);
    }
  }

  /** Adds saved statistics. */
  void merge(Archive archive) {
    LongBuffer words = LongBuffer.wrap(archive.longs("cells"));
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].merge(words);
      survivors[cell].merge(words);
    }
    Arrays.stream(outputCells).forEach(cell -> cell.merge(words));
    cases.merge(archive);
  }

  /** Where the runs' cases are added, if they are followed. */
  CaseStatistics casesSoFar() {
    return cases;
  }

  /** Present if the cases of every run were followed. */
  public Optional<CaseStatistics> cases() {
    return Optional.of(cases).filter(all -> all.runs() > 0 && all.runs() == runs());
  }

  public int rows() {
    return cells.length / variables;
  }

  public long runs() {
    return at(0, 0).runs();
  }

  public Distribution at(int row, int variable) {
    settle();
    return cells[row * variables + variable];
  }

  /** One of {@link Scenario#series}: a variable, or after those an output. */
  public Summary series(int row, int index) {
    return index < variables ? at(row, index) : outputCells[row * outputs + index - variables];
  }

  public double mean(int row, int series) {
    return series(row, series).mean();
  }

  /** The mean of the runs that have cases at that time; NaN if none has. */
  public double survivingMean(int row, int variable) {
    settle();
    return survivors[row * variables + variable].mean(scale);
  }

  public double survivingShare(int row) {
    settle();
    return (double) survivors[row * variables].count() / runs();
  }

  public double sd(int row, int series) {
    return series(row, series).sd();
  }

  public double quantile(int row, int series, double probability) {
    return series(row, series).quantile(probability);
  }

  /** The largest relative error of any quantile against the runs' own; 0 if all are exact. */
  public double quantileErrorBound() {
    settle();
    return DoubleStream.concat(
            Arrays.stream(cells).mapToDouble(Distribution::quantileErrorBound),
            Arrays.stream(outputCells).mapToDouble(RealDistribution::quantileErrorBound))
        .max()
        .orElse(0);
  }

  /** A value for each output time. */
  public double[] overTime(IntToDoubleFunction ofRow) {
    return IntStream.range(0, rows()).mapToDouble(ofRow).toArray();
  }
}
