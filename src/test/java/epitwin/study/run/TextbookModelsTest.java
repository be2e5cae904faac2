package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Regime;
import epitwin.equations.analysis.Stability;
import epitwin.model.State;
import epitwin.testing.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Well-known models that Epitwin was not built around, against their closed forms. */
class TextbookModelsTest {
  private static final Offset<Double> EXACT = within(1e-8);

  /** The flows are separated by semicolons, and each compartment also dies at {@code deathRate}. */
  private static Study study(
      String compartments, String infected, String flows, double deathRate, String... settings) {
    List<String> all = new ArrayList<>(List.of(flows.split(";\\s*")));
    Stream.of(compartments.split(", "))
        .filter(name -> deathRate > 0)
        .forEach(name -> all.add(name + " -> @ " + deathRate + "*" + name));
    String model =
        Scenarios.model(
            compartments,
            infected,
            IntStream.range(0, all.size())
                .mapToObj(j -> "f" + j + ": " + all.get(j))
                .toArray(String[]::new));
    Study study =
        Study.ofEquations(Scenarios.of(model, Scenarios.text(settings), "ensemble: {runs: 0}"));
    assertThat(study.findings().failures()).isEmpty();
    return study;
  }

  private static double r0(Study study) {
    return study.analysis().r0().number().orElseThrow();
  }

  private static State settled(Study study) {
    assertThat(study.analysis().equilibria().stable()).hasSize(1);
    return study.analysis().equilibria().stable().get(0).state();
  }

  private static double[] end(Study study) {
    return study.starts().get(0).ode().last();
  }

  @Test
  void maternalImmunityAfterHethcote() {
    Study study =
        study(
            "M, S, E, I, R",
            "E, I",
            "-> S @ 0.013*S; -> M @ 0.013*(N - S); M -> S @ 2*M; S -> E @ 800*S*I/N; E -> I @ 26*E;"
                + " I -> R @ 52*I",
            0.013,
            "initial: {S: 999999, I: 1}",
            "time: {end: 60}");
    double expected = 800 * 26 / (26.013 * 52.013);
    assertThat(r0(study)).isCloseTo(expected, EXACT);
    assertThat(settled(study).get(1) / 1e6).isCloseTo(1 / expected, EXACT);
    assertThat(settled(study).get(0) / 1e6).isCloseTo(0.013 / 2.013 * (1 - 1 / expected), EXACT);
  }

  @Test
  void leakyVaccineAfterKribsZaletaAndVelascoHernandez() {
    Study study =
        study(
            "S, V, I",
            "I",
            "S -> V @ 0.3*S; V -> S @ 0.01*V; S -> I @ 6*S*I/N; V -> I @ 0.6*V*I/N; I -> S @ I",
            0,
            "initial: {S: 900, I: 100}",
            "time: {end: 100}");
    assertThat(r0(study)).isCloseTo(6 * (0.01 + 0.1 * 0.3) / 0.31, EXACT);
    // The prevalence solves 3.6 i^2 - 2.76 i + 0.07 = 0.
    double root = Math.sqrt(2.76 * 2.76 - 4 * 3.6 * 0.07);
    assertThat(
            study.analysis().equilibria().list().stream()
                .mapToDouble(each -> each.state().get(2) / 1000)
                .toArray())
        .containsExactly(new double[] {0, (2.76 - root) / 7.2, (2.76 + root) / 7.2}, EXACT);
    assertThat(Regime.of(study.analysis().r0(), study.analysis().equilibria()))
        .contains(Regime.BISTABLE);
  }

  @Test
  void twoSexGonorrhoeaAfterHethcoteAndYorke() {
    Study study =
        study(
            "Sf, If, Sm, Im",
            "If, Im",
            "Sf -> If @ 0.05*Sf*Im/500; If -> Sf @ If/80; Sm -> Im @ 0.02*Sm*If/500; Im -> Sm @"
                + " Im/20",
            0,
            "initial: {Sf: 499, If: 1, Sm: 500}",
            "time: {end: 1000}");
    assertThat(r0(study)).isCloseTo(Math.sqrt(4 * 0.4), EXACT);
    assertThat(settled(study).get(1) / 500).isCloseTo(0.6 / (1.6 + 0.4), EXACT);
  }

  @Test
  void stagedProgressionAfterHymanLiAndStanley() {
    Study study =
        study(
            "S, A, B, C",
            "A, B, C",
            "-> S @ 20; S -> A @ S*(2*A + 0.03*B + 0.3*C)/N; A -> B @ 13*A; B -> C @ 0.2*B; C -> @"
                + " 0.5*C",
            0.02,
            "initial: {S: 999, A: 1}",
            "time: {end: 500}");
    assertThat(r0(study)).isCloseTo((2 + 13 / 0.22 * (0.03 + 0.2 * 0.3 / 0.52)) / 13.02, EXACT);
    assertThat(settled(study).get(0)).isCloseTo(1000, EXACT);
  }

  @Test
  void hospitalsAndFuneralsAfterLegrand() {
    Study study =
        study(
            "S, E, I, H, F, R",
            "E, I, H, F",
            "S -> E @ S*(0.084*I + 0.113*H + 1.093*F)/N; E -> I @ E/7; I -> H @ 0.13*I; I -> F @"
                + " 0.03*I; I -> R @ 0.007*I; H -> F @ 0.17*H; H -> R @ 0.04*H; F -> R @ F/2",
            0,
            "initial: {S: 199997, I: 3}",
            "time: {end: 20000}");
    double expected =
        (0.084 + 0.13 * 0.113 / 0.21 + (0.03 + 0.13 * 0.17 / 0.21) * 2 * 1.093) / 0.167;
    assertThat(r0(study)).isCloseTo(expected, EXACT);
    assertThat(Math.log(199_997 / end(study)[0]))
        .isCloseTo(expected * (1 - end(study)[0] / 200_000), EXACT);
    assertThat(study.warnings()).isEmpty();
  }

