package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions that sit on their threshold, or that only rounding would turn. */
class ThresholdsTest {
  private static Scenario sir(String condition, String... more) {
    return Scenarios.of(
        Scenarios.model("S, I, R", "I", "inf: S -> I @ beta*S*I/N", "rec: I -> R @ gamma*I"),
        "  parameters: {beta: 0.5, gamma: 0.2, fired: 0}",
        "time: {end: 20, step: 10}",
        "outputs: {count: fired}",
        "discrete: {method: backward-euler, step: 1}",
        "events: [{at: 3, chance: 0.1, from: S, to: R},",
        "  {when: '" + condition + "', set: {fired: fired + 1}}]",
        more.length == 0 ? "initial: {S: 990, I: 10}" : String.join("\n", more));
  }

  private static Scenario drained(String rate, String events) {
    return Scenarios.of(
        Scenarios.model("I, R", "I", "rec: I -> R @ " + rate),
        "  parameters: {seen: 0}",
        "initial: {I: 10}",
        "time: {end: 60, step: 60}",
        "discrete: {method: backward-euler, step: 0.05}",
        "events: [" + events + "]");
  }

  private static Trajectory map(Scenario scenario) {
    return ScenarioSolver.map(
        scenario, scenario.discrete().orElseThrow(), scenario.starts().get(0));
  }

  private static double[] times(Trajectory solution) {
    return solution.firings().stream().mapToDouble(Trajectory.Firing::time).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R > 0", "t > 0", "total(inf) > 0", "sin(t/58) > 0", "S < 990"})
  void aConditionOnItsThresholdFiresJustAfterTheStart(String condition) {
    Scenario scenario = sir(condition);
    assertThat(times(Scenarios.ode(scenario))).containsExactly(new double[] {0}, within(1e-8));
    assertThat(times(map(scenario))).containsExactly(1);
  }

  @Test
  void aConditionThatHoldsForAnInstantFiresEachTime() {
    assertThat(times(Scenarios.ode(sir("mod(t, 7) <= 0")))).containsExactly(0, 7, 14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "counts", "tau-leap"})
  void theEnginesAgreeWhateverTheScale(String engine) {
    String[] conditions = {"t > 0", "mod(t, 7) <= 0", "N < 1", "N > 1", "N >= 1"};
    int[] firings = {1, 3, 0, 0, 1};
    for (int k = 0; k < conditions.length; k++) {
      int expected = firings[k];
      assertThat(
              Scenarios.outcomes(
                  sir(
                      conditions[k],
                      "initial: {S: 0.7, I: 0.2, R: 0.1}",
                      "scale: 100",
                      "ensemble: {runs: 2, engine: " + engine + "}")))
          .as(conditions[k])
          .allSatisfy(run -> assertThat(run.outputs().get(0)).isEqualTo(expected));
    }
  }

  @ParameterizedTest
  @CsvSource({"N < 1000, 0", "log(N/1000) > 0, 0", "N >= 1000, 1", "N <= 1000 and t > 5, 1"})
  void roundingTurnsNoCondition(String condition, int firings) {
    assertThat(Scenarios.ode(sir(condition)).firings()).hasSize(firings);
    assertThat(map(sir(condition)).firings()).hasSize(firings);
  }

  @Test
  void anEquilibriumIsNeverPassed() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S", "", "birth: -> S @ 300", "death: S -> @ 0.3*S"),
            "initial: {S: 10}",
            "time: {end: 2000, step: 2000}",
            "events: [{when: S > 1000, set: {S: 0}}]");
    assertThat(Scenarios.ode(scenario).firings()).isEmpty();
  }

  @Test
  void anEventFindsItsThresholdReached() {
    Scenario scenario = drained("I", "{when: R >= 5, once: true, move: R - 5, from: R}");
    assertThat(times(Scenarios.ode(scenario)))
        .containsExactly(new double[] {Math.log(2)}, within(1e-10));
  }

  @Test
  void decayNeverEmptiesACompartment() {
    Scenario scenario = drained("20*I", "{when: I <= 0, set: {seen: t}}");
    for (Trajectory solution : new Trajectory[] {Scenarios.ode(scenario), map(scenario)}) {
      assertThat(solution.last()[0]).isZero();
      assertThat(solution.firings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"set: {I: 0} | 1", "move: I, from: I | 1", "chance: 0.5, from: I | 0"})
  void anEventCanEmptyWhatHasDecayed(String change, int firings) {
    Scenario scenario = drained("20*I", "{at: 50, " + change + "}, {when: I <= 0, set: {seen: t}}");
    assertThat(Scenarios.ode(scenario).firings()).hasSize(firings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"I <= 0", "R >= 10"})
  void aConstantDrainEmptiesIt(String condition) {
    Scenario scenario = drained("2", "{when: " + condition + ", set: {seen: t}}");
    assertThat(times(Scenarios.ode(scenario))).containsExactly(new double[] {5}, within(1e-6));
  }
}
