package epitwin.study.run;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.Warnings;
import epitwin.base.numerics.Tolerance;
import epitwin.base.text.Numbers;
import epitwin.base.work.Backend;
import epitwin.base.work.Background;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.OrderedPool;
import epitwin.base.work.ProgressJournal;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.Underflow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.simulation.agents.Rules;
import epitwin.simulation.ensemble.CaseStatistics;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Outcome;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.Reference;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.compare.RunOutcomes;
import epitwin.study.compare.Trough;
import epitwin.study.setup.NodeCapacity;
import epitwin.study.setup.PreparedScenario;
import epitwin.study.setup.RunForecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario read in every way: analysed, solved, iterated and simulated.
 *
 * @param warnings what casts doubt on the results, and which side calculations failed
 */
public record Study(Findings findings, List<Start> starts, List<String> warnings) {
  /**
   * What came of one start.
   *
   * @param analysis for the totals that this start conserves
   * @param ode at the output times
   * @param curve the same solution at times close enough to draw
   * @param outputs the scenario's outputs along the ODE
   * @param refinement the same by the equations that know the network or the own clocks
   * @param trough the first, if the cases fall below one and return: in the refined equations if
   *     they were solved, and else in the ODE
   * @param discrete absent if there is no map, or it failed
   * @param ensemble absent if there were no runs
   */
  public record Start(
      Analysis analysis,
      Trajectory ode,
      Trajectory curve,
      OutputSeries outputs,
      RefinedStart refinement,
      Optional<Trough> trough,
      Optional<Trajectory> discrete,
      Optional<Statistics> ensemble,
      Optional<Comparison> comparison) {
    public Optional<RefinedSolution> refined() {
      return refinement.solution();
    }

    /** Present if the runs' cases were followed. */
    public Optional<CaseStatistics> cases() {
      return ensemble.flatMap(Statistics::cases);
    }

    /** The ODE's value of one of {@link Scenario#series} at each output time. */
    public double[] series(int index) {
      int variables = ode.last().length;
      return index < variables ? ode.column(index) : outputs.column(index - variables);
    }
  }

  private static final int CURVE_POINTS = 600;

  /** The deterministic parts. They come first, so that their faults cost no simulation. */
  public static Study ofEquations(Scenario given) {
    try (Background<Findings> findings =
            new Background<>(() -> Findings.of(NodeCapacity.provide(given)));
        Background<List<RefinedStart>> refined = new Background<>(() -> refined(given))) {
      List<Trajectory> curves =
          IntStream.range(0, given.starts().size()).mapToObj(start -> curve(given, start)).toList();
      Warnings ofMap = new Warnings();
      Optional<List<Trajectory>> maps =
          given
              .discrete()
              .filter(map -> map.requested() || !given.model().isLarge())
              .flatMap(
                  map ->
                      ofMap.attempt(
                          "The discrete map is left out.", () -> MapSolution.of(given, map)));
      return assembled(findings.result(), curves, refined.result(), maps, ofMap.list());
    }
  }

  private static List<RefinedStart> refined(Scenario given) {
    Scenario scenario = NodeCapacity.provide(given);
    double[] times = curveTimes(scenario, List.of());
    return IntStream.range(0, scenario.starts().size())
        .mapToObj(start -> RefinedStart.of(scenario, start, times))
        .toList();
  }

