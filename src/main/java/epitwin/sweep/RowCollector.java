package epitwin.sweep;

import epitwin.model.State;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Joins a sweep's blocks, as they come in order, into its rows. */
final class RowCollector {
  private final Points points;
  private final List<Sweep.Row> rows = new ArrayList<>();
  private long units;
  private PointResult point;
  private String failure = "";

  RowCollector(Points points) {
    this.points = points;
    point = new PointResult(points.scenarioOf(0));
  }

  /** How many have been added. */
  long units() {
    return units;
  }

  List<Sweep.Row> rows() {
    return List.copyOf(rows);
  }

  /** Adds the next unit, and returns its share of {@link Sweep#size}. */
  long add(Archive block) {
    Scenario scenario = points.scenarioOf(units);
    if (units % points.blocksPerPoint() == 0) {
      point = new PointResult(scenario);
      failure = "";
    }
    failure = failure.isEmpty() ? block.text("failure", "") : failure;
    if (failure.isEmpty()) {
      point.merge(block);
    }
    if ((units + 1) % points.blocksPerPoint() == 0) {
      double[] missing = new double[Sweep.columns(scenario.model()).size()];
      Arrays.fill(missing, Double.NaN);
      for (int start = 0; start < scenario.starts().size(); start++) {
        rows.add(
            new Sweep.Row(
                (int) (units / points.blocksPerPoint()),
                start,
                failure.isEmpty() ? point.row(start) : new State(missing),
                failure));
      }
    }
    return Math.max(1, (long) points.runsOf(units++) * scenario.starts().size());
  }
}
