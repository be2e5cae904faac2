package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as the solvers see them. */
class TimeTablesTest {
  private static Scenario arrivals(String between, String engine) {
    return Scenarios.of(
        Scenarios.model("X", "", "birth: -> X @ rate"),
        "tables: {rate: {points: {1: 10, 3: 50, 4: 0}, between: " + between + "}}",
        "initial: {X: 0}",
        "scale: 10",
        "time: {end: 6, step: 6}",
        "ensemble: {runs: 1000, engine: " + engine + "}");
  }

  @ParameterizedTest
  @CsvSource({
    "step, 80, agents",
    "step, 80, tau-leap",
    "linear, 95, counts",
    "linear, 95, tau-leap"
  })
  void arrivalsArePoissonWithTheAreaUnderTheTable(String between, double area, String engine) {
    Scenario scenario = arrivals(between, engine);
    assertThat(Scenarios.ode(scenario).last()[0]).isCloseTo(area, within(1e-9));
    assertThat(Scenarios.runs(scenario).mean(1, 0))
        .isCloseTo(area, Tolerances.ofMean(Math.sqrt(area / 10), 1000));
  }

  @Test
  void aStepTableGivesTheVeryRunsOfItsEvents() {
    String sir = "model: sir\ninitial: {S: 990, I: 10}\ntime: {end: 60}\nensemble: {runs: 20}";
    assertThat(
            Scenarios.outcomes(
                Scenarios.of(sir, "tables: {beta: {points: {0: 0.5, 10: 0.1, 20: 0.4}}}")))
        .isEqualTo(
            Scenarios.outcomes(
                Scenarios.of(
                    sir,
                    "parameters: {beta: 0.5}",
                    "events: [{at: 10, set: {beta: 0.1}}, {at: 20, set: {beta: 0.4}}]")));
  }

  @Test
  void r0HoldsATableAtItsFirstValue() {
    assertThat(
            Scenarios.analysis(
                    Scenarios.of(
                        "model: sir",
                        "parameters: {gamma: 0.2}",
                        "tables: {beta: {points: {-10: 0.7, 10: 0.3}, between: linear}}",
                        "initial: {S: 99, I: 1}",
                        "time: {end: 9}"))
                .r0()
                .number()
                .orElseThrow())
        .isCloseTo(2.5, within(1e-12));
  }
}