  @Test
  void relapsingHerpesAfterTudor() {
    Study study =
        study(
            "S, I, R",
            "I, R",
            "-> S @ 0.015*N; S -> I @ 0.5*S*I/N; I -> R @ 25*I; R -> I @ 4*R",
            0.015,
            "initial: {S: 9990, I: 10}",
            "time: {end: 300}");
    double expected = 0.5 * 4.015 / (0.015 * 29.015);
    assertThat(r0(study)).isCloseTo(expected, EXACT);
    assertThat(settled(study).get(0) / 1e4).isCloseTo(1 / expected, EXACT);
  }

  @Test
  void verticalTransmissionAfterBusenbergAndCooke() {
    Study study =
        study(
            "S, I",
            "I",
            "-> S @ 0.1*(N - 0.6*I); -> I @ 0.06*I; S -> I @ 0.3*S*I/N; I -> S @ 0.1*I",
            0.1,
            "initial: {S: 990, I: 10}",
            "time: {end: 300}");
    assertThat(r0(study)).isCloseTo(0.36 / 0.2, EXACT);
    assertThat(settled(study).get(0)).isCloseTo(1000 * 0.14 / 0.3, EXACT);
  }

  @Test
  void competitiveExclusionAfterBremermannAndThieme() {
    Study study =
        study(
            "S, A, B, R",
            "A, B",
            "-> S @ 0.02; S -> A @ 200*S*A; S -> B @ 300*S*B; A -> R @ 50*A; B -> R @ 50*B",
            0.02,
            "initial: {S: 0.2, A: 1e-4, B: 1e-4, R: 0.7998}",
            "time: {end: 200}");
    assertThat(r0(study)).isCloseTo(300 / 50.02, EXACT);
    assertThat(Arrays.copyOf(settled(study).toArray(), 2))
        .containsExactly(new double[] {50.02 / 300, 0}, EXACT);
    // The two growth rates give B^2/A^3 exactly, however rare the loser becomes.
    double[] tenth = study.starts().get(0).ode().row(10);
    assertThat(2 * Math.log(tenth[2]) - 3 * Math.log(tenth[1]))
        .isCloseTo(50.02 * 20 - Math.log(1e-4), within(1e-7));
    assertThat(study.warnings()).noneMatch(warning -> warning.contains("in the ODE"));
  }

  @Test
  void predatorAndPreyAfterLotkaAndVolterra() {
    Study study =
        study(
            "X, Y",
            "Y",
            "-> X @ X; X -> Y @ X*Y; Y -> @ Y",
            0,
            "initial: {X: 1, Y: 300}",
            "time: {end: 1000}");
    assertThat(
            study
                .starts()
                .get(0)
                .ode()
                .map(row -> row[0] + row[1] - Math.log(row[0]) - Math.log(row[1])))
        .containsOnly(new double[] {301 - Math.log(300)}, within(1e-7));
    assertThat(study.analysis().equilibria().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.UNSTABLE, Stability.MARGINAL);
  }

  @Test
  void rumoursAfterDaleyAndKendall() {
    Study study =
        study(
            "X, Y, Z",
            "Y",
            "X -> Y @ X*Y/N; Y -> Z @ Y*(Y + Z)/N",
            0,
            "initial: {X: 999999, Y: 1}",
            "time: {end: 100}");
    double ignorant = end(study)[0];
    assertThat(Math.log(999_999 / ignorant)).isCloseTo((2 * (999_999 - ignorant) + 1) / 1e6, EXACT);
    assertThat(study.analysis().equilibria().list())
        .anyMatch(each -> Math.abs(each.state().get(0) / ignorant - 1) < 1e-8);
  }

  @Test
  void immuneResponseAfterNowakAndBangham() {
    Study study =
        study(
            "X, Y, V, Z",
            "Y, V",
            "-> X @ 1e5; X -> @ 0.1*X; X -> Y @ 2e-7*X*V; Y -> @ (0.5 + Z)*Y; -> V @ 100*Y; V -> @"
                + " 5*V; -> Z @ 1e-5*Y*Z; Z -> @ 0.05*Z",
            0,
            "initial: {X: 1e6, V: 1, Z: 0.001}",
            "time: {end: 400}");
    double cells = 1e5 / (0.1 + 2e-7 * 1e5);
    assertThat(settled(study).toArray())
        .containsExactly(new double[] {cells, 5000, 1e5, 2e-7 * cells * 20 - 0.5}, within(1e-6));
  }

  @Test
  void pulseVaccinationAfterShulginStoneAndAgur() {
    Study study =
        study(
            "S, I, R",
            "I",
            "-> S @ 0.02; S -> I @ 1500*S*I; I -> R @ 100*I",
            0.02,
            "initial: {S: 0.0556, I: 2e-4, R: 0.9442}",
            "time: {end: 200, step: 2}",
            "events: [{at: 2, every: 2, move: 0.5*S, from: S, to: R}]");
    assertThat(end(study)[0]).isCloseTo(0.5 * Math.expm1(0.04) / (Math.exp(0.04) - 0.5), EXACT);
    assertThat(study.warnings()).noneMatch(warning -> warning.contains("in the ODE"));
  }
}
