package epitwin.equations.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.DiscreteSettings;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ODE and the map where the cases all but vanish. */
class TroughTest {
  private static Trajectory ode(Scenario scenario) {
    return ScenarioSolver.ode(scenario, scenario.starts().get(0), scenario.time().times());
  }

  private static Trajectory map(Scenario scenario) {
    return ScenarioSolver.map(
        scenario,
        new DiscreteSettings(DiscreteSettings.Method.BACKWARD_EULER, scenario.time().step()),
        scenario.starts().get(0));
  }

  private static Optional<Underflow> hiddenReturn(Scenario scenario) {
    return Underflow.hidingReturn(scenario, scenario.starts().get(0), ode(scenario));
  }

  /** I falls as exp(-t) up to {@code depth}, and then climbs back as fast. */
  private static Scenario valley(double depth, String... moreFlows) {
    return Scenarios.of(
        Scenarios.model(
            "I, A, B",
            "I",
            Stream.concat(Stream.of("gain: -> I @ b*I", "loss: I -> @ I"), Stream.of(moreFlows))
                .toArray(String[]::new)),
        "parameters: {b: 0}",
        "initial: {I: 1, A: 1}",
        "time: {end: " + 2 * depth + ", step: " + depth / 10 + "}",
        "events: [{at: " + depth + ", set: {b: 2}}]");
  }

