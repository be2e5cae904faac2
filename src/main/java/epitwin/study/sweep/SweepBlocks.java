package epitwin.study.sweep;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.base.work.Work;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.input.checks.SettingsCheck;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Simulator;
import epitwin.study.setup.PreparedScenario;
import epitwin.study.setup.RunForecast;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sweep as units of work: blocks of runs, point by point. All points share the seed, and so their
 * random streams. No result depends on where the blocks are cut.
 */
final class SweepBlocks implements Work {
  private static final long serialVersionUID = 1;

  /** About a second's work, with each run costing its events and a little more. */
  private static final double EVENTS_PER_BLOCK = 3e7;

  private static final double EVENTS_OF_OVERHEAD = 500;

  /** What a run is taken to cost where its events do not tell. */
  private static final double EVENTS_IF_UNKNOWN = 2e5;

  /** A point that is refused is refused once for each block. */
  private static final int MOST_BLOCKS_PER_POINT = 500;

  /** Where a sweep stands: at a point, with so many of its runs from each start done. */
  record Position(int point, int run) implements Serializable {}

  private record Prepared(Scenario scenario, CompiledModel compiled) {}

  /** Written only for the journey to a cluster, where the network is large. */
  private @Nullable String scenarioText;

  private final SweepDesign design;
  private final int runs;
  private final Position from;

  // For each point still to do: its runs in a block, and the number of units up to its end.
  private final int[] blockSizes;
  private final long[] ends;

  private transient @Nullable Prepared prepared;

  SweepBlocks(Scenario scenario, SweepDesign design, Position from) {
    if (ScenarioWriter.isLong(scenario)) {
      prepared = new Prepared(scenario, new CompiledModel(scenario.model()));
    } else {
      scenarioText = ScenarioWriter.text(scenario);
    }
    this.design = design;
    this.from = from;
    runs = scenario.ensemble().runs();
    DoubleUnaryOperator events = eventsAtScale(design.at(design.points().size() / 2, scenario));
    int fillingLanes =
        scenario.ensemble().engine() == EnsembleSettings.Engine.COUNTS
            ? new Simulator(scenario, prepared().compiled(), moment -> {}, Optional.empty())
                .fillingLanes(runs)
            : 1;
    blockSizes =
        IntStream.range(from.point(), design.points().size())
            .mapToDouble(
                point -> EVENTS_PER_BLOCK / events.applyAsDouble(design.scaleAt(point, scenario)))
            .mapToInt(
                size ->
                    Math.max(
                        fillingLanes,
                        (int) Math.ceil(Math.max(size, (double) runs / MOST_BLOCKS_PER_POINT))))
            .toArray();
    ends = new long[blockSizes.length];
    Arrays.setAll(
        ends,
        k ->
            (k == 0 ? 0 : ends[k - 1])
                + Math.max(1, (runs - firstRun(k) + blockSizes[k] - 1L) / blockSizes[k]));
  }

  /** The cost of one run from every start, judged at a typical point. */
  private static DoubleUnaryOperator eventsAtScale(Scenario typical) {
    if (typical.ensemble().engine() == EnsembleSettings.Engine.TAU_LEAP) {
      return scale -> EVENTS_IF_UNKNOWN;
    }
    if (!SettingsCheck.faults(typical).isEmpty()) {
      return scale -> EVENTS_IF_UNKNOWN;
    }
    try {
      double[] span = {0, typical.time().end()};
      double events =
          typical.starts().stream()
              .mapToDouble(
                  start ->
                      RunForecast.events(typical, ScenarioSolver.ode(typical, start, span).last()))
              .sum();
      return scale ->
          EVENTS_OF_OVERHEAD * typical.starts().size() + events * scale / typical.scale();
    } catch (ComputationException e) {
      return scale -> EVENTS_IF_UNKNOWN;
    }
  }

  private int firstRun(int k) {
    return k == 0 ? from.run() : 0;
  }

  @Override
  public long units() {
    return ends.length == 0 ? 0 : ends[ends.length - 1];
  }

  /**
   * The number of runs from each start, and a saved {@link PointResult} unless the point failed.
   */
  @Override
  public Archive compute(long unit) {
    int found = Arrays.binarySearch(ends, unit + 1);
    int k = found < 0 ? -found - 1 : found;
    int first = firstRun(k) + (int) (unit - (k == 0 ? 0 : ends[k - 1])) * blockSizes[k];
    int count = Math.min(blockSizes[k], runs - first);
    return Work.attempt(
        result -> {
          result.put("runs", count);
          Scenario scenario =
              design.at(from.point() + k, prepared().scenario()).withoutIntermediateOutput();
          PointResult point = new PointResult(scenario);
          point.check();
          if (first == 0) {
            point.solve();
            point.saveEquations(result);
          }
          if (count > 0) {
            Ensemble.outcomes(
                    PreparedScenario.simulator(scenario, prepared().compiled()), first, count)
                .forEach(point::add);
          }
          point.saveRuns(result);
        });
  }

  private synchronized Prepared prepared() {
    if (prepared == null) {
      Scenario scenario = ScenarioReader.parse(requireNonNull(scenarioText));
      prepared = new Prepared(scenario, new CompiledModel(scenario.model()));
    }
    return prepared;
  }

  private synchronized void writeObject(ObjectOutputStream stream) throws IOException {
    scenarioText = scenarioText == null ? ScenarioWriter.text(prepared().scenario()) : scenarioText;
    stream.defaultWriteObject();
  }
}
