package epitwin.equations.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.study.setup.Refinements;
import epitwin.testing.Scenarios;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limit with own clocks, against closed forms and against chains of exponential stages. */
class RenewalTest {
  private static final String INFECTION = "i: S -> E @ 0.9*S*sum(I)/sum(N)";

  private static Trajectory refined(Scenario scenario) {
    return equations(scenario).solve(scenario.time().times()).trajectory();
  }

  private static Refinement.Equations equations(Scenario scenario) {
    return (Refinement.Equations) Refinements.of(scenario);
  }

  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-9));
  }

  @Test
  void theDistributedDelayOfThePaperHasItsValues() {
    Trajectory solution =
        refined(
            Scenarios.of(
                "model:",
                "  compartments: [S, I, R, W]",
                "  infected: [I, W]",
                "  flows:",
                "    b: -> S @ 10",
                "    i: S -> I @ 0.02*S*W",
                "    r: I -> R @ 0.3*I",
                "    w: R -> S @ 0.05*R",
                "    e: -> W @ I/(1 + 0.1*I)/4",
                "    x: W -> after fixed(4)",
                "    dS: S -> @ 0.1*S",
                "    dI: I -> @ 0.1*I",
                "    dR: R -> @ 0.1*R",
                "initial: {S: 99, I: 1}",
                "time: {end: 50, step: 1}"));
    assertClose(solution.value(5, 1), 3.821377);
    assertClose(solution.value(10, 1), 13.450325);
    assertClose(solution.value(50, 1), 15.997842);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name: plain
          events: [{at: 7.3, chance: 0.4, from: E, to: R}, {at: 9, every: 5, move: 2, to: S}]
          events: [{when: sum(I) > 50, once: true, chance: 0.5, from: S, to: R}]
          STRATA
          """)
  void aWholeShapeIsAChainOfStages(String setting) {
    String given =
        setting.replace("STRATA", "strata: {age: 3}\nmoves: {ageing: {along: age, rate: 0.2}}");
    List<String> shared =
        List.of(
            "r: I -> R after exponential(4)",
            "w: R -> S @ 0.02*R",
            "b: -> S @ 3*(1 + sin(t/3))",
            "d: I -> @ 0.05*I");
    Scenario clocks =
        Scenarios.of(
            Scenarios.model(
                "S, E, I, R",
                "E, I",
                Stream.concat(
                        Stream.of(
                            INFECTION, "o: E -> I after gamma(6, 2)", "q: E -> R @ 1e-4*E*sum(I)"),
                        shared.stream())
                    .toArray(String[]::new)),
            "initial: {S: 990, E: 10}",
            "time: {end: 80, step: 4}",
            given);
    Scenario stages =
        Scenarios.of(
            Scenarios.model(
                "S, E, I, R, F",
                "E, F, I",
                Stream.concat(
                        Stream.of(
                            INFECTION,
                            "o: E -> F @ E/3",
                            "p: F -> I @ F/3",
                            "q: E -> R @ 1e-4*E*sum(I)",
                            "s: F -> R @ 1e-4*F*sum(I)"),
                        shared.stream())
                    .toArray(String[]::new)),
            "initial: {S: 990, E: 10}",
            "time: {end: 80, step: 4}",
            given.replace(
                "from: E, to: R}", "from: E, to: R}, {at: 7.3, chance: 0.4, from: F, to: R}"));
    Trajectory found = refined(clocks);
    Trajectory expected = ScenarioSolver.ode(stages, stages.starts().get(0), stages.time().times());
    for (int row = 0; row < found.size(); row++) {
      for (int i = 0; i < clocks.model().size(); i++) {
        boolean latent = clocks.model().kindOf(i) == 1;
        assertClose(
            found.value(row, i),
            expected.value(row, i)
                + (latent
                    ? expected.value(
                        row, stages.model().compartment(4, clocks.model().stratumOf(i)))
                    : 0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 2.5, 400})
  void twoGammaStaysAddUpToOne(double shape) {
    String stay = " after gamma(3, " + shape + ")";
    Trajectory solution =
        refined(
            Scenarios.of(
                Scenarios.model("E, I, R", "I", "o: E -> I" + stay, "r: I -> R" + stay),
                "initial: {E: 1}",
                "time: {end: 12, step: 1}"));
    IntStream.range(1, solution.size())
        .forEach(
            row ->
                assertThat(solution.value(row, 2))
                    .isCloseTo(Gamma.regularizedGammaP(2 * shape, row * shape / 3), within(1e-6)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixed(2)",
        "lognormal(2, 3)",
        "weibull(2, 0.7)",
        "weibull(2, 9)",
        "gamma(2, 0.5)"
      })
  void theFinalSizeDependsOnlyOnTheMeanStayAndDrawnExitsKeepTheirShares(String stay) {
    Trajectory solution =
        refined(
            Scenarios.of(
                Scenarios.model(
                    "S, I, R, D",
                    "I",
                    "i: S -> I @ S*I/1000",
                    "r: I -> R after " + stay + " with 0.7",
                    "d: I -> D after gamma(2, 3) with 0.3"),
                "initial: {S: 999, I: 1}",
                "time: {end: 3000, step: 3000}"));
    double left = solution.value(1, 0);
    assertClose(left, 999 * Math.exp(-2 * (1000 - left) / 1000));
    assertClose(solution.value(1, 3), 0.3 * (1000 - left));
  }

  @Test
  void competingClocksAndHazardsShareTheExits() {
    Trajectory solution =
        refined(
            Scenarios.of(
                Scenarios.model(
                    "I, A, B, C, D",
                    "I",
                    "a: I -> A after fixed(2)",
                    "b: I -> B after exponential(4)",
                    "c: I -> C @ 0.5*I",
                    "d: I -> D after fixed(2)"),
                "initial: {I: 1}",
                "time: {end: 2, step: 1}"));
    assertClose(solution.value(1, 0), Math.exp(-0.75));
    double[] expected = {0, Math.exp(-1.5), -Math.expm1(-1.5) / 3, -Math.expm1(-1.5) * 2 / 3, 0};
    IntStream.range(0, expected.length)
        .forEach(i -> assertClose(solution.value(2, i), expected[i]));
  }

  @Test
  void aRunningClockKeepsItsTimeWhenTheParameterChanges() {
    Trajectory solution =
        refined(
            Scenarios.of(
                Scenarios.model("I", "I", "b: -> I @ 1", "r: I -> after fixed(d)"),
                "parameters: {d: 5}",
                "initial: {I: 0}",
                "time: {end: 10, step: 1}",
                "events: [{at: 3, set: {d: 1.5}}]"));
    IntStream.rangeClosed(3, 10)
        .forEach(
            time ->
                assertClose(
                    solution.value(time, 0),
                    Math.max(0, Math.min(3, 8 - time)) + Math.min(1.5, time - 3)));
  }

  @Test
  void aDeepTroughKeepsItsDigits() {
    String rest =
        "initial: {I: 1}\n"
            + "time: {end: 120, step: 60}\n"
            + "parameters: {b: 0.2}\n"
            + "events: [{at: 60, set: {b: 1.8}}]";
    Trajectory solution =
        refined(
            Scenarios.of(
                Scenarios.model("I", "I", "b: -> I @ b*I", "r: I -> after exponential(1)"), rest));
    assertThat(solution.value(2, 0)).isCloseTo(1, within(1e-5));
  }

  @Test
  void halvingTheStepGainsAtLeastSixOrders() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I, R", "I", "i: S -> I @ 0.5*S*I/N", "r: I -> R after gamma(4, 3)"),
            "initial: {S: 990, I: 10}",
            "time: {end: 24, step: 24}");
    DoubleUnaryOperator last =
        step ->
            equations(scenario)
                .solve(
                    scenario.time().times(),
                    new RefinedSolver.Accuracy(1e-10, OptionalDouble.of(step)))
                .trajectory()
                .value(1, 1);
    double exact = last.applyAsDouble(0.5);
    assertThat(Math.abs(last.applyAsDouble(4) - exact) / Math.abs(last.applyAsDouble(2) - exact))
        .isGreaterThan(64);
  }
}
