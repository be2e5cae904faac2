package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Warnings;
import epitwin.base.numerics.Eigenvalue;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.analysis.Regime;
import epitwin.equations.analysis.Stability;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.present.files.AnalysisFile;
import epitwin.study.live.LiveSession;
import epitwin.study.setup.Outlook;
import epitwin.study.sweep.Sweep;
import epitwin.study.sweep.SweepDesign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * R0 and the equilibria with own clocks and on networks, against closed forms and chains of stages.
 */
class AgentsR0Test {
  private static final String INFECTION = "S -> I @ beta*S*I/N";
  private static final String REGULAR =
      "initial: {S: 990, I: 10}\ncontacts: {network: regular, degree: 4}";

  /** {@code head} holds the model's keys but its flows, and {@code rest} the scenario's others. */
  private static Findings findings(String head, String rest, String... flows) {
    StringBuilder text = new StringBuilder("model:\n" + head.indent(2) + "  flows:\n");
    for (int j = 0; j < flows.length; j++) {
      text.append("    f").append(j).append(": ").append(flows[j]).append('\n');
    }
    Findings findings = Findings.of(ScenarioReader.parse(text + rest + "\ntime: {end: 100}\n"));
    assertThat(findings.failures()).isEmpty();
    return findings;
  }

  private static Findings sir(double beta, String rest, String... flows) {
    return findings(
        "compartments: [S, I, R]\ninfected: [I]\nparameters: {beta: " + beta + "}", rest, flows);
  }

  private static double r0(Findings findings) {
    return findings.outlook().r0().number().orElseThrow();
  }

  private static Equilibrium last(Findings findings) {
    List<Equilibrium> list = findings.outlook().equilibria().orElseThrow().list();
    return list.get(list.size() - 1);
  }

  @Test
  void isolationThatCompetesWithAFixedIllnessStillLetsItSpread() {
    Findings findings =
        sir(
            0.28,
            "initial: {S: 9990, I: 10}",
            INFECTION,
            "I -> R after fixed(10)",
            "I -> R @ 0.2*I");
    assertThat(r0(findings)).isCloseTo(1.4 * (1 - Math.exp(-2)), within(1e-10));
    assertThat(findings.outlook().regime()).contains(Regime.OUTBREAK);
    assertThat(findings.outlook().headline()).isEqualTo("R0 = 1.2105 (plain ODE 0.93333)");
    assertThat(findings.agentsElasticities()).containsEntry("beta", 1.0);
    assertThat(AnalysisFile.text(findings)).contains("\"r0\": 0.9333", "\"r0_agents\": 1.21053");
  }

  @Test
  void malariaWithAFixedIncubationHasMacdonaldsNumber() {
    Findings findings =
        findings(
            "compartments: [Sh, Ih, Sv, Ev, Iv]\ninfected: [Ih, Ev, Iv]",
            "initial: {Sh: 1900, Ih: 100, Sv: 1600}",
            "Sh -> Ih @ 0.15*Iv*Sh/(Sh + Ih)",
            "Ih -> Sh @ 0.05*Ih",
            "Sv -> Ev @ 0.25*Sv*Ih/(Sh + Ih)",
            "Ev -> Iv after fixed(12)",
            "-> Sv @ 240",
            "Sv -> @ 0.15*Sv",
            "Ev -> @ 0.15*Ev",
            "Iv -> @ 0.15*Iv");
    assertThat(r0(findings)).isCloseTo(Math.sqrt(4 * Math.exp(-1.8)), within(1e-10));
    assertThat(findings.outlook().regime()).contains(Regime.DIES_OUT);
    assertThat(last(findings).stability()).isEqualTo(Stability.STABLE);
  }

