package epitwin.equations.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.numerics.Eigenvalue;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.testing.Scenarios;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No verdict may depend on units, or on the order in which a model is written. */
class InvarianceTest {
  /**
   * A model in which the population counts in units of 1/m, a reservoir W in units of 1/u, and time
   * in units of 1/k. Flows are separated by semicolons, and a rate is per unit of k.
   */
  private record Family(String start, String infected, String flows) {
    Scenario scenario(double m, double u, double k, Random order) {
      List<String> amounts = shuffled(start, order);
      String units = "parameters: {m: %s, u: %s, k: %s}".formatted(m, u, k);
      return Scenarios.of(
          Scenarios.model(
              amounts.stream().map(amount -> amount.split("=")[0]).collect(joining(", ")),
              infected,
              shuffled(flows, order).stream()
                  .map(flow -> flow.replaceFirst("@(.*)", "@ k*($1) + 0*u*m"))
                  .toArray(String[]::new)),
          units,
          amounts.stream()
              .map(amount -> amount.replace("=", ": ") + "*" + (amount.startsWith("W") ? u : 1) * m)
              .collect(joining(", ", "initial: {", "}")),
          "scale: 1e-20",
          "time: {end: " + 100 / k + "}");
    }

    private static List<String> shuffled(String items, Random order) {
      List<String> list = new ArrayList<>(List.of(items.split(";\\s*")));
      Collections.shuffle(list, order);
      return list;
    }
  }

  private static final String RESERVOIR =
      "shed: -> W @ 0.1*u*I; decay: W -> @ 0.1*W; cure: I -> R @ 0.2*I";
  private static final String DEATHS = "; dS: S -> @ 4e-5*S; dI: I -> @ 4e-5*I; dR: R -> @ 4e-5*R";

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              "S=0.99; I=0.01; R=0; W=0",
              "I, W",
              RESERVOIR + DEATHS + "; b: -> S @ 4e-5*m; i: S -> I @ 0.6*S*W/u/m"),
          new Family(
              "S=0.99; I=0; R=0; W=0.01",
              "I, W",
              RESERVOIR + DEATHS + "; b: -> S @ 4e-5*m; i: S -> I @ 0.6*S*W/(u*m + W)"),
          new Family(
              "S=0.99; I=0.01; R=0; W=0.01", "I, W", RESERVOIR + "; i: S -> I @ 0.6*S*W/u/m"),
          new Family(
              "S=0.99; I=0.01; R=0; W=0.01",
              "I, W",
              RESERVOIR + "; i: S -> I @ 9*S*(W/u/m)^2; w: R -> S @ 0.1*R"),
          new Family(
              "S=0.99; I=0.01; R=0; W=0.01",
              "I, W",
              RESERVOIR
                  + DEATHS
                  + "; b: -> S @ 4e-5*(S + I + R) + 1e-6*m; i: S -> I @ 0.6*S*W/u/(S + I + R)"),
          new Family(
              "S=1; I=0.01; W=1",
              "I",
              "b: -> S @ 0.02*S*W/u/m; g: -> W @ u*m; d: W -> @ W*(1 + S/m); i: S -> I @ S*I/m; dS:"
                  + " S -> @ 0.01*S; dI: I -> @ 0.1*I"),
          new Family(
              "S=1; E=0.03; I=0.005",
              "E, I",
              "b: -> S @ S; i: S -> E @ 79.69*S*I/m; o: E -> I @ 13*E; dS: S -> @ (0.5 + N/24/m)*S;"
                  + " dE: E -> @ (0.5 + N/24/m)*E; dI: I -> @ (73.5 + N/24/m)*I"));

  private static List<String> verdicts(Analysis analysis) {
    return Stream.concat(
            Stream.of(
                analysis.r0().headline(),
                Regime.of(analysis.r0(), analysis.equilibria()).toString()),
            analysis.equilibria().list().stream()
                .map(each -> each.kind() + " " + each.stability())
                .sorted())
        .toList();
  }

  @Property(seed = "1", tries = 15)
  void verdictsAreTheSameInAnyUnitsAndOrder(@ForAll long seed) {
    Random random = new Random(seed);
    for (Family family : FAMILIES) {
      double m = Math.pow(10, random.nextDouble(-6, 12));
      double u = Math.pow(10, random.nextDouble(-12, 12));
      double k = Math.pow(10, random.nextDouble(-8, 8));
      assertThat(verdicts(Scenarios.analysis(family.scenario(m, u, k, random))))
          .as("family %s, m %s, u %s, k %s", FAMILIES.indexOf(family), m, u, k)
          .isEqualTo(verdicts(Scenarios.analysis(family.scenario(1, 1, 1, new Random(0)))));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e9, 1e15})
  void theReservoirsUnitLeavesTheEigenvaluesAlone(double u) {
    Scenario scenario = Scenarios.pitfall("reservoir-units");
    Equilibrium endemic =
        Scenarios.analysis(scenario.withModel(scenario.model().withParameter("u", u)))
            .equilibria()
            .stable()
            .get(0);
    Eigenvalue spiral =
        endemic.eigenvalues().stream().filter(value -> value.im() > 0).findFirst().orElseThrow();
    assertThat(spiral.re()).isCloseTo(-5.11e-5, within(5e-8));
    assertThat(spiral.im()).isCloseTo(0.0023085, within(5e-8));
  }

  @Test
  void proportionateMixingHasTheMeanSquareOfTheActivitiesInItsR0() {
    Scenario scenario = Scenarios.pitfall("activity-groups");
    double[] activities = {
      0.7, 1.77, 1.65, 0.88, 1.24, 1.17, 1.48, 1.68, 0.64, 0.54, 1.75, 1.15, 1.64, 0.5, 1.17, 1.58
    };
    State start = scenario.starts().get(0);
    double meanSquare =
        IntStream.range(0, 16)
            .mapToDouble(
                g -> activities[g] * activities[g] * (start.get(3 * g) + 5) / start.total())
            .sum();
    assertThat(ReproductionNumber.of(VectorField.of(scenario), start).number().orElseThrow())
        .isCloseTo(1.5 * meanSquare, within(1e-12));
  }

  @Test
  void aPopulationThatGainsSteadilyHasNoEquilibrium() {
    assertThat(Scenarios.analysis(Scenarios.pitfall("imports")).equilibria().list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"X/(1 + X)", "1 - exp(-X)", "X^2/(9 + X^2)"})
  void aLossThatOnlyApproachesTheGainIsNoEquilibrium(String loss) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("X", "", "gain: -> X @ 1", "loss: X -> @ " + loss),
            "initial: {X: 1}",
            "time: {end: 9}");
    assertThat(Scenarios.analysis(scenario).equilibria().list()).isEmpty();
  }

  @Test
  void aGrowingPopulationIsCalledSo() {
    assertThat(Scenarios.analysis(Scenarios.pitfall("growing")).r0().sentence())
        .contains("population keeps growing", "2.1739 others, so cases grow")
        .doesNotContain("nobody is infected");
  }
}
