package epitwin.equations.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
import epitwin.study.run.RtCurve;
import epitwin.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rt against closed forms, R0 and the equilibria. */
class EffectiveReproductionTest {
  private static double rt(Scenario scenario, double... state) {
    VectorField field = VectorField.of(scenario);
    return new EffectiveReproduction(field).at(field, 0, state);
  }

  private static Scenario sir(String infection, String recovery) {
    return Scenarios.of(
        "model: {compartments: [S, I, R], infected: [I], flows: {infection: S -> I @ "
            + infection
            + ", recovery: I -> R @ "
            + recovery
            + "}}",
        "initial: {S: 90, I: 10}",
        "time: {end: 1}");
  }

  @Test
  void seirFollowsTheSusceptibleTheSeasonAndTheEvents() {
    Trajectory path =
        Scenarios.ode(
            Scenarios.of(
                "model: {compartments: [S, E, I, R], infected: [E, I], parameters: {b: 3}, flows:"
                    + " {",
                "  infection: S -> E @ b*(1 + sin(t)/2)*S*I/N, onset: E -> I @ E, recovery: I -> R"
                    + " @ I/2}}",
                "initial: {S: 900, E: 100}",
                "time: {end: 10, step: 1}",
                "events: [{at: 4, set: {b: 1}}]"));
    double[] values = RtCurve.along(path);
    for (int row = 0; row <= 10; row++) {
      assertThat(values[row])
          .isCloseTo(
              (row < 4 ? 3 : 1) * (2 + Math.sin(row)) * path.value(row, 0) / 1000, within(1e-9));
    }
  }

  @Test
  void importedCasesAreNobodysOffspring() {
    for (double cases : new double[] {0, 1e-12, 20}) {
      assertThat(rt(sir("3*S*(I + 5)/N + S/10", "I"), 50, cases, 50 - cases))
          .isCloseTo(1.5, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"seir-treatment-endemic", "seis-contact-endemic", "sirs-delay", "age-groups"})
  void isR0WithoutCasesAndOneAtAnEndemicState(String sample) {
    Scenario scenario = Scenarios.file(sample);
    Analysis analysis = Scenarios.analysis(scenario);
    ReproductionNumber.Defined r0 = (ReproductionNumber.Defined) analysis.r0();
    assertThat(rt(scenario, r0.diseaseFree().toArray())).isCloseTo(r0.value(), within(1e-9));
    analysis.equilibria().list().stream()
        .filter(each -> each.kind() == Equilibrium.Kind.ENDEMIC)
        .forEach(
            each -> assertThat(rt(scenario, each.state().toArray())).isCloseTo(1, within(1e-8)));
  }

  @Test
  void hasNoValueWhereCasesNeverEndOrHaveNoRatePerCase() {
    assertThat(rt(sir("S*I/N", "0*I"), 50, 50, 0)).isNaN();
    assertThat(rt(sir("S/10", "I"), 50, 50, 0)).isNaN();
    assertThat(rt(sir("S*I/N", "I"), 0, 0, 0)).isNaN();
    assertThat(rt(sir("S*sqrt(I)", "I"), 50, 0, 0)).isNaN();
    assertThat(rt(sir("S*sqrt(I)", "I"), 50, 4, 0)).isCloseTo(25, within(1e-9));
  }
}