  @Test
  void fixedImmunityMakesTheEndemicStateUnstable() {
    Findings findings =
        sir(
            2,
            "initial: {S: 5000, I: 455, R: 4545}",
            INFECTION,
            "I -> R @ I",
            "R -> S after fixed(10)");
    assertThat(findings.analysis().equilibria().stable()).hasSize(1);
    assertThat(findings.outlook().regime()).contains(Regime.UNSETTLED);
    List<Eigenvalue> roots = last(findings).eigenvalues();
    assertThat(roots.get(0).re()).isCloseTo(0.0189, within(5e-5));
    assertThat(roots.get(0).im()).isCloseTo(0.386, within(5e-4));
    for (Eigenvalue root : roots) {
      // x + beta i (1 + (1 - exp(-10 x))/x) = 0, where i = 1/22 is the share infected.
      Complex x = new Complex(root.re(), root.im());
      Complex immune = Complex.ONE.subtract(x.multiply(-10).exp()).divide(x);
      assertThat(x.add(immune.add(1).divide(11)).abs()).isLessThan(1e-5);
    }
  }

  @Test
  void aGammaClockThatCompetesWithReinfectionActsAsTwoStages() {
    Findings clock =
        sir(
            1.5,
            "initial: {S: 990, I: 10}",
            INFECTION,
            "I -> R @ I",
            "R -> S after gamma(mean=20, shape=2)",
            "R -> I @ 0.5*R*I/N");
    Findings stages =
        findings(
            "compartments: [S, I, R, Q]\ninfected: [I]",
            "initial: {S: 990, I: 10}",
            "S -> I @ 1.5*S*I/N",
            "I -> R @ I",
            "R -> Q @ 0.1*R",
            "Q -> S @ 0.1*Q",
            "R -> I @ 0.5*R*I/N",
            "Q -> I @ 0.5*Q*I/N");
    assertThat(last(clock).state().get(1)).isCloseTo(last(stages).state().get(1), within(1e-6));
    assertThat(last(clock).stability()).isEqualTo(Stability.STABLE);
    assertSameLeadingRoot(last(clock), last(stages));
  }

  private static void assertSameLeadingRoot(Equilibrium clock, Equilibrium stages) {
    assertThat(clock.eigenvalues().get(0).re())
        .isCloseTo(stages.eigenvalues().get(0).re(), within(1e-6));
    assertThat(clock.eigenvalues().get(0).im())
        .isCloseTo(stages.eigenvalues().get(0).im(), within(1e-6));
  }

  @Tag("slow")
  @Test
  void aClockRunsOnThroughMovesBetweenStrata() {
    String head =
        "strata: {place: [a, b]}\n"
            + "parameters: {q: {by: place, values: [1, 0.1]}, M: {by: [place, place], values: [[0,"
            + " 0.03], [0.06, 0]]}}\n"
            + "moves: {travel: {rates: M}}\n";
    String start = "initial: {S: 490, I: 10}";
    Findings clock =
        findings(
            head + "compartments: [S, I]\ninfected: [I]",
            start,
            "S -> I @ q*S*I/N",
            "I -> S after gamma(mean=4, shape=2)");
    Findings stages =
        findings(
            head + "compartments: [S, I, J]\ninfected: [I, J]",
            start,
            "S -> I @ q*S*(I + J)/N",
            "I -> J @ 0.5*I",
            "J -> S @ 0.5*J");
    assertThat(r0(clock)).isCloseTo(r0(stages), within(1e-8));
    assertThat(last(clock).kind()).isEqualTo(Equilibrium.Kind.ENDEMIC);
    assertThat(last(clock).state().get(0)).isCloseTo(last(stages).state().get(0), within(1e-5));
    assertSameLeadingRoot(last(clock), last(stages));
  }

  @Test
  void aClockAmongTheUninfectedSetsTheDiseaseFreeState() {
    // Newborns are immune for 2 units of time, which exp(-0.2) of them survive.
    Findings findings =
        sir(
            2,
            "initial: {S: 990, I: 10}",
            INFECTION,
            "I -> @ I",
            "-> R @ 100",
            "R -> S after fixed(2)",
            "R -> @ 0.1*R",
            "S -> @ 0.1*S");
    assertThat(r0(findings)).isCloseTo(2 * Math.exp(-0.2), within(1e-9));
  }

