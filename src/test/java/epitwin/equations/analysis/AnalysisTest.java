package epitwin.equations.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import epitwin.base.numerics.Eigenvalue;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.testing.Reference;
import epitwin.testing.Scenarios;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** R0, equilibria and stability. */
class AnalysisTest {
  private static final String TIME = "time: {end: 1}";

  static Stream<Named<JsonNode>> published() {
    return Reference.cases("deterministic");
  }

  private static Analysis analyse(String... lines) {
    return Scenarios.analysis(Scenarios.of(String.join("\n", lines).replace("\n\n", "\n"), TIME));
  }

  private static double r0(Analysis analysis) {
    return analysis.r0().number().orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("published")
  void matchesTheReference(JsonNode example) {
    Scenario scenario = Reference.scenario(example, TIME);
    Analysis analysis = Scenarios.analysis(scenario);
    assertThat(r0(analysis) / example.get("r0").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(analysis.equilibria().list()).hasSameSizeAs(example.get("equilibria"));
    for (int i = 0; i < example.get("equilibria").size(); i++) {
      JsonNode expected = example.get("equilibria").get(i);
      Equilibrium actual = analysis.equilibria().list().get(i);
      assertThat(Words.label(actual.kind())).isEqualTo(expected.get("kind").asText());
      assertThat(Words.label(actual.stability())).isEqualTo(expected.get("stability").asText());
      Reference.assertState(
          scenario.model(), actual.state().toArray(), expected.get("state"), 1e-9);
      Eigenvalue leading = actual.eigenvalues().get(0);
      assertThat(new double[] {leading.re(), leading.im()})
          .containsExactly(
              expected
                  .get("leading_eigenvalue")
                  .valueStream()
                  .mapToDouble(JsonNode::asDouble)
                  .toArray(),
              within(1e-8 * leading.modulus()));
    }
  }

  @Test
  void aClosedEpidemicStartsUnstableAndEndsMarginal() {
    Analysis analysis = analyse(Scenarios.SMALL_SEIR, "initial: {S: 1000}");
    assertThat(r0(analysis)).isCloseTo(2, within(1e-12));
    assertThat(analysis.equilibria().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.UNSTABLE, Stability.MARGINAL);
    assertThat(analysis.equilibria().list().get(1).state().get(3))
        .as("the final size")
        .isCloseTo(796.81213, within(1e-5));
  }

  @Test
  void belowTheThresholdTheContinuumIsMarginal() {
    Analysis analysis = analyse(Scenarios.SMALL_SEIR, "initial: {S: 390, I: 10, R: 600}");
    assertThat(r0(analysis)).isCloseTo(0.8, within(1e-12));
    assertThat(analysis.equilibria().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.MARGINAL);
  }

  @Test
  void aConservedTotalDoesNotMakeAnEndemicStateMarginal() {
    Equilibrium endemic =
        analyse("model: sis", "initial: {S: 890, I: 10}").equilibria().stable().get(0);
    assertThat(endemic.state().toArray()).containsExactly(new double[] {300, 600}, within(1e-9));
    assertThat(endemic.eigenvalues())
        .singleElement()
        .satisfies(value -> assertThat(value.re()).isCloseTo(-0.2, within(1e-12)));
  }

  @Test
  void birthsThatEqualDeathsConserveTheTotal() {
    Analysis analysis =
        analyse(
            Scenarios.model(
                "S, I, R",
                "I",
                "b: -> S @ 0.1*N",
                "i: S -> I @ 2*S*I/N",
                "r: I -> R @ 0.4*I",
                "dS: S -> @ 0.1*S",
                "dI: I -> @ 0.1*I",
                "dR: R -> @ 0.1*R"),
            "initial: {S: 69, I: 1, R: 30}");
    assertThat(r0(analysis)).isCloseTo(4, within(1e-10));
    assertThat(analysis.equilibria().list()).hasSize(2);
    assertThat(analysis.equilibria().stable().get(0).state().toArray())
        .containsExactly(new double[] {25, 15, 60}, within(1e-9));
  }

  @Test
  void findsEachStrainsEquilibrium() {
    Analysis analysis =
        analyse(
            Scenarios.model(
                "S, A, B",
                "A, B",
                "b: -> S @ 1",
                "d: S -> @ S",
                "iA: S -> A @ 2*S*A",
                "iB: S -> B @ 4*S*B",
                "dA: A -> @ A",
                "dB: B -> @ B"),
            "initial: {S: 1}");
    assertThat(r0(analysis)).isCloseTo(4, within(1e-12));
    assertThat(analysis.equilibria().list())
        .extracting(each -> Numbers.brief(each.state().get(0)) + " " + each.stability())
        .containsExactly("1 UNSTABLE", "0.5 UNSTABLE", "0.25 STABLE");
  }

  @Test
  void findsEveryRestOfAPopulationWithAnAlleeEffect() {
    Analysis analysis =
        analyse(
            Scenarios.model("X", "", "birth: -> X @ 12*X^2", "death: X -> @ 20*X + X^3"),
            "initial: {X: 5}");
    assertThat(analysis.equilibria().list())
        .extracting(each -> Numbers.brief(each.state().get(0)) + " " + each.stability())
        .containsExactlyInAnyOrder("0 STABLE", "2 UNSTABLE", "10 STABLE");
  }

  @Test
  void judgesEachBranchByItsOwnEigenvalues() {
    String model =
        "model: seir-treatment\n"
            + "initial: {S: 900, I: 10}\n"
            + "parameters: {A: 10, d: 0.01, epsilon: 0.2, nu: 0.1, mu: 0, r: 0.4, k: 0.5, alpha:"
            + " 0.001, beta: ";
    Analysis analysis = analyse(model + "0.0004}");
    assertThat(r0(analysis)).isCloseTo(0.746965, within(1e-6));
    assertThat(analysis.equilibria().list())
        .extracting(each -> Numbers.rounded(each.state().get(2), 7) + " " + each.stability())
        .containsExactly("0 STABLE", "1.152548 UNSTABLE", "49.65286 STABLE");
    assertThat(analyse(model + "0.00023}").equilibria().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.STABLE, Stability.UNSTABLE, Stability.UNSTABLE);
  }

  @Test
  void atTheThresholdThereIsOneMarginalState() {
    assertThat(
            analyse("model: sis", "parameters: {beta: 0.1}", "initial: {S: 9, I: 1}")
                .equilibria()
                .list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.MARGINAL);
  }

  @Test
  void aCompartmentThatOnlyCountsDeathsHidesNothing() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, D",
                "I",
                "b: -> S @ 2",
                "i: S -> I @ beta*S*I",
                "dS: S -> @ S",
                "dI: I -> D @ 2*I"),
            "parameters: {beta: 3}",
            "initial: {S: 1, I: 1, D: 5}",
            "time: {end: 1}");
    Analysis analysis = Scenarios.analysis(scenario);
    assertThat(r0(analysis)).isCloseTo(3, within(1e-10));
    State endemic = analysis.equilibria().stable().get(0).state();
    assertThat(endemic.get(1)).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(endemic.get(2)).isNaN();
    assertThat(
            Bifurcation.of(
                    Scenarios.field(scenario),
                    scenario.starts(),
                    new ParameterRange("beta", 0.5, 3))
                .points())
        .singleElement()
        .satisfies(
            special -> {
              assertThat(special.point().value()).isCloseTo(1, within(1e-7));
              assertThat(special.direction()).contains(Bifurcation.Direction.FORWARD);
            });
  }

  @Test
  void aLogisticTermMayBeOneFlow() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I",
                "I",
                "b: -> S @ 0.7*S*(1 - S/130)",
                "i: S -> I @ beta*S*I",
                "d: I -> @ 1.3*I"),
            "parameters: {beta: 0.001}",
            "initial: {S: 50, I: 1}",
            "time: {end: 1}");
    assertThat(Scenarios.analysis(scenario).equilibria().stable().get(0).state().get(0))
        .isCloseTo(130, within(1e-9));
    Bifurcation diagram =
        Bifurcation.of(
            Scenarios.field(scenario), scenario.starts(), new ParameterRange("beta", 0.001, 0.03));
    assertThat(diagram.branches()).hasSize(3);
    assertThat(diagram.points().get(0).point().value()).isCloseTo(0.01, within(1e-9));
  }

  @Test
  void aRingOfPatchesHasItsEndemicState() {
    int patches = 15;
    String[] flows =
        IntStream.range(0, patches)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                            "b#: -> S# @ 1",
                            "s#: S# -> @ 0.01*S#",
                            "i#: S# -> I# @ " + (i == 0 ? 0.003 : 0.0005) + "*S#*I#",
                            "d#: I# -> @ 0.1*I#",
                            "m#: I# -> I" + (i + 1) % patches + " @ 0.01*I#")
                        .map(flow -> flow.replace("#", i.toString())))
            .toArray(String[]::new);
    Function<String, String> each =
        form ->
            IntStream.range(0, patches)
                .mapToObj(i -> form.replace("#", "" + i))
                .collect(joining(", "));
    Analysis analysis =
        analyse(
            Scenarios.model(each.apply("S#, I#"), each.apply("I#"), flows),
            "initial: {S0: 99, I0: 1}");
    // What comes back round the ring is too little to count.
    assertThat(analysis.equilibria().stable().get(0).state().get(0))
        .isCloseTo(0.11 / 0.003, within(1e-6));
  }

  @Test
  void r0DoesNotDependOnTheOrderOfTheFlows() {
    String leaky = "v: V -> I @ 0.1*V*I/N";
    String plain = "s: S -> I @ S*I/N";
    for (List<String> order : List.of(List.of(leaky, plain), List.of(plain, leaky))) {
      assertThat(
              r0(
                  analyse(
                      Scenarios.model(
                          "S, V, I, R", "I", order.get(0), order.get(1), "r: I -> R @ I"),
                      "initial: {S: 3, V: 5, I: 2}")))
          .isCloseTo((3 + 0.1 * 5) / 8, within(1e-12));
    }
  }

  @Test
  void relapseFromAnUninfectedCompartmentGivesNoFalseR0() {
    Function<String, Analysis> infected =
        names ->
            analyse(
                Scenarios.model(
                    "S, I, R",
                    names,
                    "i: S -> I @ S*I/N",
                    "r: I -> R @ 2*I",
                    "relapse: R -> I @ 3*R",
                    "w: R -> S @ R"),
                "initial: {S: 9, I: 1}");
    assertThat(infected.apply("I").r0().sentence()).contains("undefined", "List R under");
    assertThat(r0(infected.apply("I, R"))).isCloseTo(0.5 / (1 - 0.75), within(1e-12));
  }

  @Test
  void whereVaccinationLeavesNobodyTheStartsOwnNumberIsGiven() {
    assertThat(
            analyse(
                    Scenarios.model(
                        "S, I, V", "I", "i: S -> I @ 5*S*I/N", "r: I -> V @ I", "v: S -> V @ S"),
                    "initial: {S: 9, I: 1}")
                .r0()
                .sentence())
        .contains("nobody is susceptible", "would cause 5 others");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S*I        | I  | 1 | keeps growing
          S*I + S    | I  | 0 | even when nobody is infected
          S*sqrt(I)  | I  | 0 | grows without bound
          S*I        | 2  | 0 | jumps from 0 to 2
          S*I        | I^2| 0 | never stop being infected
          """)
  void saysWhyThereIsNoR0(String infection, String recovery, int births, String reason) {
    Analysis analysis =
        analyse(
            Scenarios.model(
                "S, I",
                "I",
                "i: S -> I @ " + infection,
                "r: I -> S @ " + recovery,
                "b: -> S @ " + births),
            "initial: {S: 9, I: 1}");
    assertThat(analysis.r0().number()).isEmpty();
    assertThat(analysis.r0().sentence()).contains(reason);
  }
}
