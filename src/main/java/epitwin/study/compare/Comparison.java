package epitwin.study.compare;

import epitwin.base.errors.Warnings;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.EnsembleSettings;
import epitwin.model.Event;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.ensemble.Summary;
import epitwin.study.compare.RunOutcomes.Fate;
import epitwin.study.setup.PreparedScenario;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One start's agents against its ODE and its refined equations: the verdicts, and the causes for
 * which there is evidence.
 */
public final class Comparison {
  /** Refined equations that close this share of the gap show its cause without control runs. */
  private static final double CLOSES_MOST = 0.5;

  private static final int MOST_CONTROL_RUNS = 1000;

  /** Early die-out is a thing apart only if a run that has taken off is this unlikely to fail. */
  private static final double SAFE_AFTER_TAKE_OFF = 0.1;

  private final Scenario scenario;
  private final State start;
  private final Trajectory ode;
  private final Statistics runs;
  private final Verdict plain;
  private final Optional<Verdict> refined;
  private final Optional<NoisePrediction> noise;
  private final OptionalDouble predictedDieOut;
  private final GapTest gaps;

  private final Optional<TakeOffTimes> takeOff;
  private final boolean roundingAlone;
  private final boolean ruled;
  private final Warnings failures = new Warnings();
  private boolean atKink;
  private final Set<Cause> causes = EnumSet.noneOf(Cause.class);

  /**
   * For a scenario with just the start that is compared, whose runs may have been {@code ruled}.
   */
  public Comparison(
      Scenario scenario,
      Analysis analysis,
      Reference ofOde,
      Optional<Reference> ofRefined,
      Statistics runs,
      boolean ruled) {
    this.ruled = ruled;
    this.scenario = scenario;
    this.start = scenario.starts().get(0);
    this.ode = ofOde.path();
    this.runs = runs;

    Model model = scenario.model();
    noise =
        failures
            .attempt(
                "The predicted mean and spread are left out.",
                () -> NoisePrediction.of(scenario, start))
            .flatMap(found -> found);
    predictedDieOut =
        failures
            .attempt(
                "The predicted chance of dying out early is left out.",
                () -> BranchingProcess.dieOut(scenario, start, analysis.r0()))
            .orElse(OptionalDouble.empty());
    Kinetics kinetics = ode.field(0).kinetics();
    plain = Verdict.of(scenario, ofOde, runs, noise, kinetics);
    gaps = plain.gaps();
    refined =
        ofRefined.flatMap(
            reference ->
                failures.attempt(
                    "The agents were not compared with the refined equations.",
                    () -> Verdict.of(scenario, reference, runs, noise, kinetics)));
    double gapInCases = model.infected().stream().mapToDouble(nearest().gaps()::largest).sum();
    takeOff =
        TakeOffTimes.of(model, nearest().reference().path(), runs)
            .filter(spread -> spread.smearing() > Verdict.ACCOUNTS_FOR * gapInCases);
    roundingAlone =
        !ruled
            && variablesDiffer()
            && scenario.rounding(start).isPresent()
            && failures
                .attempt(
                    "Rounding was not tested as a cause of the gap.", this::agreesWithRoundedStart)
                .orElse(false);
    if (ruled) {
      // Every other cause is judged by equations or control runs that lack the rules.
      name(
          Cause.RULES,
          differs()
              && failures
                  .attempt(
                      "The rules were not tested as a cause of the gap, because the runs without"
                          + " them failed.",
                      this::differsWithoutRules)
                  .orElse(false));
    } else if (roundingAlone) {
      causes.add(Cause.FINITE_SIZE);
    } else if (variablesDiffer()) {
      findCauses(analysis);
    } else if (refined.isEmpty() || nearest().differs()) {
      name(
          Cause.FINITE_SIZE,
          nearest().outputs().stream().anyMatch(output -> output.differs() && !output.isLinear()));
    }
  }

  private boolean differsWithoutRules() {
    Statistics control = controlRuns(scenario);
    return gaps.significant().stream().anyMatch(cell -> differ(control, cell))
        || outputs().stream()
            .filter(OutputGapTest::differs)
            .anyMatch(
                output -> {
                  int series = scenario.series().indexOf(output.name());
                  Summary with = runs.series(output.widestRow(), series);
                  Summary without = control.series(output.widestRow(), series);
                  return Math.abs(with.mean() - without.mean())
                      > gaps.critical()
                          * StrictMath.hypot(
                              with.sd() / Math.sqrt((double) with.runs()),
                              without.sd() / Math.sqrt((double) without.runs()));
                });
  }

