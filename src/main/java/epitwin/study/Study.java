package epitwin.study;

import epitwin.analysis.Analysis;
import epitwin.compare.Comparison;
import epitwin.compare.Fates;
import epitwin.counts.CompiledModel;
import epitwin.ensemble.Ensemble;
import epitwin.ensemble.Limits;
import epitwin.ensemble.Outcome;
import epitwin.ensemble.Statistics;
import epitwin.errors.ComputationException;
import epitwin.meanfield.Piecewise;
import epitwin.meanfield.Trajectory;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.scenario.Scenario;
import epitwin.scenario.Timeline;
import epitwin.work.Backend;
import epitwin.work.Journal;
import epitwin.work.LocalBackend;
import epitwin.work.OrderedPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scenario read in every way: analysed, solved, iterated and simulated. */
public record Study(Findings findings, List<Start> starts) {
  /**
   * What came of one start.
   *
   * @param analysis for the totals that this start conserves
   * @param ode at the output times
   * @param curve the same solution at times close enough to draw
   * @param ensemble absent if there were no runs
   */
  public record Start(
      Analysis analysis,
      Trajectory ode,
      Trajectory curve,
      Trajectory discrete,
      Optional<Statistics> ensemble,
      Optional<Comparison> comparison) {}

  private static final int CURVE_POINTS = 600;

  /** The deterministic parts. They come first, so that their faults cost no simulation. */
  public static Study ofEquations(Scenario scenario) {

    Findings findings = Findings.of(scenario);
    List<Start> starts = new ArrayList<>();
    for (State start : scenario.starts()) {
      try {
        Trajectory curve = Piecewise.ode(scenario, start, curveTimes(scenario));
        starts.add(
            new Start(
                starts.isEmpty() || !findings.analysis().equilibria().dependOnStart()
                    ? findings.analysis()
                    : Analysis.of(VectorField.of(scenario), List.of(start)),
                curve.at(scenario.time().times()),
                curve,
                Piecewise.map(scenario, start),
                Optional.empty(),
                Optional.empty()));
      } catch (ComputationException e) {
        throw e.during("Start " + (starts.size() + 1));
      }
    }
    return new Study(findings, List.copyOf(starts));
  }

  /** With the scenario's runs, if it has any, on this machine. */
  public Study withRuns(int threads) {
    return scenario().ensemble().runs() == 0
        ? this
        : withRuns(new LocalBackend(threads), Journal.NONE, outcome -> {});
  }

  /** With the scenario's runs; the arguments are those of {@link Ensemble#run}. */
  public Study withRuns(Backend backend, Journal journal, Consumer<Outcome> outcomes) {
    starts.forEach(start -> Limits.requireFinishable(scenario(), start.ode().last()));
    List<Fates> fates =
        starts.stream()
            .map(start -> new Fates(scenario(), start.analysis().equilibria(), start.curve()))
            .toList();
    List<Statistics> ensembles =
        Ensemble.run(
            scenario(),
            new CompiledModel(model()),
            backend,
            journal,
            outcomes.andThen(outcome -> fates.get(outcome.address().start()).accept(outcome)));
    List<Start> compared = new ArrayList<>();
    OrderedPool.map(
        IntStream.range(0, starts.size()).iterator(),
        Math.min(backend.parallelism(), Runtime.getRuntime().availableProcessors()),
        i -> {
          Start start = starts.get(i);
          Comparison comparison =
              new Comparison(
                  scenario(),
                  start.analysis(),
                  scenario().starts().get(i),
                  start.ode(),
                  ensembles.get(i),
                  fates.get(i));
          return new Start(
              start.analysis(),
              start.ode(),
              start.curve(),
              start.discrete(),
              Optional.of(ensembles.get(i)),
              Optional.of(comparison));
        },
        compared::add);
    return new Study(findings, List.copyOf(compared));
  }

  public Scenario scenario() {
    return findings.scenario();
  }

  public Model model() {
    return findings.model();
  }

  public Analysis analysis() {
    return findings.analysis();
  }

  /** The output times, and more that lie closest at first, where solutions move fastest. */
  private static double[] curveTimes(Scenario scenario) {
    TimeGrid grid = scenario.time();
    DoubleStream jumps =
        Timeline.of(scenario).times().stream()
            .flatMapToDouble(time -> DoubleStream.of(time * (1 - 1e-9), time));
    DoubleStream more =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(i -> (double) i / CURVE_POINTS)
            .map(share -> grid.end() * share * share);
    return TimeGrid.merged(Arrays.stream(grid.times()), more, jumps);
  }
}