  @Test
  void aModelTooLargeToResolveGetsNoVerdictOnItsEndemicState() {
    Findings findings =
        findings(
            "strata: {age: 6}\n"
                + "compartments: [S, I]\n"
                + "infected: [I]\n"
                + "moves: {ageing: {along: age, rate: 0.01}}",
            "initial: {S: 100, I: 1}",
            "-> S[1] @ 6",
            "S -> I @ S*sum(I)/sum(N)",
            "I -> S after gamma(mean=4, shape=2)",
            "S -> @ 0.01*S",
            "I -> @ 0.01*I");
    assertThat(findings.outlook().equilibria().orElseThrow().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.UNSTABLE, Stability.UNKNOWN);
    assertThat(findings.outlook().regime()).contains(Regime.INVADES);
    assertThat(r0(findings)).isCloseTo(100 * (1 - Math.pow(1.02, -2)), within(1e-7));
  }

  @Test
  void drawnExitsWeighTheirStays() {
    Findings findings =
        sir(
            0.3,
            "initial: {S: 990, I: 10}",
            INFECTION,
            "I -> R after fixed(5) with 0.7",
            "I -> R after gamma(mean=12, shape=4) with 0.3",
            "I -> R @ 0.1*I");
    assertThat(r0(findings))
        .isCloseTo(3 * (1 - 0.7 * Math.exp(-0.5) - 0.3 * Math.pow(1.3, -4)), within(1e-8));
  }

  @Test
  void aLatentStageOnAPoissonGraphLeavesTheTransmissibility() {
    Findings findings =
        findings(
            "compartments: [S, E, I, R]\ninfected: [E, I]",
            "initial: {S: 99900, I: 100}\ncontacts: {network: erdos-renyi, degree: 10, seed: 1}",
            "S -> E @ 0.6*S*I/N",
            "E -> I @ 0.2*E",
            "I -> R @ 0.2*I");
    assertThat(r0(findings)).isCloseTo(2.307692, within(1e-6));
    assertThat(findings.outlook().caveat()).isEmpty();
    assertThat(findings.outlook().equilibria()).isEmpty();
    assertThat(findings.outlook().regime()).contains(Regime.INVADES);
  }

