package epitwin.equations.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Warnings;
import epitwin.equations.solvers.VectorField;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** R0 for periodic rates and repeated events. */
class FloquetTest {
  private static Scenario sir(String contact, String... more) {
    return Scenarios.of(
        "model: {compartments: [S, I, R], infected: [I], parameters: {b: 2, a: 0}, flows: {",
        "  infection: 'S -> I @ " + contact + "*S*I/N', recovery: I -> R @ I}}",
        "initial: {S: 990, I: 10}",
        more.length == 0 ? "time: {end: 30}" : String.join("\n", more));
  }

  private static ReproductionNumber r0(Scenario scenario) {
    return ReproductionNumber.of(scenario, VectorField.of(scenario.frozen()));
  }

  private static void assertPeriodic(Scenario scenario, double value, double period, double error) {
    assertThat(r0(scenario))
        .isInstanceOfSatisfying(
            ReproductionNumber.Periodic.class,
            found -> {
              assertThat(found.value()).isCloseTo(value, within(error));
              assertThat(found.period()).isCloseTo(period, within(1e-9));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "b*(1 + 0.9*cos(2*pi*t/12)); 2; 12",
        "b*(1 + 0.4*sin(2*pi*(t - 3)/4) + 0.4*cos(2*pi*t/6)); 2; 12",
        "if(mod(t, 7) < 5, 3, 1); 2.428571428571; 7",
        "if(t - 10*floor(t/10) < 0.001, 1001, 1); 1.1; 10",
        "(1 + mod(floor(t/3), 2)); 1.5; 6",
        "abs(sin(t)); 0.636619772368; 6.283185307180",
        "0*b + a*sin(t) + 0.5*mod(t, 2); 0.5; 2"
      })
  void sirHasTheR0OfItsMeanRate(String contact, double mean, double period) {
    assertPeriodic(sir("(" + contact + ")"), mean, period, 2e-7);
  }

  @Test
  void aLatentStageLowersR0BelowThatOfTheMeanRate() {
    assertPeriodic(
        Scenarios.of(
            "model: {compartments: [S, E, I, R], infected: [E, I], flows: {",
            "  infection: S -> E @ 1.5*(1 + 0.8*cos(2*pi*t/12))*S*I/N, onset: E -> I @ E, recovery:"
                + " I -> R @ I}}",
            "initial: {S: 990, I: 10}",
            "time: {end: 30}"),
        1.372433,
        12,
        1e-6);
  }

  @Test
  void measlesHasOneR0AtAnyAmplitude() {
    for (double amplitude : new double[] {0, 0.1, 1}) {
      assertThat(
              r0(Scenarios.pitfall("measles-seasons").withParameter("beta1", amplitude))
                  .number()
                  .orElseThrow())
          .isCloseTo(17 / (1 + 13.0 / (50 * 365)), within(1e-6));
    }
  }

  /** The mean share that is susceptible is that of Shulgin, Stone and Agur (1998). */
  @ParameterizedTest
  @CsvSource({"0.5, 2", "0.01, 0.02", "1, 10"})
  void pulseVaccinationMatchesItsClosedForm(double coverage, double interval) {
    double gain = Math.expm1(0.02 * interval);
    double susceptible = 1 - coverage * gain / (0.02 * interval * (coverage + gain));
    assertPeriodic(
        Scenarios.file("pulse-vaccination")
            .withParameter("coverage", coverage)
            .withParameter("interval", interval),
        260 / 26.02 * susceptible,
        interval,
        1e-6);
  }

  @Test
  void elasticitiesFollowTheEvents() {
    Analysis analysis = Analysis.of(Scenarios.file("pulse-vaccination"), new Warnings());
    double gain = Math.expm1(0.04);
    double susceptible = 1 - 0.5 * gain / (0.04 * (0.5 + gain));
    assertThat(analysis.elasticities().get("beta")).isEqualTo(1);
    assertThat(analysis.elasticities().get("coverage"))
        .isCloseTo(
            -0.5 * gain * gain / (0.04 * (0.5 + gain) * (0.5 + gain)) / susceptible, within(2e-5));
  }

  @Test
  void schoolTermsSetTheRateInTurn() {
    assertPeriodic(
        sir(
            "b",
            "time: {end: 30}",
            "events: [{at: 0.1, every: 10, set: {b: 3}}, {at: 17.1, every: 10, set: {b: 1}},",
            "  {at: 1, every: 3, move: 1, from: S, to: I}, {at: 5, move: 500, from: S, to: R}]"),
        2.4,
        10,
        1e-8);
  }

  @Test
  void aRegularCullShortensTheCases() {
    assertPeriodic(
        sir("b", "time: {end: 30}", "events: [{at: 1, every: 2, move: I/2, from: I, to: R}]"),
        2 / (1 + Math.log(2) / 2),
        2,
        1e-8);
  }

  @Test
  void eventsThatEndOrNeverSettleAreLeftOut() {
    for (String event :
        new String[] {
          "until: 9, move: S/2, from: S, to: R", "move: S/2, from: S, to: R", "move: 5, to: S"
        }) {
      assertThat(r0(sir("b", "time: {end: 30}", "events: [{at: 1, every: 2, " + event + "}]")))
          .isInstanceOfSatisfying(
              ReproductionNumber.Defined.class,
              found -> assertThat(found.value()).isCloseTo(2, within(1e-12)));
    }
  }

  /** Over a cycle, logistic growth has the mean of its rate as its mean level. */
  @Test
  void aSmallPopulationGrowsToItsSeasonalCycle() {
    assertPeriodic(
        Scenarios.of(
            "model: {compartments: [S, I], infected: [I], flows: {birth: -> S @ 0.5*(1 +"
                + " sin(2*pi*t))*S,",
            "  crowding: S -> @ S*S/1000, infection: S -> I @ S*I/100, death: I -> @ I}}",
            "initial: {S: 2, I: 1}",
            "time: {end: 30}"),
        5,
        1,
        1e-6);
  }

  @Test
  void strataThatMixEvenlyHaveTheR0OfTheWhole() {
    assertPeriodic(
        Scenarios.of(
            "strata: {group: [a, b, c]}",
            "model: {compartments: [S, E, I, R], infected: [E, I], flows: {",
            "  infection: S -> E @ 1.5*(1 + 0.8*cos(2*pi*t/12))*S*sum(I)/sum(N), onset: E -> I @ E,"
                + " recovery: I -> R @ I}}",
            "initial: {S: 990, I: 10}",
            "time: {end: 30}"),
        1.372433,
        12,
        1e-6);
  }

  @Test
  void anAmplitudeOfZeroKeepsR0AndTheEquilibria() {
    Analysis analysis = Scenarios.analysis(sir("b*(1 + a*exp(-t))"));
    assertThat(analysis.r0()).isEqualTo(Scenarios.analysis(sir("b")).r0());
    assertThat(analysis.equilibria().list()).hasSize(2);
  }

  @Test
  void aPeriodThatCannotBeReadIsGivenAndVerified() {
    String contact = "if(t < 5 or (t >= 10 and t < 15), 3, 1)";
    assertThat(r0(sir(contact, "time: {end: 20}")).sentence())
        .contains("no period can be read", "period: 365");
    Scenario given = sir(contact, "time: {end: 20, period: 10}");
    assertPeriodic(given, 2, 10, 1e-8);
    assertThat(ScenarioWriter.of(given).toString()).contains("period=10");
    assertThat(r0(sir(contact, "time: {end: 20, period: 8}")).sentence())
        .contains("do not repeat with the period 8");
    assertThat(r0(sir("(2 + sin(t)*sin(2*pi*t))")).sentence()).contains("no common multiple");
  }

  @Test
  void aTableRepeatsIfTheScenarioGivesItsPeriod() {
    String table = "tables: {c: {points: {0: 3, 4: 1, 10: 3, 14: 1}, between: step}}";
    assertPeriodic(sir("c", table, "time: {end: 20, period: 10}"), 1.8, 10, 1e-8);
    assertThat(r0(sir("c", table, "time: {end: 30, period: 10}")).sentence())
        .contains("do not repeat");
  }

  @Test
  void theFitterOfTwoStrainsDecides() {
    assertPeriodic(
        Scenarios.of(
            "model: {compartments: [S, I, J], infected: [I, J], flows: {",
            "  fast: S -> I @ 20*(1 + sin(t))*S*I/N, slow: S -> J @ 0.21*S*J/N, a: I -> S @ 10*I,"
                + " b: J -> S @ J/10}}",
            "initial: {S: 990, I: 10}",
            "time: {end: 30}"),
        2.1,
        2 * Math.PI,
        1e-7);
  }
}