  private static Study assembled(
      Findings findings,
      List<Trajectory> curves,
      List<RefinedStart> refined,
      Optional<List<Trajectory>> maps,
      List<String> mapFailures) {
    Scenario scenario = findings.scenario();
    Warnings warnings = new Warnings();
    findings.failures().forEach(warnings::add);
    mapFailures.forEach(warnings::add);
    refined.forEach(start -> start.failures().forEach(warnings::add));
    List<Start> starts = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      int start = k;
      Optional<Trajectory> map = maps.map(all -> all.get(start));
      warnOfUnderflow(
          scenario,
          start,
          "the ODE",
          () -> Underflow.hidingReturn(scenario, scenario.starts().get(start), curves.get(start)),
          warnings);
      map.ifPresent(
          orbit ->
              warnOfUnderflow(
                  scenario,
                  start,
                  "the discrete map",
                  () -> Underflow.hidingReturn(scenario.discrete().orElseThrow(), orbit),
                  warnings));
      Analysis analysis =
          start == 0 || !findings.analysis().equilibria().dependOnStart()
              ? findings.analysis()
              : Analysis.of(scenario.withOnlyStart(start), warnings);
      starts.add(
          new Start(
              analysis,
              curves.get(start).at(scenario.time().times()),
              curves.get(start),
              ScenarioSolver.outputs(scenario, scenario.starts().get(start)),
              refined.get(start),
              Trough.first(
                  scenario,
                  refined
                      .get(start)
                      .solution()
                      .map(RefinedSolution::curve)
                      .orElse(curves.get(start))),
              map,
              Optional.empty(),
              Optional.empty()));
    }
    if (scenario.ensemble().runs() > 0) {
      scenario.roundingWarnings().forEach(warnings::add);
      NodeCapacity.warnings(scenario).forEach(warnings::add);
    }
    return new Study(findings, List.copyOf(starts), warnings.list());
  }

  private static Trajectory curve(Scenario scenario, int start) {
    try {
      State state = scenario.starts().get(start);
      Trajectory curve = ScenarioSolver.ode(scenario, state, curveTimes(scenario, List.of()));
      return curve.firings().isEmpty()
          ? curve
          : ScenarioSolver.ode(scenario, state, curveTimes(scenario, curve.firings()));
    } catch (ComputationException e) {
      throw e.during("Start " + (start + 1));
    }
  }

  private static void warnOfUnderflow(
      Scenario scenario,
      int start,
      String solver,
      Supplier<Optional<Underflow>> search,
      Warnings warnings) {
    warnings
        .attempt("Amounts that became too small to hold were not checked.", search)
        .flatMap(found -> found)
        .ifPresent(
            loss ->
                warnings.add(
                    scenario.startLabel(start)
                        + "At time "
                        + Numbers.brief(loss.time())
                        + ", "
                        + scenario.model().compartments().get(loss.compartment())
                        + " in "
                        + solver
                        + " falls below "
                        + Numbers.rounded(Tolerance.smallestAmount(scenario.typicalSize()), 1)
                        + ", which is too small to compute with, and is 0 from then on. Exact"
                        + " arithmetic would bring it back before the end, and this solution misses"
                        + " that."));
  }

  /** With the scenario's runs, if it has any, on this machine. */
  public Study withRuns(int threads) {
    return withRuns(threads, Optional.empty());
  }

  /** The same, for agents that may follow rules. */
  public Study withRuns(int threads, Optional<Rules> rules) {
    return scenario().ensemble().runs() == 0
        ? this
        : withRuns(
            Ensemble.Detail.COUNTS,
            new LocalBackend(threads),
            ProgressJournal.NONE,
            outcome -> {},
            rules);
  }

  /** With the scenario's runs; the arguments are those of {@link Ensemble#run}. */
  public Study withRuns(
      Ensemble.Detail detail,
      Backend backend,
      ProgressJournal journal,
      Consumer<Outcome> outcomes) {
    return withRuns(detail, backend, journal, outcomes, Optional.empty());
  }

  private Study withRuns(
      Ensemble.Detail detail,
      Backend backend,
      ProgressJournal journal,
      Consumer<Outcome> outcomes,
      Optional<Rules> rules) {
    starts.forEach(start -> RunForecast.requireFinishable(scenario(), start.ode().last()));
    List<Reference> odes =
        starts.stream()
            .map(
                start ->
                    Reference.ofOde(
                        start.ode(),
                        start.outputs(),
                        new RunOutcomes(scenario(), start.analysis().equilibria(), start.curve())))
            .toList();
    List<Optional<Reference>> refined = starts.stream().map(this::refinedReference).toList();
    List<Statistics> ensembles =
        Ensemble.run(
            PreparedScenario.of(scenario(), rules),
            detail,
            backend,
            journal,
            outcomes.andThen(
                outcome -> {
                  int start = outcome.address().start();
                  odes.get(start).fates().accept(outcome);
                  refined.get(start).ifPresent(reference -> reference.fates().accept(outcome));
                }));
    List<Start> compared = new ArrayList<>();
    OrderedPool.map(
        IntStream.range(0, starts.size()).iterator(),
        Math.min(backend.parallelism(), Runtime.getRuntime().availableProcessors()),
        i -> {
          Start start = starts.get(i);
          Comparison comparison =
              new Comparison(
                  scenario().withOnlyStart(i),
                  start.analysis(),
                  odes.get(i),
                  refined.get(i),
                  ensembles.get(i),
                  rules.isPresent());
          return new Start(
              start.analysis(),
              start.ode(),
              start.curve(),
              start.outputs(),
              start.refinement(),
              start.trough(),
              start.discrete(),
              Optional.of(ensembles.get(i)),
              Optional.of(comparison));
        },
        compared::add);
    Stream<String> failures =
        IntStream.range(0, compared.size())
            .boxed()
            .flatMap(
                i ->
                    compared.get(i).comparison().orElseThrow().failures().stream()
                        .map(scenario().startLabel(i)::concat));
    return new Study(
        findings, List.copyOf(compared), Stream.concat(warnings.stream(), failures).toList());
  }

  private Optional<Reference> refinedReference(Start start) {
    return start
        .refined()
        .map(
            solution ->
                Reference.of(
                    solution,
                    RunOutcomes.against(solution, scenario(), start.analysis().equilibria())));
  }

  /**
   * The name of the refined equations for a legend or a table, if they were solved for any start.
   */
  public Optional<String> refinedLabel() {
    return starts.stream()
        .flatMap(start -> start.refined().stream())
        .map(RefinedSolution::label)
        .findFirst();
  }

  /** Whether the cases were followed in all the runs of every start. */
  public boolean hasCases() {
    return starts.stream().allMatch(start -> start.cases().isPresent());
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
  private static double[] curveTimes(Scenario scenario, List<Trajectory.Firing> firings) {
    TimeGrid grid = scenario.time();
    DoubleStream jumps =
        DoubleStream.concat(
                scenario.changeTimes(), firings.stream().mapToDouble(Trajectory.Firing::time))
            .flatMap(time -> DoubleStream.of(time * (1 - 1e-9), time));
    DoubleStream more =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(i -> (double) i / CURVE_POINTS)
            .map(share -> grid.end() * share * share);
    return TimeGrid.merged(Arrays.stream(grid.times()), more, jumps);
  }
}