  @Test
  void anEdgeTransmitsOnceWithoutReinfection() {
    String recovery = "I -> R @ 0.2*I";
    assertThat(r0(sir(0.8, REGULAR, INFECTION, recovery))).isCloseTo(1.5, within(1e-12));
    assertThat(r0(sir(0.8, REGULAR, INFECTION, "I -> R after fixed(5)")))
        .isCloseTo(3 * (1 - Math.exp(-1)), within(1e-10));
    assertThat(r0(sir(0.2, REGULAR, "S -> I @ beta*S*neighbours(I)", recovery)))
        .isCloseTo(1.5, within(1e-12));
    // One neighbour stands for 250 cases, which halves this hazard.
    assertThat(r0(sir(0.8, REGULAR, "S -> I @ beta*S*I/N/(1 + I/250)", recovery)))
        .isCloseTo(1, within(1e-12));
    assertThat(r0(sir(0.8, REGULAR.replace("990", "590, R: 400"), INFECTION, recovery)))
        .isCloseTo(0.9, within(1e-12));
    // Half of the nodes are empty, and each neighbour stands for twice as many.
    assertThat(r0(sir(0.8, REGULAR.replace("4}", "4, places: 2000}"), INFECTION, recovery)))
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void reinfectionGivesThePairThresholdAndSaysThatItIsApproximate() {
    Findings findings = sir(0.4, REGULAR, INFECTION, "I -> S @ 0.2*I");
    assertThat(r0(findings)).isCloseTo(1.5, within(1e-12));
    assertThat(findings.outlook().meaning().orElseThrow()).contains("approximation", "reinfection");
  }

  @Test
  void strataOnANetworkAddTheirTransmissibilities() {
    Findings findings =
        findings(
            "strata: {age: [a, b]}\n"
                + "compartments: [S, I, R]\n"
                + "infected: [I]\n"
                + "parameters: {q: {by: age, values: [0.8, 0.2]}}",
            "initial: {S: 495, I: 5}\ncontacts: {network: regular, degree: 4}",
            "S -> I @ q*S*sum(I)/1000",
            "I -> R @ 0.2*I");
    assertThat(r0(findings)).isCloseTo(3 * (0.5 + 0.2) / 2, within(1e-12));
  }

  @Test
  void seasonsWithClocksGetANoteAndNoNumber() {
    Findings findings =
        sir(
            0.3,
            "initial: {S: 990, I: 10}",
            INFECTION + "*(1 + 0.5*cos(2*pi*t/10))",
            "I -> R after fixed(5)");
    assertThat(findings.outlook().r0().number()).isEmpty();
    assertThat(findings.outlook().meaning()).isEmpty();
    assertThat(AnalysisFile.text(findings)).contains("\"r0_agents\": null", "r0_agents_note");
  }

  @Test
  void timedAndDirectedContactsGetANoteAndNoNumber(@TempDir Path folder) throws IOException {
    Path edges =
        Files.writeString(folder.resolve("edges.csv"), "from,to,time\na,b,0\nb,c,1\nc,a,2\n");
    for (String kind : List.of("directed: true", "timed: {lasts: 1, per: 1}")) {
      Path file =
          Files.writeString(
              folder.resolve("s.yaml"),
              "model: sir\ninitial: {S: 2, I: 1}\ntime: {end: 5}\ncontacts: {network: file, edges: "
                  + edges.getFileName()
                  + ", "
                  + kind
                  + "}\n");
      Outlook outlook = Findings.of(ScenarioReader.read(file, Overrides.NONE)).outlook();
      assertThat(outlook.sentence())
          .startsWith("R0 is unknown with the network: no equations cover");
      assertThat(outlook.regime()).isEmpty();
    }
  }

  @Test
  void aSweepAndADiagramFindTheAgentsThreshold(@TempDir Path folder) {
    Scenario scenario =
        sir(0.8, REGULAR + "\nensemble: {runs: 0}", INFECTION, "I -> R @ 0.2*I").scenario();
    // 3 tau/(tau + 0.2) is 1 where tau = beta/4 is 0.1.
    assertThat(
            AgentsDiagram.of(scenario, new ParameterRange("beta", 0.11, 0.9), new Warnings())
                .orElseThrow()
                .changes())
        .singleElement()
        .satisfies(change -> assertThat(change.value()).isCloseTo(0.4, within(1e-5)));
    Sweep sweep =
        Sweep.run(
            scenario,
            SweepDesign.grid(Map.of("beta", List.of(0.4, 0.8))),
            new LocalBackend(1),
            ProgressJournal.in(folder, "sweep", Duration.ZERO, Draws.VERSION),
            done -> {});
    assertThat(sweep.column("r0_agents", 0)).containsExactly(new double[] {1, 1.5}, within(1e-12));
    assertThat(sweep.column("r0", 0)).containsExactly(new double[] {2, 4}, within(1e-12));
  }

  @Test
  void theConsoleRefusesToEditTheNetworksShape() {
    LiveSession session =
        new LiveSession(
            findings(
                    "compartments: [S, I]\ninfected: [I]\nparameters: {beta: 1, k: 4}",
                    REGULAR.replace("4}", "k}"),
                    INFECTION,
                    "I -> S @ I")
                .scenario());
    assertThatThrownBy(() -> session.edit("k", "6")).hasMessageContaining("--set k=6");
    session.edit("k", "4");
    assertThat(session.value("k")).isEqualTo(4);
  }

  @Test
  void aCompleteGraphMixes() {
    Outlook outlook =
        sir(
                0.6,
                "initial: {S: 99, I: 1}\ncontacts: {network: complete}",
                INFECTION,
                "I -> R @ 0.2*I")
            .outlook();
    assertThat(outlook.sentence()).isEqualTo("R0 = 3");
  }
}