  @Test
  void measlesComesBackOnTime() {
    Scenario scenario = Scenarios.pitfall("trough");
    Trajectory ode = ode(scenario);
    assertThat(ode.value(50, 1) / 2.94915232e-75).isCloseTo(1, within(1e-8));
    assertThat(ode.value(150, 0)).isCloseTo(0.191882675, within(1e-9));
    assertThat(Arrays.stream(ode.column(1)).min().orElseThrow()).isPositive();
    assertThat(hiddenReturn(scenario)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "690, 0", "690, 1e7"})
  void aValleyOfAnyDepthIsFollowedToItsRelativeAccuracy(double depth, double stiffness) {
    Trajectory ode =
        ode(
            valley(
                depth,
                "there: A -> B @ " + stiffness + "*A*(1 + I)",
                "back: B -> A @ " + stiffness + "*B"));
    for (int row = 0; row < ode.size(); row++) {
      assertThat(ode.value(row, 0) / Math.exp(Math.abs(ode.time(row) - depth) - depth))
          .isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void beyondADoubleTheCasesStayAtZeroAndThatIsReported() {
    Trajectory ode = ode(valley(800));
    assertThat(Arrays.copyOfRange(ode.column(0), 9, ode.size())).containsOnly(0);
    assertThat(hiddenReturn(valley(800)).orElseThrow().time())
        .isCloseTo(-Math.log(2e-305), within(1.0));
  }

  @Test
  void aStiffLatentStageKeepsTheTroughOfThePlainModel() {
    Trajectory ode =
        ode(
            Scenarios.of(
                Scenarios.model(
                    "E, I",
                    "E, I",
                    "gain: -> E @ if(t < 300, 0, 2*I)",
                    "onset: E -> I @ 1e6*E",
                    "loss: I -> @ I"),
                "initial: {I: 1}",
                "time: {end: 600, step: 300}"));
    // The eigenvalues of the pair solve (x + 1e6)(x + 1) = 2e6.
    double gap = Math.sqrt(999_999.0 * 999_999 + 8e6);
    double growth = 2e6 / (1_000_001 + gap);
    assertThat(ode.value(2, 1) / (Math.exp(300 * (growth - 1)) * (growth + 1e6) / gap))
        .isCloseTo(1, within(1e-8));
  }

  @Test
  void anEventMaySetAnAmountFarBelowThePresentOne() {
    Trajectory ode =
        ode(
            Scenarios.of(
                Scenarios.DECAY,
                "initial: {I: 1000}",
                "time: {end: 2, step: 1}",
                "events: [{at: 1, set: {I: 1e-200}}]"));
    assertThat(ode.value(2, 0) / (1e-200 * Math.exp(-2))).isCloseTo(1, within(1e-8));
  }

  @Test
  void productsOfTinyAmountsDoNotUnderflow() {
    Scenario scenario = Scenarios.pitfall("all-die");
    // Once nearly everybody left is infected, S decays at the rate 2.1.
    Trajectory ode = ode(scenario);
    assertThat(ode.value(3, 0) / ode.value(2, 0) / Math.exp(-210)).isCloseTo(1, within(1e-8));
    assertThat(hiddenReturn(scenario)).isEmpty();
    Trajectory map = map(scenario);
    assertThat(map.value(99, 0) / map.value(100, 0)).isCloseTo(211, within(1e-6));
  }

  @Test
  void backwardEulerFindsItsRootInATrough() {
    Trajectory map = map(Scenarios.pitfall("trough-map"));
    assertThat(map.value(49, 0)).isCloseTo(0.089754, within(1e-6));
    assertThat(map.value(49, 1) / 1.75e-24).isCloseTo(1, within(0.005));
  }

  @Property(seed = "1", tries = 60)
  void backwardEulerMatchesTheQuadraticsRootAtAnyMagnitude(@ForAll long seed) {
    Random random = new Random(seed);
    double cases = Math.pow(10, random.nextDouble(-290, 0));
    double h = Math.pow(10, random.nextDouble(-1, 1));
    VectorField field =
        Scenarios.field(
            Scenarios.of(
                Scenarios.model("S, I", "I", "i: S -> I @ 2*S*I", "r: I -> @ I"),
                "initial: {S: 1}",
                "time: {end: 1}"));
    // With S = 1/(1 + 2 h I), the new I solves a I^2 + b I = cases.
    double a = 2 * h * (1 + h);
    double b = 1 - h - 2 * h * cases;
    double root = Math.sqrt(b * b + 4 * a * cases);
    double expected = b > 0 ? 2 * cases / (b + root) : (root - b) / (2 * a);
    assertThat(BackwardEuler.step(field, h, new double[] {1, cases}, h).orElseThrow()[1] / expected)
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(I)", "0.5", "min(I, 0.5) + if(I > 0, 0.3, 0)"})
  void aCompartmentThatEmptiesInFiniteTimeStaysEmptyWithoutAWarning(String loss) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("I", "I", "gain: -> I @ 0.1*I", "loss: I -> @ " + loss),
            "initial: {I: 1}",
            "time: {end: 1000, step: 10}");
    Trajectory ode = ode(scenario);
    assertThat(Arrays.copyOfRange(ode.column(0), 1, ode.size())).containsOnly(0);
    assertThat(hiddenReturn(scenario)).isEmpty();
  }

  @Test
  void aCompartmentFedByASmallDifferenceDoesNotStallTheSolver() {
    Trajectory ode =
        ode(
            Scenarios.of(
                Scenarios.model(
                    "X, Y",
                    "",
                    "x: -> X @ X*max(0, 1 - X/7)",
                    "y: -> Y @ X*max(0, 1 - X/7)",
                    "loss: Y -> @ 3*Y"),
                "initial: {X: 1}",
                "time: {end: 200}"));
    assertThat(Arrays.copyOf(ode.last(), 2)).containsExactly(new double[] {7, 0}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 - exp(-I)",
        "log(1 + I)",
        "1 - 1/(1 + I)",
        "2*(sqrt(1 + I) - 1)",
        "(1 - 0.5^I)/log(2)",
        "1 - (1 - I/3)^3"
      })
  void incidenceThatCancelsForFewCasesKeepsItsSlope(String force) {
    Trajectory ode =
        ode(
            Scenarios.of(
                Scenarios.model("I", "I", "gain: -> I @ 2*(" + force + ")", "loss: I -> @ I"),
                "initial: {I: 1e-200}",
                "time: {end: 100}"));
    assertThat(ode.last()[0] / (1e-200 * Math.exp(100))).isCloseTo(1, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"I -> @ 1", "I -> @ 1 + 3*I", "-> I @ (7 + E) - 7"})
  void aFadingInflowBesideRoundingDoesNotStallTheSolver(String flow) {
    Trajectory ode =
        ode(
            Scenarios.of(
                Scenarios.model(
                    "E, I", "", "onset: E -> I @ E/4", "loss: I -> @ I", "other: " + flow),
                "initial: {E: 16}",
                "time: {end: 400}"));
    assertThat(ode.last()[0] / (16 * Math.exp(-100))).isCloseTo(1, within(1e-8));
    assertThat(ode.last()[1]).isCloseTo(0, within(1e-12));
  }
}
