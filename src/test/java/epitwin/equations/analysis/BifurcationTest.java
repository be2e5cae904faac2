package epitwin.equations.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Bifurcation.Direction;
import epitwin.equations.analysis.Bifurcation.Kind;
import epitwin.equations.analysis.Bifurcation.SpecialPoint;
import epitwin.equations.solvers.VectorField;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.study.run.Hysteresis;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Branches and special points against independent values. */
class BifurcationTest {
  private static Bifurcation vary(Scenario scenario, String name, double low, double high) {
    return Bifurcation.of(
        VectorField.of(scenario), scenario.starts(), new ParameterRange(name, low, high));
  }

  private static SpecialPoint only(Bifurcation diagram, Kind kind) {
    List<SpecialPoint> found =
        diagram.points().stream().filter(special -> special.kind() == kind).toList();
    assertThat(found).as(kind.name()).hasSize(1);
    return found.get(0);
  }

  private static void assertAt(SpecialPoint special, double value) {
    assertThat(special.point().value()).isCloseTo(value, Tolerances.relative(1e-7, value));
  }

  @ParameterizedTest
  @CsvSource({
    "A, 0, 20, 8.18984234, 0.76302879",
    "beta, 0.02, 0.08, 0.0392444259, 0.73126259",
    "beta, 0, 50, 0.0392444259, 0.73126259",
    "r, 0, 4, 2.42504138, 0.66444330"
  })
  void locatesTheBackwardBifurcationAndItsFold(
      String name, double low, double high, double fold, double r0) {
    Bifurcation diagram = vary(Scenarios.file("seir-treatment-bistable"), name, low, high);
    assertThat(diagram.branches()).hasSize(2);
    assertAt(only(diagram, Kind.FOLD), fold);
    assertThat(only(diagram, Kind.FOLD).point().r0()).isCloseTo(r0, within(1e-8));
    assertThat(only(diagram, Kind.TRANSCRITICAL).point().r0()).isCloseTo(1, within(1e-9));
    assertThat(only(diagram, Kind.TRANSCRITICAL).direction()).contains(Direction.BACKWARD);
    assertThat(diagram.branches().get(1))
        .allMatch(point -> point.equilibrium().residual() < 1e-9)
        .contains(only(diagram, Kind.TRANSCRITICAL).point());
  }

  @Test
  void theUpperBranchIsUnstableBetweenTheFoldAndTheHopfPoint() {
    Bifurcation diagram = vary(Scenarios.file("seir-treatment-cycles"), "beta", 0.0002, 0.0006);
    assertAt(only(diagram, Kind.FOLD), 2.2238418e-4);
    assertAt(only(diagram, Kind.HOPF), 2.3941248e-4);
    assertThat(diagram.branches().get(1))
        .filteredOn(point -> point.value() < 2.39e-4 && point.state()[2] > 15.3)
        .isNotEmpty()
        .allMatch(point -> point.equilibrium().stability() == Stability.UNSTABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sis", "sir"})
  void closedPopulationsChangeAtR0OfOne(String model) {
    Bifurcation diagram = vary(ScenarioReader.builtIn(model, Overrides.NONE), "beta", 0, 0.5);
    assertAt(only(diagram, Kind.TRANSCRITICAL), 0.1);
    assertThat(only(diagram, Kind.TRANSCRITICAL).direction())
        .isEqualTo(Optional.of(Direction.FORWARD).filter(any -> model.equals("sis")));
  }

  @Test
  void followsABranchRoundTheCornerOfACapacity() {
    Bifurcation diagram = vary(Scenarios.file("treatment-capacity"), "beta", 0.02, 0.08);
    assertThat(diagram.branches()).hasSize(2);
    assertThat(diagram.points())
        .extracting(SpecialPoint::kind)
        .containsExactly(Kind.FOLD, Kind.TRANSCRITICAL, Kind.FOLD);
    // At the corner I = 0.5, so E = (0.8 I + 1.5 I)/1.2 and S = 50 - 7 E.
    double exposed = 2.3 * 0.5 / 1.2;
    assertAt(diagram.points().get(2), 1.4 * exposed * 1.05 / (0.5 * (50 - 7 * exposed)));
  }

  @Test
  void closesALoop() {
    // The equilibria lie on the circle (X - 3)^2 + (p - 3)^2 = 1.
    Bifurcation diagram =
        vary(
            Scenarios.of(
                Scenarios.model("X", "", "in: -> X @ 6*X + 6*p", "out: X -> @ X^2 + p^2 + 17"),
                "parameters: {p: 3}",
                "initial: {X: 4}",
                "time: {end: 1}"),
            "p",
            1,
            5);
    assertThat(diagram.points())
        .extracting(special -> Numbers.rounded(special.point().value(), 8) + " " + special.kind())
        .containsExactly("2 FOLD", "4 FOLD");
  }

  @Test
  @Tag("slow")
  void agentsShowTheHysteresis() {
    Scenario scenario =
        Scenarios.of(
            "model: seir-treatment",
            "parameters: {beta: 0.05, d: 0.2, r: 1.5, alpha: 0.1}",
            "initial: {S: 50}",
            "scale: 100",
            "time: {end: 30}",
            "ensemble: {runs: 9}");
    List<Hysteresis.Sample> pair =
        new Hysteresis(scenario, vary(scenario, "beta", 0.025, 0.065))
            .sample(2, () -> {}).stream().filter(sample -> sample.value() == 0.045).toList();
    assertThat(pair.get(0).prevalence().quantile(0.5)).isLessThan(0.1);
    assertThat(pair.get(1).prevalence().quantile(0.5)).isBetween(4.0, 6.0);
  }
}
