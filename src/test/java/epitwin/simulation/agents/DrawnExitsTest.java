package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.equations.solvers.Trajectory;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.study.run.Study;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawnExitsTest {
  private static final int PEOPLE = 20_000;
  private static final String RECOVERY =
      "recovery: I -> R after gamma(mean=7, shape=4) with 1 - fatal";
  private static final String DEATH = "death: I -> D after fixed(12) with fatal";
  private static final String FATAL = "  parameters: {fatal: 0.3}";
  private static final String REST =
      "initial: {I: " + PEOPLE + "}\ntime: {end: 300, step: 1}\nensemble: {runs: 1, seed: 5}";

  private static String model(String... flows) {
    return Scenarios.model("I, R, D", "I", flows);
  }

  private static double last(Scenario scenario, String variable) {
    return Scenarios.outcomes(scenario)
        .get(0)
        .variables()
        .get(scenario.model().variables().indexOf(variable));
  }

  @Test
  void theAgentsAndEveryEquationGiveTheWrittenShare() {
    Scenario scenario = Scenarios.of(model(RECOVERY, DEATH), FATAL, REST);
    Study.Start start = Study.ofEquations(scenario).starts().get(0);
    assertThat(last(scenario, "D") / PEOPLE).isCloseTo(0.3, Tolerances.ofShare(0.3, PEOPLE));
    assertThat(start.ode().last()[2] / PEOPLE).isCloseTo(0.3, within(1e-8));
    assertThat(start.discrete().orElseThrow().last()[2] / PEOPLE).isCloseTo(0.3, within(1e-8));
    assertThat(start.ode().value(5, 0) / PEOPLE)
        .isCloseTo(Math.exp(-5 / (0.7 * 7 + 0.3 * 12)), within(1e-8));
    assertThat(Scenarios.outcomes(ScenarioReader.parse(ScenarioWriter.text(scenario))))
        .isEqualTo(Scenarios.outcomes(scenario));
  }

  @Test
  void otherExitsCompeteWithTheOneThatIsDrawn() {
    Scenario scenario =
        Scenarios.of(
            model(
                "recovery: I -> R after exponential(5) with 1 - fatal",
                DEATH,
                "leave: I -> @ 0.05*I",
                "limit: I -> after exponential(20)"),
            FATAL,
            REST);
    double dead = 0.3 * Math.exp(-0.1 * 12);
    double recovered = 0.7 * 0.2 / (0.2 + 0.1);
    assertThat(last(scenario, "D") / PEOPLE).isCloseTo(dead, Tolerances.ofShare(dead, PEOPLE));
    assertThat(last(scenario, "R") / PEOPLE)
        .isCloseTo(recovered, Tolerances.ofShare(recovered, PEOPLE));
  }

  @Test
  void aMoveKeepsTheExitThatWasDrawnInTheFirstStratum() {
    Scenario scenario =
        Scenarios.of(
            model(RECOVERY, DEATH),
            "  strata: {age: [young, old]}",
            "  parameters: {fatal: {by: age, values: [0.3, 1]}}",
            "  moves: {ageing: {along: age, rate: 5}}",
            REST.replace("{I:", "{'I[young]':"));
    assertThat(last(scenario, "D[old]") / PEOPLE).isCloseTo(0.3, Tolerances.ofShare(0.3, PEOPLE));
  }

  @Test
  void eachStratumDrawsAmongItsOwnExits() {
    Scenario scenario =
        Scenarios.of(
            model(RECOVERY, "death: I[old] -> D after fixed(12) with fatal"),
            "  strata: {age: [young, old]}",
            "  parameters: {fatal: {by: age, values: [0, 0.3]}}",
            REST.replace("{I:", "{'I[young]': 100, 'I[old]':"));
    Trajectory ode = Scenarios.ode(scenario);
    assertThat(ode.value(7, 0)).isCloseTo(100 / Math.E, within(1e-6));
    assertThat(ode.last()[5] / PEOPLE).isCloseTo(0.3, within(1e-8));
    assertThat(last(scenario, "R[young]")).isEqualTo(100);
  }

  @Test
  void anEventMayChangeTheChancesOnlyTogether() {
    String scenario =
        Scenarios.text(
            Scenarios.model(
                "S, I, R, D",
                "I",
                "a: S -> I after fixed(2)",
                "b: I -> R after fixed(1) with p",
                "c: I -> D after fixed(1) with q"),
            "  parameters: {p: 1, q: 0}",
            REST.replace("{I:", "{S:"));
    Scenario together = Scenarios.of(scenario, "events: [{at: 1, set: {p: 0, q: 1}}]");
    assertThat(ScenarioWarnings.of(together)).isEmpty();
    assertThat(last(together, "D")).isEqualTo(PEOPLE);
    Scenario alone = Scenarios.of(scenario, "events: [{at: 1, set: {q: 0.5}}]");
    assertThat(ScenarioWarnings.of(alone)).singleElement().asString().contains("add up to 1.5");
    assertThatThrownBy(() -> Scenarios.ode(alone))
        .hasMessageContaining("at time 1")
        .hasMessageContaining("add up to 1.5");
    assertThatThrownBy(
            () -> Scenarios.ode(Scenarios.of(scenario, "events: [{when: R > 5, set: {p: p/2}}]")))
        .hasMessageContaining("add up to 0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "after fixed(3) with 0.4|add up to 1.1",
        "after fixed(3)|add up to 0.7",
        "after fixed(3) with 30|:6:39: Flow \"death\" has the chance 30",
        "after fixed(3) with I/N|may depend only on parameters",
        "after fixed(3) with|A value is missing",
        "after fixed(3) with fatl|Did you mean \"fatal\"",
        "@ 0.1*I with fatal|after exponential"
      })
  void aFaultyChanceIsRefusedWithARemedy(String timing, String message) {
    assertThatThrownBy(() -> Scenarios.of(model(RECOVERY, "death: I -> D " + timing), FATAL, REST))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("test.yaml:")
        .hasMessageContaining(message);
  }

  @Test
  void withIsStillAName() {
    Scenario scenario =
        Scenarios.of(
            model("a: I -> R after gamma((with), with) with with", "b: I -> D @ (1)*with * I"),
            "  parameters: {with: 1}",
            REST);
    assertThat(last(scenario, "D") / PEOPLE).isCloseTo(0.5, Tolerances.ofShare(0.5, PEOPLE));
  }

  @Test
  void onlyAClockThatEverybodyHasCanHideAnother() {
    String tied = "a: I -> R after fixed(12) with 1 - fatal";
    assertThat(ScenarioWarnings.of(Scenarios.of(model(tied, DEATH), FATAL, REST))).isEmpty();
    assertThat(
            ScenarioWarnings.of(
                Scenarios.of(model(RECOVERY, DEATH, "c: I -> after fixed(9)"), FATAL, REST)))
        .singleElement()
        .asString()
        .contains("\"death\" never fires");
  }
}
