package epitwin.ensemble;

import epitwin.agents.Epidemic;
import epitwin.counts.CompiledModel;
import epitwin.counts.CountProcess;
import epitwin.counts.History;
import epitwin.counts.RunAddress;
import epitwin.errors.ComputationException;
import epitwin.model.State;
import epitwin.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Plays blocks of runs on one thread, in one simulation whose arrays it keeps. */
final class Worker {
  private final Scenario scenario;
  private final Epidemic epidemic;
  private final long[] values;
  private Statistics statistics;

  Worker(Scenario scenario, CompiledModel compiled) {
    this.scenario = scenario;
    values = new long[scenario.model().variables().size()];
    statistics = new Statistics(scenario);
    epidemic = new Epidemic(scenario, compiled);
    epidemic.addObserver(this::record);
    epidemic.setGrowthCheck(Limits.growthCheck(scenario));
  }

  /** Plays consecutive runs from one start. */
  List<Outcome> play(int start, int firstRun, int runs) {
    statistics = new Statistics(scenario);
    return IntStream.range(firstRun, firstRun + runs)
        .mapToObj(run -> play(new RunAddress(scenario.ensemble().seed(), start, run)))
        .toList();
  }

  /** Those of the runs last played. */
  Statistics statistics() {
    return statistics;
  }

  private Outcome play(RunAddress address) {
    try {
      epidemic.play(address);
    } catch (ComputationException e) {
      throw e.during(address.toString());
    }
    History history = epidemic.process().history();
    double scale = scenario.scale();
    return new Outcome(
        address,
        new State(Arrays.stream(values).mapToDouble(count -> count / scale).toArray()),
        history.peak() / scale,
        history.peakTime(),
        history.extinctionTime());
  }

  private void record(Epidemic observed, int row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    CountProcess process = observed.process();
    int n = scenario.model().size();
    for (int i = 0; i < values.length; i++) {
      values[i] = i < n ? process.count(i) : process.history().total(i - n);
    }
    statistics.add(row, values, process.history().infected() > 0);
  }
}
