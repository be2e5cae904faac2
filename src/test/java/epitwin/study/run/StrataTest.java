package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.theorems.Theory;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.model.Scenario;
import epitwin.study.compare.NoisePrediction;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models with strata, against the same written out by hand and against the final-size equations.
 */
class StrataTest {
  private static final String STRATIFIED =
      """
      model:
        strata: {age: [young, old]}
        compartments: [S, I, R]
        infected: [I]
        parameters:
          q: 0.2
          sigma: {by: age, values: [1, 0.5]}
          C: {by: [age, age], values: [[6, 2], [1, 3]]}
        flows:
          infection: S -> I @ q*sigma*S*mix(C, I/N)
          recovery: I -> R @ I/2
          waning: R -> S @ R/20
        moves:
          ageing: {along: age, rate: 0.02}
          back: {rates: M, who: [S, R]}
      parameters:
        M: {by: [age, age], values: [[0, 0], [0.01, 0]]}
      initial: {S: 500, 'I[young]': 5}
      events:
        - {at: 10, move: S/10, from: S, to: R}
        - {at: 20, set: {'sigma[old]': 1}}
      time: {end: 40, step: 10}
      """;

  private static final String BY_HAND =
      """
      model:
        compartments: [S1, S2, I1, I2, R1, R2]
        infected: [I1, I2]
        parameters: {q: 0.2, sigma: 0.5}
        define: {x: I1/(S1 + I1 + R1), y: I2/(S2 + I2 + R2)}
        flows:
          i1: S1 -> I1 @ q*S1*(6*x + 2*y)
          i2: S2 -> I2 @ q*sigma*S2*(x + 3*y)
          r1: I1 -> R1 @ I1/2
          r2: I2 -> R2 @ I2/2
          w1: R1 -> S1 @ R1/20
          w2: R2 -> S2 @ R2/20
          a1: S1 -> S2 @ 0.02*S1
          a2: I1 -> I2 @ 0.02*I1
          a3: R1 -> R2 @ 0.02*R1
          b1: S2 -> S1 @ 0.01*S2
          b2: R2 -> R1 @ 0.01*R2
      initial: {S1: 500, S2: 500, I1: 5}
      events:
        - {at: 10, move: S1/10, from: S1, to: R1}
        - {at: 10, move: S2/10, from: S2, to: R2}
        - {at: 20, set: {sigma: 1}}
      time: {end: 40, step: 10}
      """;

  @Test
  void theEquationsAreThoseWrittenByHand() {
    Study.Start expanded = Study.ofEquations(Scenarios.of(STRATIFIED)).starts().get(0);
    Study.Start byHand = Study.ofEquations(Scenarios.of(BY_HAND)).starts().get(0);
    assertThat(Arrays.copyOf(expanded.ode().last(), 12))
        .containsExactly(Arrays.copyOf(byHand.ode().last(), 12), within(1e-5));
    assertThat(Arrays.copyOf(expanded.discrete().orElseThrow().last(), 12))
        .containsExactly(Arrays.copyOf(byHand.discrete().orElseThrow().last(), 12), within(1e-7));
    assertThat(expanded.analysis().r0().number().orElseThrow())
        .isCloseTo(byHand.analysis().r0().number().orElseThrow(), within(1e-11));
    assertThat(expanded.analysis().equilibria().stable().get(0).amounts())
        .containsExactly(byHand.analysis().equilibria().stable().get(0).amounts(), within(1e-7));
  }

  @Test
  void thePlainNamesAreTotalsAndAMatrixIsOneParameter() {
    Study study = Study.ofEquations(Scenarios.of(STRATIFIED));
    List<String> names = study.model().variables();
    double[] end = study.starts().get(0).ode().last();
    for (String name : List.of("S", "I", "infection")) {
      assertThat(end[names.indexOf(name)])
          .isEqualTo(end[names.indexOf(name + "[young]")] + end[names.indexOf(name + "[old]")]);
    }
    assertThat(study.analysis().elasticities())
        .containsOnlyKeys("q", "sigma", "C", "M")
        .containsEntry("C", 1.0)
        .containsEntry("sigma", 1.0);
  }

  @Test
  void thePredictedSpreadIsThatOfTheModelByHand() {
    Scenario scenario = Scenarios.of(STRATIFIED);
    NoisePrediction expanded = NoisePrediction.of(scenario, scenario.starts().get(0)).orElseThrow();
    NoisePrediction byHand =
        NoisePrediction.of(Scenarios.of(BY_HAND), scenario.starts().get(0)).orElseThrow();
    IntStream.range(0, 12)
        .forEach(
            variable ->
                assertThat(expanded.sd(4, variable))
                    .isCloseTo(byHand.sd(4, variable), within(1e-5)));
    int cases = scenario.model().variables().indexOf("I");
    assertThat(expanded.sd(4, cases))
        .isBetween(Math.abs(byHand.sd(4, 2) - byHand.sd(4, 3)), byHand.sd(4, 2) + byHand.sd(4, 3));
  }

