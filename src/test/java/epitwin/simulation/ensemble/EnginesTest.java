package epitwin.simulation.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds between the engines. */
class EnginesTest {
  private static Scenario with(String engine, int runs, String... lines) {
    return Scenarios.of(
        String.join("\n", lines), "ensemble: {runs: " + runs + ", engine: " + engine + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "events: [{at: 1, every: 1, move: 5, to: I}]",
        "define: {beta: 0.3 + sin(t)/5}"
      })
  void countsAreExactlyThoseOfTheAgents(String feature) {
    String text = "model: seir-treatment\ninitial: {S: 150, I: 20}\ntime: {end: 10}\n" + feature;
    assertThat(Scenarios.outcomes(with("counts", 50, text)))
        .isEqualTo(Scenarios.outcomes(with("agents", 50, text)));
  }

  @Test
  void leapsMatchTheBinomialOfALargeDecay() {
    Distribution left =
        Scenarios.runs(
                with(
                    "tau-leap",
                    2000,
                    Scenarios.DECAY,
                    "initial: {I: 1e6}",
                    "time: {end: 1, step: 1}"))
            .at(1, 0);
    double p = Math.exp(-2);
    double sd = Math.sqrt(1e6 * p * (1 - p));
    // Over 200 leaps the midpoint rule errs by 200 times 0.01^3/6.
    assertThat(left.mean()).isCloseTo(1e6 * p * (1 + 200e-6 / 6), Tolerances.ofMean(sd, 2000));
    assertThat(left.sd()).isCloseTo(sd, Tolerances.ofSd(sd, 3, 2000));
  }

  @Test
  void aBillionPeopleEndAtTheFinalSizeWithNobodyLostOrNegative() {
    Scenario scenario =
        with("tau-leap", 4, "model: seir", "initial: {S: 999e6, I: 1e6}", "time: {end: 600}");
    assertThat(Scenarios.outcomes(scenario))
        .allSatisfy(
            outcome -> {
              assertThat(outcome.variables().get(0) + outcome.variables().get(3)).isEqualTo(1e9);
              assertThat(outcome.variables().get(3))
                  .isCloseTo(Scenarios.ode(scenario).last()[3], Tolerances.ofMean(17_000, 1));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "counts | after fixed(1) | | own clocks",
        "counts | @ I | contacts: {network: complete} | contacts"
      })
  void anEngineRefusesByNameWhatItCannotRepresent(
      String engine, String timing, String contacts, String named) {
    assertThatThrownBy(
            () ->
                with(
                    engine,
                    1,
                    Scenarios.model("I, R", "I", "r: I -> R " + timing),
                    "initial: {I: 9}",
                    "time: {end: 1}",
                    Objects.toString(contacts, "")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("test.yaml:", engine, named, "agents");
  }

  @Test
  @Tag("slow")
  void leapsFollowARateThatDependsOnTime() {
    Distribution born =
        Scenarios.runs(
                with(
                    "tau-leap",
                    400,
                    Scenarios.model(
                        "X", "", "b: -> X @ 1e5*(1 + sin(t)) + if(mod(t, 7) < 0.01, 1e7, 0)"),
                    "initial: {X: 0}",
                    "time: {end: 20, step: 20}"))
            .at(1, 0);
    double mean = 1e5 * (21 - Math.cos(20)) + 3e5;
    assertThat(born.mean()).isCloseTo(mean, Tolerances.ofMean(Math.sqrt(mean), 400));
  }
}
