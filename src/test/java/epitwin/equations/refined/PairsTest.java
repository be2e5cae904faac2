package epitwin.equations.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.setup.Refinements;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pair equations, against the edge-based ones and the agents. */
class PairsTest {
  private static final String RECOVERY = "r: I -> R @ 0.2*I";

  private static Refinement.Equations equations(Scenario scenario) {
    return (Refinement.Equations) Refinements.of(scenario);
  }

  private static Trajectory refined(Scenario scenario) {
    return equations(scenario).solve(scenario.time().times()).trajectory();
  }

  /** The generating function of the degrees, or its derivative. */
  private static double generating(NetworkSummary network, double x, boolean derivative) {
    return network.degrees().stream()
        .mapToDouble(
            each ->
                each.share()
                    * (derivative
                        ? each.degree() * Math.pow(x, each.degree() - 1)
                        : Math.pow(x, each.degree())))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"regular", "erdos-renyi", "scale-free"})
  void withoutReinfectionTheyAreTheEdgeBasedEquations(String kind) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I, R", "I", "i: S -> I @ 0.6*S*I/N", RECOVERY),
            "initial: {S: 4950, I: 50}",
            "time: {end: 60, step: 5}",
            "contacts: {network: " + kind + ", degree: 6}");
    NetworkSummary network = Refinements.network(scenario).orElseThrow();
    double perEdge = 0.6 / network.meanDegree();
    Trajectory found = refined(scenario);
    // Theta is the chance that an edge has not yet transmitted (Miller 2011).
    double[] thetaAndR = {1, 0};
    FirstOrderDifferentialEquations edgeBased =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 2;
          }

          @Override
          public void computeDerivatives(double time, double[] y, double[] slope) {
            slope[0] =
                perEdge * (0.99 * generating(network, y[0], true) / network.meanDegree() - y[0])
                    + 0.2 * (1 - y[0]);
            slope[1] = 0.2 * (1 - 0.99 * generating(network, y[0], false) - y[1]);
          }
        };
    for (int row = 1; row < found.size(); row++) {
      new DormandPrince853Integrator(1e-9, 1, 1e-12, 1e-12)
          .integrate(edgeBased, found.time(row - 1), thetaAndR, found.time(row), thetaAndR);
      assertThat(found.value(row, 0))
          .isCloseTo(4950 * generating(network, thetaAndR[0], false), withinPercentage(1e-4));
      assertThat(found.value(row, 2)).isCloseTo(5000 * thetaAndR[1], withinPercentage(1e-4));
    }
  }

  @Test
  void aFixedIllnessEndsAtTheSizeOfBondPercolation() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, E, I, R",
                "E, I",
                "i: S -> E @ 0.6*S*I/N",
                "o: E -> I after gamma(2, 3)",
                "r: I -> R after fixed(4)"),
            "initial: {S: 9990, E: 10}",
            "time: {end: 400, step: 400}",
            "contacts: {network: erdos-renyi, degree: 5}");
    double left = refined(scenario).value(1, 0);
    assertThat(left)
        .isCloseTo(
            9990 * Math.exp(5 * Math.expm1(-0.48) * (1 - left / 10_000)), withinPercentage(1e-4));
    assertThat(equations(scenario).approximations()).isEmpty();
  }

  @Test
  void reinfectionOnARegularGraphSettlesAtItsClosedForm() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I", "I", "i: S -> I @ 0.8*S*I/N", "r: I -> S @ 0.2*I"),
            "initial: {S: 990, I: 10}",
            "time: {end: 300, step: 300}",
            "contacts: {network: regular, degree: 4}");
    // With the ratio r of transmission along an edge to recovery, S/N is (k - 1)/(r k (k - 1) - 1).
    assertThat(refined(scenario).value(1, 0)).isCloseTo(1000 * 3 / 11.0, within(1e-4));
    assertThat(equations(scenario).approximations())
        .containsExactly("an individual can be infected more than once");
  }

  @Test
  void birthsAndDeathsAreNotCalledReinfection() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I", "I", "i: S -> I @ 0.8*S*I/N", "d: I -> @ 0.2*I", "b: -> S @ 1"),
            "initial: {S: 990, I: 10}",
            "time: {end: 10}",
            "contacts: {network: regular, degree: 4}");
    assertThat(equations(scenario).approximations())
        .containsExactly("a newcomer can take over a former case's node and neighbours");
  }

  @Test
  void saturationAveragesOverTheBinomialNeighbourhoods() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, E, I, J", "E, I, J", "i: S -> E @ S*min(1, neighbours(I) + 0.5*neighbours(J))"),
            "initial: {S: 700, I: 200, J: 100}",
            "time: {end: 1e-4, step: 1e-4}",
            "contacts: {network: regular, degree: 3}");
    double hazard = 1 - Math.pow(0.7, 3) - 0.5 * 3 * 0.1 * 0.49;
    assertThat(refined(scenario).value(1, 1))
        .isCloseTo(700 * hazard * 1e-4, withinPercentage(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r: I -> R after weibull(4, 2) | events: [{at: 6, chance: 0.3, from: S, to: R}, {at: 9, chance: 0.5, from: I, to: R}]
          r: I -> @ 0.25*I              | strata: {age: 2}
          """)
  @Tag("slow")
  void manyAgentsFollowThem(String recovery, String setting) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I, R", "I", "i: S -> I @ 0.7*S*sum(I)/sum(N)", recovery),
            "initial: {S: 4750, I: 250}",
            "time: {end: 16, step: 4}",
            "ensemble: {runs: 20}",
            "contacts: {network: erdos-renyi, degree: 5}",
            setting);
    Trajectory found = refined(scenario);
    Statistics runs = Scenarios.runs(scenario);
    IntStream.range(1, found.size())
        .forEach(
            row ->
                assertThat(runs.mean(row, 0))
                    .isCloseTo(
                        found.value(row, 0), Tolerances.ofMean(runs.sd(row, 0), runs.runs())));
  }

  @Test
  void aClockOnTheWayBackToExposureIsNotCovered() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I", "I", "i: S -> I @ S*I/N", "r: I -> S after fixed(3)"),
            "initial: {S: 99, I: 1}",
            "time: {end: 1}",
            "contacts: {network: regular, degree: 4}");
    assertThat(Refinements.of(scenario)).isInstanceOf(Refinement.Uncovered.class);
  }

  @Test
  void aLargeRandomGraphHasItsReferenceValues() {
    Trajectory found =
        refined(
            Scenarios.of(
                Scenarios.model(
                    "S, E, I, R", "E, I", "i: S -> E @ 0.6*S*I/N", "o: E -> I @ 0.2*E", RECOVERY),
                "initial: {S: 99900, I: 100}",
                "time: {end: 300, step: 20}",
                "contacts: {network: erdos-renyi, degree: 10, seed: 1}"));
    assertThat(
            List.of(
                Math.round(found.value(2, 0)),
                Math.round(found.value(3, 0)),
                Math.round(found.value(15, 0))))
        .containsExactly(79_988L, 34_513L, 13_605L);
  }
}