  /** Four groups take the dense path, and forty the sparse one. */
  @ParameterizedTest
  @ValueSource(ints = {4, 40})
  void theOutbreakSolvesTheFinalSizeEquations(int groups) {
    Random random = new Random(groups);
    double[][] contacts =
        Stream.generate(() -> random.doubles(groups, 0, 1.0 / groups).toArray())
            .limit(groups)
            .toArray(double[][]::new);
    Study study =
        Study.ofEquations(
            Scenarios.of(
                "model: seir",
                "strata: {age: " + groups + "}",
                "parameters: {beta: 1, gamma: 0.2, C: {by: [age, age], values: "
                    + Arrays.deepToString(contacts)
                    + "}, people: {by: age, values: "
                    + Arrays.toString(random.ints(groups, 100, 5000).toArray())
                    + "}}",
                "define: {incidence: 'beta*S*mix(C, I/N)'}",
                "initial: {S: 0.999*people, I: 0.001*people}",
                "time: {end: 1000, step: 500}",
                "discrete: none"));
    RealMatrix generation = MatrixUtils.createRealMatrix(contacts).scalarMultiply(5);
    double[] attack = DoubleStream.generate(() -> 1).limit(groups).toArray();
    double[] leading = attack;
    for (int step = 0; step < 300; step++) {
      attack =
          Arrays.stream(generation.operate(attack))
              .map(force -> 1 - 0.999 * Math.exp(-force))
              .toArray();
      leading = generation.operate(Vectors.times(1 / Vectors.largest(leading), leading));
    }
    assertThat(study.warnings()).allMatch(warning -> warning.contains("rounding"));
    assertThat(study.analysis().r0().number().orElseThrow())
        .isCloseTo(Vectors.largest(leading), within(1e-11));
    double[] end = study.starts().get(0).ode().last();
    for (int group = 0; group < groups; group++) {
      assertThat(end[3 * groups + group] / (end[group] + end[3 * groups + group]))
          .isCloseTo(attack[group], within(1e-8));
    }
  }

  /** Regions that are all alike behave as one, however people travel and mix between them. */
  @Test
  void identicalRegionsHaveTheR0AndTheCourseOfOne() {
    int regions = 20;
    double[][] ring = new double[regions][regions];
    IntStream.range(0, regions).forEach(i -> ring[i][(i + 1) % regions] = 1);
    String shared =
        Scenarios.text("model: sir", "initial: {S: 990, I: 10}", "time: {end: 30, step: 30}");
    String ages = "C: {by: [age, age], values: [[1, 2], [0.5, 1]]}";
    Study one =
        Study.ofEquations(
            Scenarios.of(
                shared,
                "strata: {age: 2}",
                "parameters: {" + ages + "}",
                "define: {incidence: 'beta*S*mix(C, I/N)'}"));
    Study many =
        Study.ofEquations(
            Scenarios.of(
                shared,
                "strata: {age: 2, region: " + regions + "}",
                "parameters: {"
                    + ages
                    + ", M: {by: [region, region], values: "
                    + Arrays.deepToString(ring)
                    + "}}",
                "moves: {travel: {rates: M}}",
                "define: {incidence: 'beta*S*mix(M, mix(C, I/N))'}"));
    assertThat(many.analysis().r0().number().orElseThrow())
        .isCloseTo(one.analysis().r0().number().orElseThrow(), within(1e-11));
    assertThat(many.starts().get(0).ode().last()[many.model().variableOfKind(2)] / regions)
        .isCloseTo(one.starts().get(0).ode().last()[one.model().variableOfKind(2)], within(1e-4));
    assertThat(many.starts().get(0).discrete()).isEmpty();
    assertThat(many.analysis().equilibria().notes()).anyMatch(note -> note.contains("skipped"));
  }

