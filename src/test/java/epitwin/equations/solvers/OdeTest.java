package epitwin.equations.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import epitwin.base.errors.ComputationException;
import epitwin.model.Scenario;
import epitwin.study.run.Study;
import epitwin.testing.Reference;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ODE against independent values and closed forms. */
class OdeTest {
  static Stream<Named<JsonNode>> published() {
    return Reference.cases("deterministic");
  }

  @ParameterizedTest
  @MethodSource("published")
  void matchesTheReference(JsonNode example) {
    Scenario scenario = Reference.scenario(example, "time: {end: 20, step: 1}");
    Study.Start start = Study.ofEquations(scenario).starts().get(0);
    for (int time : List.of(1, 5, 20)) {
      Reference.assertState(
          scenario.model(),
          start.ode().row(time),
          example.get("ode_at_time").get(String.valueOf(time)),
          1e-8);
      Reference.assertState(
          scenario.model(),
          start.discrete().orElseThrow().row(time),
          example.get("backward_euler_at_step").get(String.valueOf(time)),
          1e-9);
    }
  }

  @Test
  void staysRelativelyExactAsTheInfectionAllButVanishes() {
    double[] end =
        Scenarios.ode(
                Scenarios.of(Scenarios.DECAY, "initial: {I: 1000}", "time: {end: 40, step: 40}"))
            .last();
    assertThat(end[0] / (1000 * Math.exp(-80))).isCloseTo(1, within(1e-8));
  }

  @Test
  void competingExitsShareTheLoss() {
    double[] end =
        Scenarios.ode(
                Scenarios.of(
                    Scenarios.model("I, R", "I", "a: I -> R @ 0.5*I", "b: I -> @ 0.5*I"),
                    "initial: {I: 1000}",
                    "time: {end: 1}"))
            .last();
    double each = 500 * (1 - Math.exp(-1));
    assertThat(end)
        .containsExactly(new double[] {1000 * Math.exp(-1), each, each, each}, within(1e-6));
  }

  @Test
  void solvesAStiffSystem() {
    double[] end =
        Scenarios.ode(
                Scenarios.of(
                    Scenarios.SMALL_SEIR,
                    "parameters: {epsilon: 1e6}",
                    "initial: {S: 990, I: 10}",
                    "time: {end: 100}"))
            .last();
    assertThat(end[0]).isCloseTo(199.797, within(5e-4));
    assertThat(end[0] / (990 * Math.exp(-0.002 * end[3])))
        .as("the SEIR's first integral")
        .isCloseTo(1, within(1e-8));
  }

  @Test
  void aStiffSystemWithoutCasesNeverGainsOne() {
    double[] end =
        Scenarios.ode(
                Scenarios.of(
                    "model: seir-treatment",
                    "parameters: {d: 1e5, A: 1e8, beta: 1e9}",
                    "initial: {S: 1, R: 3}",
                    "time: {end: 100}"))
            .last();
    assertThat(Arrays.copyOf(end, 3))
        .containsExactly(new double[] {1000, 0, 0}, within(1e-9))
        .endsWith(0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "if(I > 0, 3, 0)"})
  void anEmptiedCompartmentPassesOnJustWhatFlowsIn(String rate) {
    Trajectory ode =
        Scenarios.ode(
            Scenarios.of(
                Scenarios.model("I, R", "", "arrival: -> I @ 1", "cure: I -> R @ " + rate),
                "initial: {I: 5}",
                "time: {end: 10, step: 1}"));
    assertThat(ode.row(2)).containsExactly(new double[] {1, 6, 2, 6}, within(1e-8));
    assertThat(ode.last()).containsExactly(new double[] {0, 15, 10, 15}, within(1e-8));
  }

  @Test
  void staysOnAThresholdThatPushesFromBothSidesUntilItLetsGo() {
    // The inflow 4 exp(-t/4) holds I at 2 until it falls to the lower outflow of 1.
    Trajectory ode =
        Scenarios.ode(
            Scenarios.of(
                Scenarios.model("E, I", "", "onset: E -> I @ E/4", "cure: I -> @ if(I > 2, 5, 1)"),
                "initial: {E: 16, I: 1}",
                "time: {end: 8, step: 1}"));
    assertThat(ode.value(3, 1)).isCloseTo(2, within(2e-8));
    assertThat(ode.value(3, 3)).isCloseTo(15 - 16 * Math.exp(-0.75), within(1e-7));
    assertThat(ode.value(8, 1))
        .isCloseTo(2 + 4 - 16 * Math.exp(-2) - (8 - 4 * Math.log(4)), within(2e-8));
  }

  @Test
  void aBlowUpEndsWithAMessage() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X", "", "birth: -> X @ X^2"), "initial: {X: 1}", "time: {end: 2}");
    assertThatThrownBy(() -> Scenarios.ode(scenario))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("time 1");
  }

  @Test
  void aRateThatTurnsNegativeNamesItsFlow() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X, Y", "", "fill: -> X @ 1", "odd: -> Y @ 2 - X"),
            "initial: {X: 0}",
            "time: {end: 3}");
    assertThatThrownBy(() -> Scenarios.ode(scenario))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("flow \"odd\"");
  }
}
