package epitwin.equations.theorems;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.study.run.Findings;
import epitwin.testing.Scenarios;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which theorems are claimed, and when. */
class TheoryTest {
  private static String proved(Theory theory) {
    return theory.theorems().stream()
        .filter(theorem -> theory.status(theorem) == Theorem.Status.PROVED)
        .map(Theorem::name)
        .collect(joining(" "));
  }

  private static Theory theory(String... lines) {
    return Findings.of(Scenarios.of(String.join("\n", lines), "time: {end: 50, step: 1}")).theory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seis-contact-dies-out     | disease-free-global
          seis-contact-endemic      | endemic-local
          contact-michaelis-menten  | endemic-local
          seis-latency-figure-1     | disease-free-global
          seis-latency-figure-4     | endemic-local
          seis-latency-planar       | endemic-local endemic-global
          seir-treatment-dies-out   | disease-free-local
          seir-treatment-endemic    | one-endemic-state endemic-local endemic-global
          seir-treatment-bistable   | disease-free-local backward-bifurcation two-endemic-states
          treatment-capacity        | ''
          incidence-power           | ''
          sirs-nonlinear-example-1  | permanence endemic-global-h2-h3
          sirs-nonlinear-example-2  | permanence
          sirs-nonlinear-steep-step | permanence endemic-global-saturated
          """)
  void provesWhatThePapersProve(String sample, String names) {
    assertThat(proved(Findings.of(Scenarios.file(sample)).theory())).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seis-contact   | C1: N^2/100           | (C1/N)' <= 0
          seis-contact   | C2: 1/(1 + N)         | C2' >= 0
          seis-contact   | C1: 1/(1 + I)         | C1 depends on N alone
          seis-latency   | incidence: beta*S*I/N | incidence = beta*S*I/(1 + alpha*I)
          seir-treatment | beta: 0.3/(1 + R)     | The parameters are constant and in range
          sirs-nonlinear | F: S*exp(-S/20)       | (H1) F increases from 0
          sirs-nonlinear | G: beta*I*(1 + I)     | (H1) G(I)/I does not increase
          sirs-nonlinear | F: S/N                | F depends on S alone
          """)
  void claimsNothingWhenADefinitionBreaksAnAssumption(
      String model, String definition, String broken) {
    Theory theory =
        theory("model: " + model, "define: {" + definition + "}", "initial: {S: 9, I: 1}");
    assertThat(proved(theory)).isEmpty();
    assertThat(theory.thresholds()).isEmpty();
    assertThat(theory.assumptions())
        .filteredOn(each -> !each.holds())
        .extracting(Condition::statement)
        .contains(broken);
  }

  @Test
  void aRuleWrittenAnotherWayKeepsItsTheorems() {
    assertThat(
            proved(
                theory(
                    "model: seir-treatment", "define: {h: r/(k + 1/I)}", "initial: {S: 9, I: 1}")))
        .contains("endemic-global");
  }

  @Test
  void thresholdsMatchTheirCorrectedValues() {
    assertThat(
            Findings.of(Scenarios.file("seir-treatment-dies-out"))
                .theory()
                .thresholds()
                .get("R0star"))
        .isCloseTo(2.5529, within(5e-5));
  }

  @Test
  void theLiMuldowneyBoundIsNegativeForOnePaperAndInconclusiveForTheOther() {
    assertThat(
            theory("model: seir-treatment", "initial: {S: 15, E: 2, I: 2, R: 1}")
                .evidence()
                .get(0)
                .value())
        .isCloseTo(-0.48, within(0.005));
    Theory contact = theory("model: seis-contact", "initial: {S: 5.1, E: 2.2, I: 1.3}");
    assertThat(contact.evidence().get(0).value()).isCloseTo(0.013, within(0.0005));
    assertThat(contact.status(contact.theorem("endemic-global"))).isEqualTo(Theorem.Status.CLAIMED);
  }

  @ParameterizedTest
  @CsvSource({
    "seis-contact-dies-out, true",
    "seis-latency-figure-1, true",
    "sirs-nonlinear-example-1, true",
    "sirs-nonlinear-steep-step, true",
    "seir-treatment-bistable, false"
  })
  void aLyapunovFunctionFallsWhereItsTheoremApplies(String sample, boolean falls) {
    List<Evidence> evidence = Findings.of(Scenarios.file(sample)).theory().evidence();
    assertThat(evidence.get(evidence.size() - 1).supportsStability()).isEqualTo(falls);
  }
}
