package epitwin.simulation.counts;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Rates that depend on time, on every path that they can take, against the survival of independent
 * individuals.
 */
class SeasonsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 20000 | 20   | I*(1 + sin(pi*t))/4                     | 0.909154943
          true  | 5     | 4000 | I*(1 + sin(pi*t))/4                     | 0.909154943
          true  | 50    | 400  | I*if(t > 1 and t < 1.001, 700, 0)       | 0.7
          true  | 50    | 400  | I*t/4 + I*I/I*exp(-t)                   | 2.075212932
          true  | 50    | 400  | I + I*sin(pi*t)*I/I                     | 3.636619772
          true  | 50    | 400  | I*(t*t - 2*t + 1.001)/3 + t*(I - 2*I)/4 + t*I/4 | 1.001
          false | 50    | 400  | min(I, I*t)/2                           | 1.25
          """)
  void eachSurvivesItsIntegratedHazard(
      boolean compiled, int people, int runs, String rate, double hazard) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("I, R", "I", "r: I -> R @ " + rate),
            "initial: {I: " + people + "}",
            "time: {end: 3, step: 3}",
            "ensemble: {engine: counts, runs: " + runs + "}");
    assertThat(new CompiledModel(scenario.model()).loop() != null).isEqualTo(compiled);
    double survival = Math.exp(-hazard);
    assertThat(Scenarios.runs(scenario).mean(1, 0) / people)
        .isCloseTo(survival, Tolerances.ofShare(survival, (long) people * runs));
  }
}
