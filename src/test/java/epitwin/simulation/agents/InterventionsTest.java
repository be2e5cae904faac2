package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.analysis.Analysis;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.run.Findings;
import epitwin.study.run.Study;
import epitwin.testing.MasterEquation;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events and rates that depend on time, in every solver. */
class InterventionsTest {
  private static Study.Start study(String... lines) {
    return Study.ofEquations(Scenarios.of(lines)).withRuns(2).starts().get(0);
  }

  /**
   * Checks a decay from I = {@code cases}, in which each survives to the end with a known chance.
   */
  private static void assertSurvival(Study.Start start, int cases, double chance) {
    Statistics runs = start.ensemble().orElseThrow();
    assertThat(start.ode().last()[0] / cases).isCloseTo(chance, within(1e-8));
    assertThat(runs.mean(runs.rows() - 1, 0) / cases)
        .isCloseTo(chance, Tolerances.ofShare(chance, cases * runs.runs()));
    assertThat(
            start.comparison().orElseThrow().noise().orElseThrow().sd(runs.rows() - 1, 0)
                / Math.sqrt(cases * chance * (1 - chance)))
        .isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t*I | 1000 | 1 | 200",
        "t*I | 1 | 0.1 | 40000",
        "I*0.5*(1 + cos(20*pi*t)) | 100 | 1 | 1000",
        "if(t > 0.75, 2*I, 0) | 100 | 1 | 1000"
      })
  void aRateIsNeverFrozenBetweenEvents(String rate, int cases, double step, int runs) {
    assertSurvival(
        study(
            Scenarios.model("I, R", "I", "cure: I -> R @ " + rate),
            "initial: {I: " + cases + "}",
            "time: {end: 1, step: " + step + "}",
            "ensemble: {runs: " + runs + "}"),
        cases,
        Math.exp(-0.5));
  }

  @Test
  void noSolverStepsOverAPulse() {
    String rest = "initial: {I: 1000}\ntime: {end: 1000, step: 1000}";
    Study.Start events =
        study(
            Scenarios.DECAY,
            "parameters: {gamma: 0}",
            rest,
            "events: [{at: 500, set: {gamma: 10}}, {at: 500.1, set: {gamma: 0}}]");
    assertSurvival(events, 1000, Math.exp(-1));
    assertThat(events.discrete().orElseThrow().last()[0]).isCloseTo(500, within(1e-6));
    assertSurvival(
        study(Scenarios.DECAY, "define: {gamma: 'if(t > 501 and t < 501.1, 10, 0)'}", rest),
        1000,
        Math.exp(-1));
  }

  @Test
  void eventsAddNoRowsAndShowInTheRowOfTheirTime() {
    Study.Start start =
        study(
            Scenarios.DECAY,
            "parameters: {gamma: 0}",
            "initial: {I: 10}",
            "time: {end: 1, step: 0.1}",
            "events: [{at: 0, set: {I: 20}}, {at: 0.3, move: I/2, from: I, to: R}, {at: 0.3, set:"
                + " {R: R + 1}}, {at: 1, set: {I: R, R: I}}]");
    double[] expected = {20, 20, 20, 10, 10, 10, 10, 10, 10, 10, 11};
    Statistics runs = start.ensemble().orElseThrow();
    assertThat(
            List.of(
                start.ode().column(0),
                start.discrete().orElseThrow().column(0),
                runs.overTime(row -> runs.mean(row, 0))))
        .allMatch(column -> Arrays.equals(column, expected));
  }

  @Test
  void casesThatArriveAfterDieOutSpread() {
    Statistics runs =
        study(
                Scenarios.SMALL_SEIR,
                "initial: {S: 100}",
                "time: {end: 100, step: 50}",
                "events: [{at: 50, move: 5, from: S, to: I}]")
            .ensemble()
            .orElseThrow();
    assertThat(runs.mean(1, 2)).isEqualTo(5);
    assertThat(runs.mean(2, 3)).isBetween(5.5, 7.0);
  }

  @Test
  void manyEventsOfLessThanOneIndividualAddUp() {
    Statistics runs =
        study(
                "model: sir",
                "initial: {S: 1000}",
                "time: {end: 100}",
                "events: [{at: 1, every: 1, move: 0.4, from: S, to: R}]")
            .ensemble()
            .orElseThrow();
    assertThat(runs.mean(100, 2) / 100).isCloseTo(0.4, Tolerances.ofShare(0.4, 100 * runs.runs()));
  }

  /** While nothing can happen every window of time fits, and must not grow without end. */
  @ParameterizedTest
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(strings = {"after fixed(1)", "@ (1 + t/1000)*I", "@ exp(t/100)*I"})
  void aRunEndsAfterALongIdleStretchOfEvents(String cure) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I, R", "I", "arrive: S -> I @ S/300", "cure: I -> R " + cure),
            "initial: {S: 1}",
            "time: {end: 9000, step: 9000}",
            "ensemble: {runs: 5}",
            "events: [{at: 0, every: 0.01, until: 12, move: 0, to: R}]");
    assertThat(Scenarios.runs(scenario).mean(1, 2)).isEqualTo(1);
  }

  @Test
  void noPeakIsTakenFromTheMiddleOfAnEvent() {
    assertThat(
            Scenarios.outcomes(
                Scenarios.of(
                    "model: seir",
                    "initial: {I: 100}",
                    "time: {end: 9}",
                    "events: [{at: 0, set: {E: 100, I: 0}}]")))
        .allMatch(run -> run.peakInfected() == 100);
  }

  @Test
  void aNetworkHasRoomForVisitorsBetweenOutputTimes() {
    assertThat(
            Scenarios.runs(
                    Scenarios.of(
                        "model: sir",
                        "initial: {S: 90}",
                        "time: {end: 1000}",
                        "ensemble: {runs: 1}",
                        "contacts: {network: erdos-renyi, degree: 4}",
                        "events: [{at: 101, move: 500, to: S}, {at: 104, move: 499, from: S}]"))
                .mean(100, 0))
        .isEqualTo(91);
  }

  @Test
  void aCampaignNeverOverdraws() {
    Study.Start start =
        study(
            "model: sir",
            "initial: {S: 100}",
            "time: {end: 12}",
            "events: [{at: 1, every: 1, until: 10, move: 30, from: S, to: R}]");
    assertThat(start.ode().last()).startsWith(0, 0, 100);
    assertThat(start.ensemble().orElseThrow().mean(100, 2)).isEqualTo(100);
  }

  @Test
  void aSeasonalModelClaimsNoEquilibria() {
    Analysis analysis = Findings.of(Scenarios.file("seasons")).analysis();
    assertThat(analysis.equilibria().list()).isEmpty();
    assertThat(analysis.r0().sentence()).contains("new cases arise even when nobody is infected");
  }

  @Test
  void thinningMatchesTheMasterEquation() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I", "I", "i: S -> I @ if(t < 99, 3, 0)*S*I/N/(1 + I)", "r: I -> S @ I"),
            "initial: {S: 2.7, I: 0.3}",
            "scale: 100",
            "time: {end: 2, step: 2}",
            "ensemble: {runs: 8000}");
    MasterEquation exact = new MasterEquation(scenario, 300);
    assertThat(Scenarios.runs(scenario).mean(1, 1))
        .isCloseTo(exact.mean(1), Tolerances.ofMean(exact.sd(1), 8000));
  }
}
