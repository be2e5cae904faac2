package epitwin.simulation.ensemble;

import epitwin.base.errors.ComputationException;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Stratification;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Plays blocks of runs on one thread, in one simulation whose arrays it keeps. */
final class BlockRunner {
  private final Scenario scenario;
  private final Run run;
  private final OutputRecorder outputs;
  private final double[] times;
  private final long[] values;
  private final Optional<CaseRecorder> cases;
  private Statistics statistics;

  BlockRunner(Simulator simulator, Ensemble.Detail detail) {
    scenario = simulator.scenario();
    values = new long[scenario.model().variables().size()];
    statistics = new Statistics(scenario);
    run = simulator.newRun();
    cases =
        detail == Ensemble.Detail.CASES && run instanceof Epidemic agents
            ? Optional.of(CaseRecorder.listeningTo(agents))
            : Optional.empty();
    outputs = new OutputRecorder(simulator);
    times = scenario.time().times();
  }

  /** Plays consecutive runs from one start. */
  List<Outcome> play(int start, int firstRun, int runs) {
    statistics = new Statistics(scenario);
    return IntStream.range(firstRun, firstRun + runs)
        .mapToObj(index -> play(new RunAddress(scenario.ensemble().seed(), start, index)))
        .toList();
  }

  /** Those of the runs last played. */
  Statistics statistics() {
    return statistics;
  }

  private Outcome play(RunAddress address) {
    try {
      cases.ifPresent(CaseRecorder::pause);
      run.start(address);
      cases.ifPresent(recorder -> recorder.begin(statistics.casesSoFar()));
      outputs.restart();
      for (int row = 0; row < times.length; row++) {
        run.advanceTo(times[row]);
        record(row);
      }
    } catch (ComputationException e) {
      throw e.during(address.toString());
    }
    cases.ifPresent(CaseRecorder::end);
    RunHistory history = run.history();
    double scale = scenario.scale();
    return new Outcome(
        address,
        new State(Arrays.stream(values).mapToDouble(count -> count / scale).toArray()),
        history.peak() / scale,
        history.peakTime(),
        history.extinctionTime(),
        outputs.lastAndHighest());
  }

  private void record(int row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }

    int n = scenario.model().size();
    int next = 0;
    for (; next < scenario.model().width(); next++) {
      values[next] = next < n ? run.count(next) : run.history().total(next - n);
    }
    for (Stratification.Total total : scenario.model().totals()) {
      values[next++] = Arrays.stream(values, total.from(), total.to()).sum();
    }
    statistics.add(row, values, run.history().infected() > 0);
    statistics.addOutputs(row, outputs.record(run));
  }
}
