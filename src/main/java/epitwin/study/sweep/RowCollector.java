package epitwin.study.sweep;

import epitwin.base.storage.Archive;
import epitwin.base.work.Work;
import epitwin.input.checks.SettingsCheck;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Joins a sweep's blocks, as they come in order, into its rows. */
final class RowCollector {
  private final Scenario scenario;
  private final SweepDesign design;
  private final List<Sweep.Row> rows = new ArrayList<>();
  private SweepBlocks.Position position = new SweepBlocks.Position(0, 0);
  private PointResult point;
  private Optional<String> failure = Optional.empty();

  RowCollector(Scenario scenario, SweepDesign design) {
    this.scenario = scenario;
    this.design = design;
    point = new PointResult(scenario);
  }

  /** Where the next block begins. */
  SweepBlocks.Position position() {
    return position;
  }

  List<Sweep.Row> rows() {
    return List.copyOf(rows);
  }

  /** Adds the next block, and returns its share of {@link Sweep#size}. */
  long add(Archive block) {
    boolean first = position.run() == 0;
    failure = first ? Work.failure(block) : failure.or(() -> Work.failure(block));
    if (failure.isEmpty()) {
      if (first) {
        point = new PointResult(design.at(position.point(), scenario));
        failure = Work.failure(Work.attempt(unused -> point.restoreEquations(block)));
      }
      point.mergeRuns(block);
    }
    long runs = block.whole("runs");
    position = new SweepBlocks.Position(position.point(), position.run() + (int) runs);
    if (position.run() == scenario.ensemble().runs()) {
      finishPoint();
    }
    return Math.max(1, runs * scenario.starts().size());
  }

  private void finishPoint() {
    double[] missing = new double[Sweep.columns(scenario).size()];
    Arrays.fill(missing, Double.NaN);
    failure = failure.map(this::located);
    for (int start = 0; start < scenario.starts().size(); start++) {
      rows.add(
          new Sweep.Row(
              position.point(),
              start,
              failure.isEmpty() ? point.row(start) : new State(missing),
              failure.orElse("")));
    }
    position = new SweepBlocks.Position(position.point() + 1, 0);
  }

  /**
   * Blocks are computed from a copy of the scenario, whose lines are not those of the user's file.
   */
  private String located(String reason) {
    return SettingsCheck.faults(design.at(position.point(), scenario)).stream()
        .findFirst()
        .map(fault -> fault.location() + ": " + fault.message())
        .orElse(reason);
  }
}
