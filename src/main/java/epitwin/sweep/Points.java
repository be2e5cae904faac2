package epitwin.sweep;

import epitwin.counts.CompiledModel;
import epitwin.ensemble.Ensemble;
import epitwin.ensemble.Limits;
import epitwin.errors.ComputationException;
import epitwin.meanfield.Piecewise;
import epitwin.scenario.EnsembleSettings;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.storage.Archive;
import epitwin.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * A sweep as units of work: blocks of runs, point by point. All points share the seed, and so their
 * random streams.
 */
final class Points implements Work {
  private static final long serialVersionUID = 1;

  /** About a second's work, with each run costing its events and a little more. */
  private static final double EVENTS_PER_BLOCK = 3e7;

  private static final double EVENTS_OF_OVERHEAD = 500;

  /** Where the events do not tell the cost. */
  private static final int RUNS_PER_BLOCK = 200;

  private record Prepared(Scenario scenario, CompiledModel compiled) {}

  private final String scenarioText;
  private final Design design;
  private final int runs;

  /** The same for any number of threads, so that any can go on from saved blocks. */
  private final int blockSize;

  private transient @Nullable Prepared prepared;

  Points(Scenario scenario, Design design) {
    this.scenarioText = ScenarioData.text(scenario);
    this.design = design;
    runs = scenario.ensemble().runs();
    blockSize = blockSize(design.at(design.points().size() / 2, scenario));
  }

  private static int blockSize(Scenario typical) {
    if (typical.ensemble().engine() == EnsembleSettings.Engine.TAU_LEAP) {
      return RUNS_PER_BLOCK;
    }
    try {
      double[] ends = {0, typical.time().end()};
      double events =
          typical.starts().stream()
              .mapToDouble(
                  start ->
                      EVENTS_OF_OVERHEAD
                          + Limits.events(typical, Piecewise.ode(typical, start, ends).last()))
              .sum();
      return (int) Math.ceil(EVENTS_PER_BLOCK / events);
    } catch (ComputationException e) {
      return RUNS_PER_BLOCK;
    }
  }

  int blocksPerPoint() {
    return (int) Math.max(1, (runs + blockSize - 1L) / blockSize);
  }

  @Override
  public long units() {
    return (long) design.points().size() * blocksPerPoint();
  }

  /** How many runs from each start a unit has. */
  int runsOf(long unit) {
    return Math.min(blockSize, runs - firstRunOf(unit));
  }

  private int firstRunOf(long unit) {
    return (int) (unit % blocksPerPoint()) * blockSize;
  }

  Scenario scenarioOf(long unit) {
    return design
        .at((int) (unit / blocksPerPoint()), prepared().scenario())
        .withoutIntermediateOutput();
  }

  /** A saved {@link PointResult}, or the reason why the point failed. */
  @Override
  public Archive compute(long unit) {
    Archive result = Archive.empty();
    try {
      Scenario scenario = scenarioOf(unit);
      PointResult point = new PointResult(scenario);
      point.solve();
      if (runs > 0) {
        Ensemble.outcomes(scenario, prepared().compiled(), firstRunOf(unit), runsOf(unit))
            .forEach(point::add);
      }
      point.save(result);
      result.text("failure", "");
    } catch (ComputationException e) {
      result.text("failure", String.valueOf(e.getMessage()));
    }
    return result;
  }

  private synchronized Prepared prepared() {
    if (prepared == null) {
      Scenario scenario = ScenarioData.parse(scenarioText);
      prepared = new Prepared(scenario, new CompiledModel(scenario.model()));
    }
    return prepared;
  }
}