  private boolean agreesWithRoundedStart() {
    State rounded = start.rounded(scenario.scale());
    return new GapTest(
            scenario,
            ScenarioSolver.ode(scenario, rounded, ode.times()),
            runs,
            NoisePrediction.of(scenario, rounded))
        .significant()
        .isEmpty();
  }

  private void findCauses(Analysis analysis) {
    Model model = scenario.model();
    // With both a network and clocks, only control runs can tell which of them matters.
    boolean shown = scenario.contacts().isPresent() != model.hasOwnClocks() && refinedClosesMost();
    name(
        Cause.CONTACTS,
        scenario.contacts().isPresent()
            && (shown
                || differsFromControl(scenario.withContacts(Optional.empty()), "The network")));
    name(
        Cause.DWELL,
        model.hasOwnClocks()
            && (shown
                || differsFromControl(
                    scenario.withModel(model.withoutOwnClocks()), "The shape of the stays")));
    if (nearest().variablesDiffer()) {
      findCausesOfChance(analysis);
    }
  }

  private boolean refinedClosesMost() {
    ToDoubleFunction<GapTest> total =
        test -> gaps.significant().stream().mapToDouble(cell -> Math.abs(test.gap(cell))).sum();
    return total.applyAsDouble(nearest().gaps()) < (1 - CLOSES_MOST) * total.applyAsDouble(gaps);
  }

  /** The causes of the gap that even the {@link #nearest} equations leave. */
  private void findCausesOfChance(Analysis analysis) {
    Verdict left = nearest();
    name(Cause.EXTINCTION, left.showsExtinction());
    name(
        Cause.SWITCHING,
        left.accountsForGap(Fate.SWITCHED)
            || (left.accountsForGap(Fate.LATE) && analysis.equilibria().stable().size() > 1));
    // Shifting a curve is no evidence where a network gives the runs another shape.
    boolean rightShape =
        !causes.contains(Cause.CONTACTS) || (refined.isPresent() && left.reference().isExact());
    name(Cause.TIMING, takeOff.isPresent() && rightShape);
    name(
        Cause.TRIGGER,
        !scenario.triggers().isEmpty()
            && failures
                .attempt(
                    "The triggers were not tested as a cause of the gap.",
                    this::gapShrinksAtSetTimes)
                .orElse(false));
    name(Cause.FINITE_SIZE, takeOff.isEmpty() && noise.filter(this::explainsGap).isPresent());
    if (causes.isEmpty()) {
      RateKinks kinks = new RateKinks(ode);
      atKink =
          IntStream.rangeClosed(0, gaps.mostTelling().row())
              .anyMatch(row -> kinks.divide(runs, row));
      name(Cause.FINITE_SIZE, atKink);
    }
  }

  /**
   * Whether runs come much closer to the equations if their triggers fire when the equations' do.
   */
  private boolean gapShrinksAtSetTimes() {
    Trajectory path = nearest().reference().path();
    GapTest left = nearest().gaps();
    List<Event> timed =
        Stream.concat(
                scenario.events().stream().filter(event -> event.schedule().isPresent()),
                path.firings().stream().map(firing -> firing.event().at(firing.time())))
            .toList();
    Statistics control = controlRuns(scenario.withEvents(timed));
    GapTest.Cell telling = left.mostTelling();
    return left.significant().stream().anyMatch(cell -> differ(control, cell))
        && Math.abs(
                control.mean(telling.row(), telling.variable())
                    - path.value(telling.row(), telling.variable()))
            < (1 - Verdict.ACCOUNTS_FOR) * Math.abs(left.gap(telling));
  }

  /** Whether runs without one feature come out otherwise, where the ODE and the agents differ. */
  private boolean differsFromControl(Scenario control, String feature) {
    return failures
        .attempt(
            feature + " was not tested as a cause of the gap, because the runs without it failed.",
            () -> differsFromControl(control))
        .orElse(false);
  }

  private boolean differsFromControl(Scenario control) {
    Statistics others = controlRuns(control);
    return gaps.significant().stream().anyMatch(cell -> differ(others, cell));
  }

