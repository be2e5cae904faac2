package epitwin.study.compare;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.run.Study;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts and their causes. */
class ComparisonTest {
  private static Comparison compare(Scenario scenario) {
    return Study.ofEquations(scenario).withRuns(2).starts().get(0).comparison().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "gap-finite-size, finite-size",
    "gap-extinction, extinction",
    "gap-timing, timing",
    "hospital, finite-size",
    "gap-switching, switching"
  })
  @Tag("slow")
  void eachSampleShowsItsCause(String sample, String causes) {
    assertThat(
            compare(Scenarios.file(sample)).causes().stream()
                .map(Words::label)
                .collect(joining(" ")))
        .isEqualTo(causes);
  }

  @Test
  void halfTheSmallOutbreaksDieOutAndTheRestFollowTheOde() {
    Comparison comparison =
        compare(
            Scenarios.of(
                Scenarios.SMALL_SEIR,
                "initial: {S: 999, I: 1}",
                "time: {end: 1000}",
                "ensemble: {runs: 4000}"));
    assertThat(comparison.predictedDieOut().orElseThrow()).isCloseTo(0.5, within(1e-9));
    assertThat(comparison.fates().share(RunOutcomes.Fate.EARLY))
        .isCloseTo(0.5, Tolerances.ofShare(0.5, 4000));
    assertThat(comparison.fates().end(RunOutcomes.Fate.FOLLOWS, 3).getMean())
        .isCloseTo(795, within(0.5 + Tolerances.ofMean(30, 2000).value));
  }

  @Test
  @Tag("slow")
  void overAThirdOfRunsBecomeEndemicWhereTheOdeDiesOut() {
    assertThat(compare(Scenarios.file("gap-switching")).fates().share(RunOutcomes.Fate.SWITCHED))
        .isBetween(1.0 / 3, 0.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{I: 2.4} | I from 2.4 to 2", "{S: 0.99, I: 0.01} | I from 0.01 to 0"})
  void aGapThatRoundingMakesIsCalledSo(String start, String moved) {
    Comparison comparison =
        compare(Scenarios.of("model: sir", "initial: " + start, "time: {end: 50}"));
    assertThat(comparison.causes()).containsExactly(Cause.FINITE_SIZE);
    assertThat(comparison.explanation()).contains(moved, "larger scale").doesNotContain("died out");
  }

  @Test
  void runsThatLoseTheInvadingStrainStayWithTheResident() {
    Comparison comparison =
        compare(
            Scenarios.of(
                Scenarios.model(
                    "S, A, B",
                    "A, B",
                    "a: S -> A @ 2*S*A/N",
                    "ra: A -> S @ A",
                    "b: S -> B @ 4*S*B/N",
                    "rb: B -> S @ B"),
                "initial: {S: 500, A: 499, B: 1}",
                "time: {end: 40}"));
    assertThat(comparison.causes()).contains(Cause.SWITCHING);
    // The invader's own reproduction number is 2.
    assertThat(comparison.fates().share(RunOutcomes.Fate.SWITCHED))
        .isCloseTo(0.5, Tolerances.ofShare(0.5, 200));
  }

  @Test
  void whatIsShedIsNoCase() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, B", "I, B", "i: S -> I @ S*B", "shed: -> B @ 50*I", "decay: B -> @ B"),
            "initial: {S: 9, I: 1}",
            "time: {end: 9}");
    assertThat(compare(scenario).fates().finalSizes().quantile(1)).isEqualTo(9);
  }

  @Test
  void branchingTheoryIsNotQuotedForAHandfulOfIndividuals() {
    Comparison comparison = compare(Scenarios.file("sirs-nonlinear-example-1").withScale(1));
    assertThat(comparison.causes()).contains(Cause.EXTINCTION);
    assertThat(comparison.explanation())
        .contains("does not hold")
        .doesNotContain("process predicts");
    assertThat(compare(Scenarios.file("gap-extinction")).explanation()).contains("predicts 50%");
  }

  @Test
  void eachStartIsJudgedAgainstTheEquilibriaOfItsOwnTotal() {
    Study study =
        Study.ofEquations(
                Scenarios.of(
                    "model: sis",
                    "initial: [{S: 90, I: 10}, {S: 1900, I: 100}]",
                    "time: {end: 100}"))
            .withRuns(2);
    assertThat(study.starts().get(1).comparison().orElseThrow().fates().attractorShares())
        .anySatisfy(
            (state, share) -> {
              assertThat(state.state().get(1)).isCloseTo(2000 * 2 / 3.0, within(1e-8));
              assertThat(share).isEqualTo(1);
            });
  }

  /** At a true rate of 1%, more than 12 alarms in 400 has a chance of 1 in 4000. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-> X @ 0 | X -> @ X | 50 | 20",
        "-> X @ X | X -> @ 1.3*X | 2 | 30",
        "-> X @ 0.1 | X -> @ X | 0 | 5",
        "-> X @ 1.2*X | X -> @ X | 3 | 100"
      })
  @Tag("slow")
  void falseAlarmsStayUnderOnePercentOnLinearModels(String gain, String loss, int start, int runs) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X", "", "gain: " + gain, "loss: " + loss),
            "initial: {X: " + start + "}",
            "time: {end: 10, step: 0.5}",
            "ensemble: {runs: " + runs + "}");
    Trajectory ode = Scenarios.ode(scenario);
    Optional<NoisePrediction> noise = NoisePrediction.of(scenario, scenario.starts().get(0));
    List<Statistics> ensembles =
        Ensemble.run(
            PreparedScenario.of(
                scenario.withStarts(Collections.nCopies(400, scenario.starts().get(0)))),
            2,
            outcome -> {});
    assertThat(
            ensembles.stream()
                .filter(each -> !new GapTest(scenario, ode, each, noise).significant().isEmpty())
                .count())
        .isLessThanOrEqualTo(12);
  }

  @Test
  void aPlantedErrorDiffersAndIsCalledUnexplained() {
    Scenario right = Scenarios.of(Scenarios.DECAY, "initial: {I: 1000}", "time: {end: 1}");
    Study study = Study.ofEquations(right);
    Study.Start start = study.starts().get(0);
    RunOutcomes fates = new RunOutcomes(right, study.analysis().equilibria(), start.curve());
    Statistics wrong =
        Ensemble.run(
                PreparedScenario.of(right.withModel(right.model().withParameter("gamma", 2.1))),
                2,
                fates)
            .get(0);
    assertThat(
            new Comparison(
                    right,
                    study.analysis(),
                    Reference.ofOde(start.ode(), start.outputs(), fates),
                    Optional.empty(),
                    wrong,
                    false)
                .explanation())
        .contains("differ", "unexplained");
    assertThat(compare(right).differs()).isFalse();
  }

  @Test
  @Tag("slow")
  void extinctionIsNamedHoweverFewTheRuns() {
    assertThat(compare(Scenarios.pitfall("rabies")).explanation())
        .startsWith("Too few runs to tell")
        .contains("Extinction", "35% of runs have died out");
  }

  @Test
  void runsThatAllDieInATroughAreExplainedByThatWithOneFigure() {
    Comparison comparison =
        compare(
            Scenarios.pitfall("virus")
                .withEnsemble(new EnsembleSettings(8, 1, EnsembleSettings.Engine.TAU_LEAP)));
    assertThat(comparison.causes()).contains(Cause.EXTINCTION);
    assertThat(comparison.explanation())
        .contains(
            "largest gap is "
                + Numbers.rounded(Math.abs(comparison.gaps().gap(comparison.gaps().widest())), 3));
  }
}
