package epitwin.study.compare;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.run.Study;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The agents against the equations that know the network or the own clocks. */
class RefinedVerdictTest {
  private static Comparison compare(String... lines) {
    Study study = Study.ofEquations(Scenarios.of(lines)).withRuns(2);
    assertThat(study.warnings()).isEmpty();
    return study.starts().get(0).comparison().orElseThrow();
  }

  private static String sir(double beta, String recovery) {
    return Scenarios.model(
        "S, I, R", "I", "infection: S -> I @ " + beta + "*S*I/N", "recovery: I -> R " + recovery);
  }

  private static Trajectory refined(Scenario scenario) {
    return Study.ofEquations(scenario).starts().get(0).refined().orElseThrow().path();
  }

  @Test
  void aRandomNetworkExplainsTheWholeGap() {
    Comparison comparison =
        compare(
            sir(0.8, "@ 0.2*I"),
            "initial: {S: 1800, I: 200}",
            "contacts: {network: erdos-renyi, degree: 4}",
            "time: {end: 30, step: 2}",
            "outputs: {cases: new(infection)}",
            "ensemble: {runs: 30}");
    assertThat(comparison.causes()).containsExactly(Cause.CONTACTS);
    assertThat(comparison.refined().orElseThrow().differs()).isFalse();
    assertThat(comparison.gapClosed().orElseThrow()).isGreaterThan(0.9);
    assertThat(comparison.explanation())
        .startsWith(
            "The agents differ from the ODE because of the network, and they agree with the pair"
                + " equations.")
        .doesNotContain("approximation", "unexplained");
  }

  @Test
  void onAGridTheyAreCalledAnApproximationThatLeavesAGap() {
    Comparison comparison =
        compare(
            sir(0.8, "@ 0.2*I"),
            "initial: {S: 890, I: 10}",
            "contacts: {network: grid, degree: 8}",
            "time: {end: 40, step: 2}",
            "ensemble: {runs: 30}");
    assertThat(comparison.causes()).containsExactly(Cause.CONTACTS);
    assertThat(comparison.explanation())
        .contains("differ from the pair equations too", "only an approximation", "unexplained");
  }

  /** R0 is 4/3 in the ODE, and 4*exp(-2) = 0.54 with the latency of fixed length. */
  @Test
  void dyingOutAsTheRefinedEquationsDoIsNotBlamedOnChance() {
    Comparison comparison =
        compare(
            Scenarios.model(
                "S, E, I",
                "E, I",
                "infection: S -> E @ 4*S*I/N",
                "onset: E -> I after fixed(2)",
                "loss: E -> S @ E",
                "recovery: I -> S @ I"),
            "initial: {S: 4900, I: 100}",
            "time: {end: 60, step: 3}",
            "ensemble: {runs: 30}");
    assertThat(comparison.fates().extinctShare()).isGreaterThan(0.9);
    assertThat(comparison.causes()).containsExactly(Cause.DWELL);
    assertThat(comparison.explanation())
        .contains("agree with the renewal equations")
        .doesNotContain("Extinction");
  }

  @Test
  void extinctionIsNamedAsWhatTheyLeave() {
    Comparison comparison =
        compare(
            sir(0.3, "after fixed(5)"),
            "initial: {S: 1999, I: 1}",
            "time: {end: 120, step: 4}",
            "ensemble: {runs: 100}");
    assertThat(comparison.causes()).contains(Cause.DWELL, Cause.EXTINCTION);
    assertThat(comparison.refined().orElseThrow().differs()).isTrue();
  }

  /**
   * The models are linear, so the equations are the exact mean, down to the last few cases. At a
   * true rate of 1%, more than 12 alarms in 400 has a chance of 1 in 4000.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-> X @ 0 | fixed(1) | 50 | 20",
        "-> X @ 0.7*X | gamma(mean=1, shape=3) | 2 | 30",
        "-> X @ 0.6*X | fixed(1) | 20 | 30",
        "-> X @ 0.1 | lognormal(mean=1, sd=0.5) | 0 | 5"
      })
  void falseAlarmsStayUnderOnePercent(String gain, String stay, int start, int runs) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X", "", "gain: " + gain, "loss: X -> after " + stay),
            "initial: {X: " + start + "}",
            "time: {end: 10, step: 0.5}",
            "ensemble: {runs: " + runs + "}");
    Trajectory path = refined(scenario);
    List<Statistics> ensembles =
        Ensemble.run(
            PreparedScenario.of(
                scenario.withStarts(Collections.nCopies(400, scenario.starts().get(0)))),
            2,
            outcome -> {});
    assertThat(
            ensembles.stream()
                .filter(each -> !GapTest.ofRefined(scenario, path, each).significant().isEmpty())
                .count())
        .isLessThanOrEqualTo(12);
  }

  @Test
  void aStayThatIsFivePercentOffIsCaught() {
    String rest = "initial: {S: 1800, I: 200}\ntime: {end: 30}\nensemble: {runs: 30}";
    Scenario right = Scenarios.of(sir(0.3, "after gamma(mean=5, shape=4)"), rest);
    Statistics wrong =
        Scenarios.runs(Scenarios.of(sir(0.3, "after gamma(mean=5.25, shape=4)"), rest));
    assertThat(GapTest.ofRefined(right, refined(right), wrong).significant()).isNotEmpty();
  }
}
