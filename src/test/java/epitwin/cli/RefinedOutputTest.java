package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import epitwin.Epitwin;
import epitwin.EpitwinException;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the refined equations show: in the files, the terminal, the charts and the Java API. */
class RefinedOutputTest {
  /** Nobody is infected, so I is 100 times the chance that a stay lasts. */
  private static final String STAYS =
      """
      model:
        strata: {age: [young, old]}
        compartments: [S, I, R]
        infected: [I]
        parameters: {beta: 0}
        flows:
          infection: S -> I @ beta*S*I
          recovery: I -> R after gamma(mean=2, shape=2)
      initial: {S: 10, I: 50}
      time: {end: 3, step: 1}
      outputs: {recovered: new(recovery)}
      discrete: none
      ensemble: {runs: 40}
      """;

  private static final String SIR =
      "model: sir\ninitial: {S: 3, I: 1}\ntime: {end: 2}\nensemble: {runs: 4}\n";

  @TempDir private Path folder;

  private static double ill(double time) {
    return 100 * (1 + time) * Math.exp(-time);
  }

  private Path file(String scenario) throws IOException {
    return Files.writeString(folder.resolve("in.yaml"), scenario);
  }

  private String run(String scenario) throws IOException {
    return Invocation.of("run", file(scenario), "--out", folder.resolve("out")).succeeded().prose();
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  private double cell(String name, int row, String column) throws IOException {
    return Double.parseDouble(Results.csv(out(name)).get(row).getOrDefault(column, ""));
  }

  private JsonNode summary() throws IOException {
    return Results.json(out("summary.json")).get("starts").get(0);
  }

  @Test
  void aRunWritesThemBesideTheOde() throws IOException {
    assertThat(run(STAYS))
        .containsSubsequence("agree with the renewal equations", "renewal equations 20 19.91");
    List<Map<String, String>> ode = Results.csv(out("ode.csv"));
    assertThat(Results.csv(out("refined.csv"))).hasSameSizeAs(ode).first().isEqualTo(ode.get(0));
    assertThat(cell("refined.csv", 2, "I")).isCloseTo(ill(2), within(1e-3));
    assertThat(cell("outputs.csv", 3, "refined")).isCloseTo(ill(2) - ill(3), within(1e-3));
    assertThat(cell("comparison.csv", 0, "refined")).isEqualTo(10);
    assertThat(cell("attack_rates.csv", 0, "refined")).isZero();
    assertThat(summary().get("verdict").asText()).isEqualTo("differs");
    assertThat(summary().get("refined_verdict").asText()).isEqualTo("agrees");
    assertThat(summary().get("refined").get("exact").asBoolean()).isTrue();
    for (String chart : List.of("trajectories", "comparison", "phase", "strata")) {
      assertThat(out(chart + ".svg")).content().contains("Renewal equations");
    }
  }

  /** Each stratum has 40 left at time 0.824, and at 0.446 in the ODE. */
  @Test
  void aTriggerFiresAtTheirOwnTime() throws IOException {
    assertThat(run(STAYS + "events: [{when: sum(I) < 80, set: {beta: 0}}]\ncharts: {show: [I]}"))
        .containsPattern("In the ODE the trigger .{13} fires at time 0.446")
        .containsPattern("In the renewal equations the trigger .{13} fires at time 0.824");
  }

  @Test
  void timedContactsGetANoteAndNoNumber() throws IOException {
    Files.writeString(folder.resolve("met.csv"), "time,from,to\n0,a,b\n1,b,c\n2,c,d\n");
    assertThat(run(SIR + "contacts: {network: file, edges: met.csv, timed: {lasts: 1, per: 1}}"))
        .contains("There are no refined equations, because");
    assertThat(out("refined.csv")).doesNotExist();
    assertThat(summary().get("refined_verdict").isNull()).isTrue();
    assertThat(summary().get("refined_note").asText()).contains("because");
  }

  @Test
  void theyDoNotKnowAProgramsRules() {
    epitwin.Results results =
        Epitwin.parse(STAYS)
            .withRule(sim -> sim.schedule.scheduleOnce(0.5, state -> sim.setParameter("beta", 0.1)))
            .run();
    assertThat(results.differsFromRefined(1)).isTrue();
    assertThat(results.causes(1)).containsExactly("rules");
    assertThat(results.explanation(1))
        .contains("Neither the ODE nor the renewal equations know the rules");
  }

  @Test
  void theApiGivesThemOrSaysWhyNot() throws IOException {
    epitwin.Results results = Epitwin.load(file(STAYS)).run();
    assertThat(results.refined(1, "I").get(1)).isCloseTo(ill(1), within(1e-3));
    assertThat(results.refined(1, "recovered").get(2)).isCloseTo(ill(1) - ill(2), within(1e-3));
    assertThat(results.differsFromRefined(1)).isFalse();
    assertThat(results.refinedNote(1)).isEmpty();
    epitwin.Results mixed = Epitwin.load(file(SIR)).run();
    assertThat(mixed.hasRefined(1)).isFalse();
    assertThatThrownBy(() -> mixed.refined(1, "I"))
        .isInstanceOf(EpitwinException.class)
        .hasMessageContaining("already the limit");
  }

  @Test
  void theSolversRoundingIsNoGap() throws IOException {
    Path file = file(STAYS.replace("gamma(mean=2, shape=2)", "fixed(1.5)"));
    assertThat(Invocation.of("run", file, "--no-plots", "--out", out("fixed")).succeeded().prose())
        .contains("agree with the renewal equations")
        .doesNotContain("and leave");
  }

  @Test
  void theRtChartSaysWhatItIgnoresAndNoNoteSpeaksOfAbsentEquilibria() throws IOException {
    String seasonal =
        STAYS.replace("beta*S*I", "0.001*(2 + sin(t))*S*I").replace("runs: 40", "runs: 0");
    assertThat(run(seasonal)).doesNotContain("their stability need not hold");
    assertThat(Files.readString(out("rt.svg"))).contains("which ignores the clocks");
  }

  @Test
  void aSweepDoesNotRunAnR0FromAValueToItself() throws IOException {
    Path file =
        file(
            SIR.replace("S: 3", "S: 99")
                + "parameters: {k: 2}\ncontacts: {network: regular, degree: k}\n");
    assertThat(
            Invocation.of("sweep", file, "--vary", "k=2,3", "--no-plots", "--out", out("sweep"))
                .succeeded()
                .prose())
        .containsSubsequence("with the network runs from", "ignores the network, stays at");
  }
}
