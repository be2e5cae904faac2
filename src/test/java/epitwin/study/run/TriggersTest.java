package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.ComputationException;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.Cause;
import epitwin.study.compare.Comparison;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events with a condition or a chance, in the ODE, the map and every engine. */
class TriggersTest {
  private static final String BIRTHS =
      Scenarios.model("X, Y", "", "birth: -> X @ b") + "\n  parameters: {b: 100, seen: 0}";

  private static Trajectory ode(String... lines) {
    Scenario scenario = Scenarios.of(lines);
    return ScenarioSolver.ode(scenario, scenario.starts().get(0), scenario.time().times());
  }

  private static String engine(String engine, int runs) {
    return "ensemble: {engine: " + engine + ", runs: " + runs + "}";
  }

  @Test
  void theOdeFiresAtTheRootOfItsCondition() {
    Trajectory ode =
        ode(
            Scenarios.DECAY,
            "initial: {I: 1000}",
            "time: {end: 9}",
            "events: [{when: I < 10, set: {gamma: 0}}]");
    assertThat(ode.firings())
        .singleElement()
        .satisfies(firing -> assertThat(firing.time()).isCloseTo(Math.log(100) / 2, within(1e-11)));
    assertThat(ode.last()[0]).isCloseTo(10, within(1e-9));
  }

  @Test
  void aConditionThatHoldsOnlyAtTheVeryPeakIsFound() {
    double peak = 1000 - 400 - 400 * Math.log(990 / 400.0);
    for (double margin : new double[] {-1e-5, 1e-5}) {
      assertThat(
              ode(
                      "model: sir",
                      "parameters: {beta: 0.5, gamma: 0.2}",
                      "initial: {S: 990, I: 10}",
                      "time: {end: 99, step: 99}",
                      "events: [{when: I > " + (peak + margin) + ", set: {gamma: 0.2}}]")
                  .firings())
          .hasSize(margin < 0 ? 1 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"agents, 1", "counts, 1", "tau-leap, 1", "tau-leap, 100000"})
  void runsFireAtTheVeryEventThatMakesTheConditionTrue(String engine, int scale) {
    assertThat(
            Scenarios.outcomes(
                Scenarios.of(
                    BIRTHS,
                    "initial: {X: 0}",
                    "time: {end: 30}",
                    "scale: " + scale,
                    engine(engine, 20),
                    "events: [{when: total(birth) > 777, set: {b: 0}}]")))
        .allSatisfy(
            run ->
                assertThat(Math.round(run.variables().get(0) * scale)).isEqualTo(777L * scale + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "counts", "tau-leap"})
  void aConditionOfTheTimeFiresBetweenEvents(String engine) {
    Scenario scenario =
        Scenarios.of(
            BIRTHS,
            "initial: {X: 0}",
            "time: {end: 20, step: 20}",
            engine(engine, 3),
            "parameters: {b: 0.1}",
            "events: [{when: 'mod(t, 7) > 5.25 and X >= 0', set: {Y: Y + 1, seen: t}}]",
            "outputs: {last: seen}");
    assertThat(Scenarios.outcomes(scenario))
        .allSatisfy(
            run -> {
              assertThat(run.variables().get(1)).isEqualTo(3);
              assertThat(run.outputs().get(0)).isEqualTo(Math.nextUp(19.25));
            });
    assertThat(
            Scenarios.ode(scenario).firings().stream()
                .mapToDouble(Trajectory.Firing::time)
                .toArray())
        .containsExactly(new double[] {5.25, 12.25, 19.25}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"@ 0.2*I", "after gamma(5, 2)"})
  void aTriggerThatNeverFiresLeavesTheRunsAsTheyAre(String recovery) {
    String text =
        Scenarios.text(
            Scenarios.model("S, I, R", "I", "i: S -> I @ 0.5*S*I/N", "r: I -> R " + recovery),
            "initial: {S: 990, I: 10}",
            "time: {end: 60}",
            engine("agents", 10));
    assertThat(
            Scenarios.outcomes(
                Scenarios.of(text, "events: [{when: I > 900 - t, move: 1, from: S}]")))
        .isEqualTo(Scenarios.outcomes(Scenarios.of(text)));
  }

  @ParameterizedTest
  @CsvSource({"false, 11", "true, 1"})
  void aTriggerFiresAtTheStartAndAgainUnlessOnce(boolean once, int times) {
    Scenario scenario =
        Scenarios.of(
            BIRTHS,
            "initial: {X: 150}",
            "time: {end: 9.75}",
            "scale: 1000",
            engine("counts", 3),
            "discrete: {step: 0.25}",
            "events: [{when: X >= 100, once: " + once + ", set: {X: X - 100, Y: Y + 1}}]");
    Study.Start start = Study.ofEquations(scenario).withRuns(1).starts().get(0);
    assertThat(
            List.of(
                start.ode().last()[1],
                start.discrete().orElseThrow().last()[1],
                start.ensemble().orElseThrow().mean(100, 1)))
        .containsOnly((double) times);
  }

  @Test
  void triggersThatChaseEachOtherEndWithAMessage() {
    Scenario instant =
        Scenarios.of(
            BIRTHS,
            "initial: {X: 5}",
            "time: {end: 1}",
            "events: [{when: X > 1, move: X, from: X, to: Y}, {when: Y > 1, move: Y, from: Y, to:"
                + " X}]");
    Scenario sliding =
        Scenarios.of(
            "model: sis",
            "initial: {S: 990, I: 10}",
            "time: {end: 99}",
            "events: [{when: I > 100, set: {beta: 0}}, {when: I < 100, set: {beta: 1}}]");
    assertThat(
            List.<Runnable>of(
                () -> Scenarios.ode(instant),
                () -> Scenarios.runs(instant),
                () -> Scenarios.ode(sliding)))
        .allSatisfy(
            work ->
                assertThatThrownBy(work::run)
                    .isInstanceOf(ComputationException.class)
                    .hasMessageContainingAll("chase each other", "test.yaml:"));
  }

  @ParameterizedTest
  @CsvSource({"agents, 100", "counts, 100", "tau-leap, 1e12"})
  void aChanceMovesABinomialNumber(String engine, double people) {
    Scenario scenario =
        Scenarios.of(
            BIRTHS,
            "parameters: {b: 0}",
            "initial: {X: " + people + "}",
            "time: {end: 1, step: 1}",
            engine(engine, 4000),
            "events: [{at: 1, chance: 0.1, from: X, to: Y}]");
    Statistics runs = Scenarios.runs(scenario);
    double sd = Math.sqrt(people * 0.09);
    assertThat(runs.mean(1, 1)).isCloseTo(0.1 * people, Tolerances.ofMean(sd, 4000));
    assertThat(runs.sd(1, 1)).isCloseTo(sd, Tolerances.ofSd(sd, 3 + 0.46 / (sd * sd), 4000));
    assertThat(Scenarios.ode(scenario).last()[1]).isEqualTo(0.1 * people);
  }

  @Test
  void runsThatMeetAThresholdAtTheirOwnTimesHaveThatAsACause() {
    Comparison comparison =
        Study.ofEquations(
                Scenarios.of(
                    Scenarios.model("X, Y", "", "x: -> X @ 1", "y: -> Y @ on")
                        + "\n  parameters: {on: 0}",
                    "initial: {X: 0}",
                    "time: {end: 10}",
                    engine("counts", 2000),
                    "events: [{when: X >= 5, set: {on: 100}}]"))
            .withRuns(2)
            .starts()
            .get(0)
            .comparison()
            .orElseThrow();
    assertThat(comparison.causes()).containsExactly(Cause.TRIGGER);
  }
}