  /** Births of 10 and ageing at 1 leave 10/1.1^k in group k, and a case there causes S/2 more. */
  @Test
  void aLargeModelHasItsR0WhereThePopulationSettles() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, R",
                "I",
                "i: S -> I @ S*I",
                "r: I -> R @ 2*I",
                "b: -> S[1] @ 10",
                "d: S -> @ S/10",
                "e: R -> @ R/10"),
            "strata: {age: 40}",
            "moves: {ageing: {along: age, rate: 1, who: [S, R]}}",
            "initial: {S: 99, I: 1, R: 5}",
            "time: {end: 1}");
    assertThat(Scenarios.analysis(scenario).r0().number().orElseThrow())
        .isCloseTo(10 / 1.1 / 2, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r: I -> R @ 0*I      | b: R -> S @ R         | never stop being infected
          r: I -> R @ sqrt(I)  | b: R -> S @ R         | grows without bound
          r: I -> R @ I        | b: R -> I @ R         | is not listed as infected
          r: I -> R @ I        | b: -> S @ 1           | In the starting population one case would cause 2 others
          """)
  void aLargeModelSaysWhyItHasNoR0(String recovery, String other, String reason) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I, R", "I", "i: S -> I @ 2*S*sum(I)/sum(N)", recovery, other),
            "strata: {age: 40}",
            "initial: {S: 99, I: 1}",
            "time: {end: 1}");
    assertThat(Scenarios.analysis(scenario).r0().sentence()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              events: [{when: I > 5, set: {q: 0}}]           | Write sum(I)
              events: [{at: 1, set: {'sigma[olde]': 0}}]     | old
              events: [{at: 1, set: {q: I/N}}]               | one value for all strata
          outputs: {load: sigma}                         | Put it inside sum
              outputs: {load: 'sum(I, place)'}               | place
              contacts: {network: grid, seats: {I: [1]}}     | stands for several strata
          """)
  void slipsAreExplainedAtTheirLine(String line, String message) {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    STRATIFIED.substring(0, STRATIFIED.indexOf("events:")), "time: {end: 1}", line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("test.yaml:20:")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(I)              | 21
          sum(I[n])           | 5
          sum(I[y][n])        | 1
          sum(north)          | 5
          sum(I[y], age)      | 6
          sum(I*weight[o])    | 42
          sum(I[n]*weight)    | 9
          sum(weight)         | 9
          """)
  void aSumCountsALabelledValueOnce(String formula, double expected) {
    Scenario scenario =
        Scenarios.of(
            "model: sir",
            "strata: {age: [y, o], region: [n, m, s]}",
            "parameters: {cases: {by: [age, region], values: [[1, 2, 3], [4, 5, 6]]}, weight: {by:"
                + " age, values: [1, 2]}}",
            "define: {north: 'I[n]'}",
            "initial: {S: 10, I: cases}",
            "outputs: {asked: '" + formula + "', other: sum(north*weight)}",
            "time: {end: 1, step: 1}");
    assertThat(ScenarioSolver.outputs(scenario, scenario.starts().get(0)).column(0)[0])
        .isEqualTo(expected);
  }

  @Test
  void theTheoremsOfAPaperAreNotAppliedToStrata() {
    Findings findings =
        Findings.of(
            Scenarios.of(
                "model: seir-treatment",
                "strata: {age: 2}",
                "parameters: {beta: {by: age, values: [0.1, 0.3]}}",
                "initial: {S: 15, I: 2}",
                "time: {end: 1}"));
    assertThat(findings.theory()).isEqualTo(Theory.NONE);
    assertThat(findings.failures()).isEmpty();
  }

  @Test
  void ageingWithoutBirthsIsGivenAsTheReasonForNoR0() {
    assertThat(
            Scenarios.analysis(Scenarios.of(STRATIFIED.replace("[0.01, 0]", "[0, 0]")))
                .r0()
                .sentence())
        .contains("the stratum [young] ends up empty", "In the starting population");
  }

  @Test
  void headCountsAsRatesOfMovesGetAWarning() {
    assertThat(ScenarioWarnings.of(Scenarios.of(STRATIFIED.replace("[0.01, 0]", "[50000, 0]"))))
        .anyMatch(warning -> warning.contains("M/people"));
    assertThat(ScenarioWarnings.of(Scenarios.of(STRATIFIED)))
        .noneMatch(warning -> warning.contains("M/people"));
  }

  /**
   * The second eigenvalue of the matrix passes the threshold at beta = 1, where nothing changes.
   */
  @Test
  void onlyTheLeadingEigenvalueMakesABifurcation() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("S, I", "I", "i: S -> I @ beta*S*mix(C, I/N)", "r: I -> S @ I"),
            "strata: {age: 2}",
            "parameters: {beta: 1, C: {by: [age, age], values: [[2, 1], [1, 2]]}}",
            "initial: {S: 99, I: 1}",
            "time: {end: 1}");
    assertThat(
            Bifurcation.of(
                    Scenarios.field(scenario),
                    scenario.starts(),
                    new ParameterRange("beta", 0.1, 1.5))
                .points())
        .singleElement()
        .satisfies(special -> assertThat(special.point().value()).isCloseTo(1.0 / 3, within(1e-6)));
  }
}
