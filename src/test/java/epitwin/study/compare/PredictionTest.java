package epitwin.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Scenario;
import epitwin.testing.MasterEquation;
import epitwin.testing.Reference;
import epitwin.testing.Scenarios;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The predictions against exact results. */
class PredictionTest {
  static Stream<Named<JsonNode>> published() {
    return Reference.cases("deterministic")
        .filter(each -> each.getPayload().findValue("linear_noise_sd_at_scale_1000") != null);
  }

  private static NoisePrediction noise(Scenario scenario) {
    return NoisePrediction.of(scenario, scenario.starts().get(0)).orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("published")
  void theSpreadSettlesAtTheReference(JsonNode example) {
    Scenario given = Reference.scenario(example, "scale: 1000", "time: {end: 2000, step: 2000}");
    Scenario scenario =
        given.withStarts(
            List.of(
                Scenarios.analysis(given).equilibria().stable().stream()
                    .filter(each -> each.kind() == Equilibrium.Kind.ENDEMIC)
                    .findFirst()
                    .orElseThrow()
                    .state()));
    NoisePrediction noise = noise(scenario);
    Reference.assertState(
        scenario.model(),
        IntStream.range(0, scenario.model().size()).mapToDouble(i -> noise.sd(1, i)).toArray(),
        example.findValue("linear_noise_sd_at_scale_1000"),
        1e-7);
  }

  @Test
  void theMeansErrorFallsAsTheSquareOfTheScale() {
    double[] errors =
        Stream.of(80, 160)
            .mapToDouble(
                scale -> {
                  Scenario scenario =
                      Scenarios.of(
                          "model: sis",
                          "initial: {S: 8, I: 2}",
                          "scale: " + scale,
                          "time: {end: 10, step: 10}");
                  MasterEquation exact = new MasterEquation(scenario, Long.MAX_VALUE);
                  assertThat(noise(scenario).sd(1, 1) / exact.sd(1))
                      .isCloseTo(1, within(0.2 / scale));
                  return noise(scenario).mean(1, 1) - exact.mean(1);
                })
            .toArray();
    assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"sir, I, 1, 3", "sir, I, 4, 3", "seir, E, 2, 2.5"})
  void casesDieOutWithTheChanceOneOverR0Each(
      String model, String compartment, int cases, double r0) {
    Scenario scenario =
        Scenarios.of(
            "model: " + model,
            "initial: {S: 1000, " + compartment + ": " + cases + "}",
            "time: {end: 50}");
    assertThat(
            BranchingProcess.dieOut(
                    scenario, scenario.starts().get(0), Scenarios.analysis(scenario).r0())
                .orElseThrow())
        .isCloseTo(Math.pow(r0, -cases), within(1e-9));
  }

  @Test
  void slopesAreThoseOfTheory() {
    Convergence convergence =
        Convergence.measure(
            Scenarios.of(
                "model: sis",
                "initial: {S: 9, I: 1}",
                "time: {end: 15}",
                "ensemble: {runs: 30000}"),
            new double[] {10, 20, 40},
            2,
            () -> {});
    Convergence.Fit gap = convergence.gapFit().orElseThrow();
    assertThat(gap.slope()).isCloseTo(-1, within(2 * gap.margin()));
    assertThat(convergence.spreadFit().orElseThrow().slope())
        .as("with a next term of order 1/scale")
        .isCloseTo(-0.5, within(0.05));
  }
}
