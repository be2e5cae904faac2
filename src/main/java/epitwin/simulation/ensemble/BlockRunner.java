package epitwin.simulation.ensemble;

import epitwin.base.errors.ComputationException;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Stratification;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunGroup;
import epitwin.simulation.run.RunHistory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Plays blocks of runs on one thread, in simulations whose arrays it keeps. Runs that gain by
 * company go from row to row together.
 */
final class BlockRunner {
  /** Several times as many runs as lanes keep those full while the slowest finish a row. */
  private static final int RUNS_PER_LANE = 4;

  private final Simulator simulator;
  private final Scenario scenario;
  private final RunGroup group;
  private final List<OutputRecorder> outputs = new ArrayList<>();
  private final double[] times;
  private final int compartments;
  private final List<Stratification.Total> totals;
  private final long[] values;
  private final Optional<CaseRecorder> cases;
  private Statistics statistics;

  BlockRunner(Simulator simulator, Ensemble.Detail detail) {
    this.simulator = simulator;
    scenario = simulator.scenario();
    compartments = scenario.model().size();
    totals = scenario.model().totals();
    values = new long[scenario.model().variables().size()];
    statistics = new Statistics(scenario);
    group = simulator.newGroup();
    cases =
        detail == Ensemble.Detail.CASES && group.get(0) instanceof Epidemic agents
            ? Optional.of(CaseRecorder.listeningTo(agents))
            : Optional.empty();
    times = scenario.time().times();
  }

  /** Plays consecutive runs from one start. */
  List<Outcome> play(int start, int firstRun, int runs) {
    statistics = new Statistics(scenario);
    int most = simulator.runsAtOnce() == 1 ? 1 : RUNS_PER_LANE * simulator.runsAtOnce();
    List<Outcome> outcomes = new ArrayList<>();
    for (int groups = (runs + most - 1) / most; groups > 0; groups--) {
      playOrBlame(
          new RunAddress(scenario.ensemble().seed(), start, firstRun + outcomes.size()),
          (runs - outcomes.size()) / groups,
          outcomes);
    }
    return outcomes;
  }

  /** Those of the runs last played. */
  Statistics statistics() {
    return statistics;
  }

  private void playOrBlame(RunAddress first, int runs, List<Outcome> outcomes) {
    try {
      playTogether(first, runs, outcomes);
    } catch (ComputationException e) {
      // The first in time need not be the first in order, which only playing them singly shows.
      for (int k = 0; runs > 1 && k < runs; k++) {
        playOrBlame(first.later(k), 1, outcomes);
      }
      throw e.during(first.toString());
    }
  }

  private void playTogether(RunAddress first, int runs, List<Outcome> outcomes) {
    cases.ifPresent(CaseRecorder::pause);
    for (int k = 0; k < runs; k++) {
      group.get(k).start(first.later(k));
      if (k == outputs.size()) {
        outputs.add(new OutputRecorder(simulator));
      }
      outputs.get(k).restart();
    }
    cases.ifPresent(recorder -> recorder.begin(statistics.casesSoFar()));
    for (int row = 0; row < times.length; row++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      group.advanceTo(times[row], runs);
      for (int k = 0; k < runs; k++) {
        Run run = group.get(k);
        statistics.add(row, values(run), run.history().infected() > 0);
        statistics.addOutputs(row, outputs.get(k).record(run));
      }
    }
    cases.ifPresent(CaseRecorder::end);
    for (int k = 0; k < runs; k++) {
      outcomes.add(outcome(first.later(k), group.get(k), outputs.get(k)));
    }
  }

  private Outcome outcome(RunAddress address, Run run, OutputRecorder recorder) {
    RunHistory history = run.history();
    double scale = scenario.scale();
    long[] counts = values(run);
    double[] amounts = new double[counts.length];
    Arrays.setAll(amounts, i -> counts[i] / scale);
    return new Outcome(
        address,
        new State(amounts),
        history.peak() / scale,
        history.peakTime(),
        history.extinctionTime(),
        recorder.lastAndHighest());
  }

  /** A run's variables now, in an array that the next call overwrites. */
  private long[] values(Run run) {
    int next = 0;
    for (; next < compartments; next++) {
      values[next] = run.count(next);
    }
    for (RunHistory history = run.history(); next < values.length - totals.size(); next++) {
      values[next] = history.total(next - compartments);
    }
    for (int k = 0; k < totals.size(); k++) {
      values[next + k] = Arrays.stream(values, totals.get(k).from(), totals.get(k).to()).sum();
    }
    return values;
  }
}
