package epitwin.simulation.ensemble;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import epitwin.base.errors.ComputationException;
import epitwin.model.Scenario;
import epitwin.testing.MasterEquation;
import epitwin.testing.Reference;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The statistical suite: simulated runs against exact distributions. */
@ParameterizedClass
@ValueSource(strings = {"agents", "counts", "tau-leap"})
class EngineTest {
  @Parameter private String engine;

  static Stream<Named<JsonNode>> masterEquation() {
    return Reference.cases("master_equation");
  }

  private String runs(int runs) {
    return "ensemble: {runs: " + runs + ", engine: " + engine + "}";
  }

  private static double extinctShare(List<Outcome> outcomes) {
    return outcomes.stream().filter(each -> each.extinctionTime().isPresent()).count()
        / (double) outcomes.size();
  }

  private static DescriptiveStatistics summary(
      List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    return new DescriptiveStatistics(outcomes.stream().mapToDouble(value).toArray());
  }

  @ParameterizedTest
  @MethodSource("masterEquation")
  void matchesThePublishedModelsMasterEquations(JsonNode example) {
    int runs = 40_000;
    Scenario scenario =
        Reference.scenario(
            example, "time: {end: " + example.get("time") + ", step: 100}", runs(runs));
    List<Outcome> outcomes = Scenarios.outcomes(scenario);
    for (String name : scenario.model().compartments()) {
      DescriptiveStatistics values =
          summary(
              outcomes,
              each -> each.variables().get(scenario.model().compartments().indexOf(name)));
      double sd = example.get("sd").get(name).asDouble();
      assertThat(values.getMean())
          .as(name)
          .isCloseTo(example.get("mean").get(name).asDouble(), Tolerances.ofMean(sd, runs));
      assertThat(values.getStandardDeviation())
          .as(name)
          .isCloseTo(sd, Tolerances.ofSd(sd, values.getKurtosis() + 3, runs));
    }
    double extinct = example.get("extinct_share").asDouble();
    assertThat(extinctShare(outcomes)).isCloseTo(extinct, Tolerances.ofShare(extinct, runs));
    Reference.assertState(
        scenario.model(), Scenarios.ode(scenario).last(), example.get("ode"), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2*S*I/N",
        "S*I^1.5/(1 + I^2)",
        "S*(1 - exp(-I))",
        "if(I > 1 and S >= 1, 1, 2*S*I)",
        "min(S, 2)*sqrt(I)*abs(cos(R))*log(2 + sin(S))",
        "max(-(I - 2), 0)",
        "1",
        "I*S/(I + R)"
      })
  void matchesTheMasterEquationOfAnyFormula(String infection) {
    int runs = 20_000;
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, R", "I", "i: S -> I @ " + infection, "r: I -> R @ I", "w: R -> S @ 0.5"),
            "initial: {S: 3, I: 1}",
            "scale: 3",
            "time: {end: 4, step: 4}",
            runs(runs));
    MasterEquation exact = new MasterEquation(scenario, 12);
    Statistics statistics = Scenarios.runs(scenario);
    assertThat(statistics.mean(1, 0))
        .isCloseTo(exact.mean(0), Tolerances.ofMean(exact.sd(0), runs));
    assertThat(statistics.sd(1, 1))
        .isCloseTo(exact.sd(1), Tolerances.ofSd(exact.sd(1), exact.kurtosis(1), runs));
  }

  @ParameterizedTest
  @CsvSource({"2, 1, true", "2, 0.01, true", "2.1, 1, false"})
  void aRateIsNoProbabilityAndAFivePercentErrorShows(double gamma, double step, boolean agrees) {
    Statistics statistics =
        Scenarios.runs(
            Scenarios.of(
                Scenarios.DECAY,
                "parameters: {gamma: " + gamma + "}",
                "initial: {I: 1000}",
                "time: {end: 1, step: " + step + "}",
                runs(2000)));
    double p = Math.exp(-2);
    double error = Math.abs(statistics.mean(statistics.rows() - 1, 0) - 1000 * p);
    assertThat(error < Tolerances.ofMean(Math.sqrt(1000 * p * (1 - p)), 2000).value)
        .isEqualTo(agrees);
  }

  @Test
  void competingExitsNeverOverdraw() {
    Statistics statistics =
        Scenarios.runs(
            Scenarios.of(
                Scenarios.model("I, R", "I", "a: I -> R @ 0.5*I", "b: I -> @ 0.5*I"),
                "initial: {I: 1000}",
                "time: {end: 1, step: 1}",
                runs(2000)));
    double each = (1 - Math.exp(-1)) / 2;
    for (int flow : List.of(2, 3)) {
      assertThat(statistics.mean(1, flow) / 1000)
          .isCloseTo(each, Tolerances.ofShare(each, 2000 * 1000));
    }
  }

  @Test
  void aSaturatingHazardNeverGoesStale() {
    int runs = 20_000;
    DescriptiveStatistics times =
        summary(
            Scenarios.outcomes(
                Scenarios.of(
                    Scenarios.model("I, R", "I", "cure: I -> R @ 2*I/(1 + I)"),
                    "initial: {I: 10}",
                    "time: {end: 100, step: 100}",
                    runs(runs))),
            each -> each.extinctionTime().orElseThrow());
    assertThat(times.getMean()).isCloseTo(6.4645, Tolerances.ofMean(2.086, runs));
    assertThat(times.getStandardDeviation())
        .isCloseTo(2.086, Tolerances.ofSd(2.086, times.getKurtosis() + 3, runs));
  }

  @Test
  void aModelTooLargeForOneMethodIsStillExact() {
    int stages = 400;
    String[] flows =
        IntStream.range(0, stages)
            .mapToObj(i -> "f" + i + ": X" + i + " -> X" + (i + 1) + " @ X" + i)
            .toArray(String[]::new);
    String names = IntStream.rangeClosed(0, stages).mapToObj(i -> "X" + i).collect(joining(", "));
    Statistics statistics =
        Scenarios.runs(
            Scenarios.of(
                Scenarios.model(names, "", flows),
                "initial: {X0: 100}",
                "time: {end: 3, step: 3}",
                runs(100)));
    double poisson = Math.exp(-3) * 4.5;
    assertThat(statistics.mean(1, 2) / 100)
        .isCloseTo(poisson, Tolerances.ofShare(poisson, 100 * 100));
  }

  @Test
  void seedsShareNoRuns() {
    List<Double> times =
        Stream.of(0L, 42L, 43L, 42 + (1L << 32))
            .flatMap(
                seed ->
                    Scenarios.outcomes(
                        Scenarios.of(
                            Scenarios.DECAY,
                            "initial: [{I: 5}, {I: 5}]",
                            "time: {end: 100}",
                            "ensemble: {runs: 100, seed: " + seed + "}"))
                        .stream())
            .map(each -> each.extinctionTime().orElseThrow())
            .toList();
    assertThat(times).hasSize(800).doesNotHaveDuplicates();
  }

  @Test
  void aRunDependsOnNeitherTheNumberOfRunsNorTheOutputStep() {
    Assumptions.assumeFalse(engine.equals("tau-leap"), "A leap ends at each output time");
    List<Outcome> few =
        Scenarios.outcomes(
            Scenarios.of(
                "model: seir-treatment",
                "initial: {S: 150, I: 20}",
                "time: {end: 10, step: 10}",
                runs(5)));
    assertThat(
            Scenarios.outcomes(
                Scenarios.of(
                    "model: seir-treatment",
                    "initial: {S: 150, I: 20}",
                    "time: {end: 10, step: 0.01}",
                    runs(50))))
        .startsWith(few.toArray(Outcome[]::new));
  }

  @Test
  void aRateThatTurnsNegativeNamesTheFlowTheTimeTheStateAndTheRun() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X", "", "fill: -> X @ 9", "odd: X -> @ 2.5 - X"),
            "initial: {X: 0}",
            "time: {end: 100}");
    assertThatThrownBy(() -> Scenarios.runs(scenario))
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll("Run 1 of start 1", "flow \"odd\" is -0.5 at time", "X 3");
  }
}
