package epitwin.equations.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Euler's maps. */
class DiscreteMapTest {
  private static Trajectory map(String... lines) {
    Scenario scenario = Scenarios.of(lines);
    return ScenarioSolver.map(
        scenario, scenario.discrete().orElseThrow(), scenario.starts().get(0));
  }

  @Test
  void backwardEulerDividesDecayByThree() {
    assertThat(map(Scenarios.DECAY, "initial: {I: 1000}", "time: {end: 1, step: 1}").last())
        .containsExactly(new double[] {1000.0 / 3, 2000.0 / 3, 2000.0 / 3}, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "forward-euler"})
  void hasOrderOne(String method) {
    double[] errors =
        Stream.of(0.002, 0.001)
            .mapToDouble(
                step ->
                    map(
                                Scenarios.DECAY,
                                "initial: {I: 1}",
                                "time: {end: 1}",
                                "discrete: {method: " + method + ", step: " + step + "}")
                            .last()[0]
                        - Math.exp(-2))
            .toArray();
    assertThat(errors[0] / errors[1]).isCloseTo(2, within(0.01));
  }

  @Test
  void forwardEulerStopsBeforeItGoesNegative() {
    assertThatThrownBy(
            () ->
                map(
                    Scenarios.DECAY,
                    "initial: {I: 1000}",
                    "time: {end: 3, step: 1}",
                    "discrete: {method: forward-euler}"))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("I to -1000 at time 1");
  }

  @Test
  void withoutCasesThereAreNeverAny() {
    assertThat(
            map(
                    "model: sirs-nonlinear",
                    "parameters: {lambda: 0}",
                    "initial: {S: 15, R: 2}",
                    "time: {end: 100, step: 1}")
                .column(1))
        .containsOnly(0);
  }

  @Test
  void aStepWithoutARootSaysSo() {
    assertThatThrownBy(
            () ->
                map(
                    Scenarios.model("X", "", "birth: -> X @ 2*X"),
                    "initial: {X: 1}",
                    "time: {end: 3, step: 1}"))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("no non-negative solution");
  }

  @Property(seed = "1", tries = 200)
  void backwardEulerFindsThePositiveRoot(@ForAll long seed) {
    Random random = new Random(seed);
    VectorField field = Scenarios.field(ScenarioReader.builtIn("sirs-nonlinear", Overrides.NONE));
    for (String name : field.model().parameters().keySet()) {
      field = field.withParameter(name, Math.pow(10, random.nextDouble(-2, 1)));
    }
    double[] start = random.doubles(3, -8, 2).map(exponent -> Math.pow(10, exponent)).toArray();
    double h = Math.pow(10, random.nextDouble(-1, 2));
    double[] next = BackwardEuler.step(field, h, start, h).orElseThrow();
    assertThat(Arrays.stream(next).min().orElseThrow()).isPositive();
    assertThat(Vectors.plus(next, -h, field.derivative(h, next)))
        .containsExactly(start, within(1e-11 * (1 + h * Vectors.largest(field.rates(h, next)))));
  }
}