  private Statistics controlRuns(Scenario control) {
    EnsembleSettings settings =
        new EnsembleSettings(
            (int) Math.min(runs.runs(), MOST_CONTROL_RUNS),
            ~scenario.ensemble().seed(),
            scenario.ensemble().engine());
    return Ensemble.run(PreparedScenario.of(control.withEnsemble(settings)), 1, outcome -> {})
        .get(0);
  }

  private boolean differ(Statistics control, GapTest.Cell cell) {
    Summary others = control.at(cell.row(), cell.variable());
    return Math.abs(runs.mean(cell.row(), cell.variable()) - others.mean())
        > StrictMath.hypot(
            gaps.limit(cell), gaps.critical() * others.sd() / Math.sqrt((double) others.runs()));
  }

  private void name(Cause cause, boolean evident) {
    if (evident) {
      causes.add(cause);
    }
  }

  /** Whether the correction of order 1/scale closes most gaps, where the expansion holds. */
  private boolean explainsGap(NoisePrediction prediction) {
    int valid = causes.isEmpty() ? ode.size() : prediction.validRows();
    List<GapTest.Cell> cells =
        gaps.significant().stream()
            .filter(cell -> cell.row() < valid && prediction.converges(cell.row()))
            .toList();
    return 2
            * cells.stream()
                .filter(
                    cell ->
                        Math.abs(
                                runs.mean(cell.row(), cell.variable())
                                    - prediction.mean(cell.row(), cell.variable()))
                            < 0.6 * Math.abs(gaps.gap(cell)))
                .count()
        > cells.size();
  }

  /** Whether a variable or an output leaves the ODE by more than chance. */
  public boolean differs() {
    return plain.differs();
  }

  /** The same tests against the refined equations, if they were solved. */
  public Optional<Verdict> refined() {
    return refined;
  }

  /** The verdict against the equations that know most of the agents. */
  Verdict nearest() {
    return refined.orElse(plain);
  }

  /**
   * The share of the largest gap from the ODE that the refined equations close, if there is one.
   */
  public OptionalDouble gapClosed() {
    return refined.isPresent() && variablesDiffer() && plain.largestGap() > 0
        ? OptionalDouble.of(1 - nearest().largestGap() / plain.largestGap())
        : OptionalDouble.empty();
  }

  public List<OutputGapTest> outputs() {
    return plain.outputs();
  }

  /** Whether the agents followed rules. */
  boolean isRuled() {
    return ruled;
  }

  boolean variablesDiffer() {
    return plain.variablesDiffer();
  }

  /** Empty if the two agree, or if nothing explains the gap. */
  public Set<Cause> causes() {
    return Collections.unmodifiableSet(causes);
  }

  /** A warning for each prediction or test that could not be made. */
  public List<String> failures() {
    return failures.list();
  }

  public GapTest gaps() {
    return gaps;
  }

  public RunOutcomes fates() {
    return plain.reference().fates();
  }

  public Optional<NoisePrediction> noise() {
    return noise;
  }

  /** Why there is no {@link #noise}, as a clause. */
  public String reasonForNoPrediction() {
    return NoisePrediction.obstacle(scenario).orElse("their computation failed");
  }

  /** The chance of early die-out, by the branching process. */
  public OptionalDouble predictedDieOut() {
    return predictedDieOut;
  }

  /** Whether the population is large enough for {@link #predictedDieOut} to mean something. */
  public boolean dieOutIsPredictable() {
    double cases = scenario.model().prevalence(start.rounded(scenario.scale()).toArray());
    return predictedDieOut.stream()
        .anyMatch(
            chance -> StrictMath.pow(chance, fates().takeOffLevel() / cases) < SAFE_AFTER_TAKE_OFF);
  }

  Optional<TakeOffTimes> takeOff() {
    return takeOff;
  }

  /** Whether the agents agree with the ODE from the start that they really have. */
  boolean isRoundingAlone() {
    return roundingAlone;
  }

  /** Whether the evidence for a finite-size bias is a kink, and not the predicted shift. */
  boolean isAtKink() {
    return atKink;
  }

  /** The verdict and its causes in a few sentences. */
  public String explanation() {
    return new VerdictText(scenario, start, ode, this).text();
  }
}
