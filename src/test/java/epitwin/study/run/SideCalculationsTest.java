package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Warnings;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.HtmlReport;
import epitwin.present.report.Part;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run delivers its ensemble and its ODE whatever else fails, and says what is amiss. */
class SideCalculationsTest {
  private static final String DOUBLING =
      Scenarios.model("X", "", "birth: -> X @ 2*X") + "\ninitial: {X: 1}\ntime: {end: 3, step: 1}";

  @TempDir private Path folder;

  private Invocation run(String scenario, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("scenario.yaml"), scenario);
    return Invocation.of(
        Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(options))
            .toArray());
  }

  @Test
  void aMapWithoutARootCostsOnlyItsOwnFile() throws IOException {
    assertThat(run(DOUBLING, "--runs", 3).succeeded().err())
        .contains("Warning: The discrete map is left out");
    assertThat(Results.contents(folder.resolve("out")))
        .containsKeys("ode.csv", "ensemble.csv", "trajectories.png")
        .doesNotContainKey("discrete.csv");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("The discrete map is left out");
    assertThat(Results.json(folder.resolve("out/manifest.json")).get("warnings")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "birth: -> X @ 2*X | backward-euler",
        "death: X -> @ 7*X | forward-euler",
        "death: X -> @ 1e9*X | forward-euler"
      })
  void everyRemedyForTheMapWorks(String failing) {
    String model =
        Scenarios.model("X", "", failing.split(" \\| ")[0])
            + "\ninitial: {X: 1}\ntime: {end: 3, step: 1}";
    String warning =
        Study.ofEquations(
                Scenarios.of(model, "discrete: {method: " + failing.split(" \\| ")[1] + "}"))
            .warnings()
            .get(0);
    assertThat(
            Pattern.compile("\"(discrete: [^\"]*)\"")
                .matcher(warning)
                .results()
                .map(remedy -> remedy.group(1)))
        .hasSize(2)
        .allSatisfy(
            remedy ->
                assertThat(Study.ofEquations(Scenarios.of(model, remedy)).warnings()).isEmpty());
  }

  @Test
  void aScenarioWithoutAMapReplaysWithoutOne() throws IOException {
    assertThat(run(DOUBLING + "\ndiscrete: none", "--runs", 0, "--no-plots").succeeded().err())
        .isEmpty();
    assertThat(folder.resolve("out/discrete.csv")).doesNotExist();
    assertThat(ScenarioReader.read(folder.resolve("out/manifest.json"), Overrides.NONE).discrete())
        .isEmpty();
  }

  @Test
  void onlyAMapThatWasAskedForSetsTheAxes() throws IOException {
    // Backward Euler multiplies X by 10 in each step, and the ODE by 2.46.
    String growth = DOUBLING.replace("2*X", "0.9*X");
    run(growth, "--runs", 0).succeeded();
    assertThat(folder.resolve("out/trajectories.svg"))
        .content()
        .contains(">14<")
        .doesNotContain(">800<");
    run(growth + "\ndiscrete: {step: 1}", "--runs", 0).succeeded();
    assertThat(folder.resolve("out/trajectories.svg")).content().contains(">800<");
  }

  @Test
  void aChartThatCannotBeDrawnLeavesThePageAndTheOtherCharts() throws IOException {
    Warnings warnings = new Warnings();
    Panel panel = new Panel("x", "y").point("", 1, 1, Mark.dot(Palette.INK, 3));
    try (OutputFolder out = OutputFolder.open(folder, "run")) {
      HtmlReport.write(
          "title",
          List.of(
              new Part.Picture(new Figure("empty", "", "", List.of()), ""),
              new Part.Picture(new Figure("fine", "", "", panel), "")),
          warnings,
          out,
          2);
      assertThat(out.names()).containsExactly("fine.png", "fine.svg", "report.html");
    }
    assertThat(warnings.list())
        .singleElement()
        .asString()
        .startsWith("The chart \"empty\" is left out.");
  }

  @Test
  void aTroughIsReportedAndSoIsOneTooDeepForADouble() throws IOException {
    String measles = Files.readString(Path.of("src/test/resources/cases/trough-map.yaml"));
    Invocation shallow = run(measles, "--no-plots").succeeded();
    assertThat(shallow.prose()).contains("fall below one individual", "back above one by time 15");
    assertThat(shallow.err()).isEmpty();
    assertThat(run(measles, "--no-plots", "--set", "mu=1/700").succeeded().err())
        .doesNotContain("in the ODE");
    assertThat(
            run(measles.replace("end: 100", "end: 200"), "--no-plots", "--set", "mu=1/700")
                .succeeded()
                .err())
        .contains("I in the ODE falls below 1e-305");
  }

  @Test
  void runsThatAloneExplodeEndWithAForecast() throws IOException {
    // The ODE dies out from below 10, and chance carries some runs above.
    Invocation explosion =
        run(
            Scenarios.model("X", "", "birth: -> X @ X*min(2, X/10)", "death: X -> @ X")
                + "\ninitial: {X: 9}\ntime: {end: 23}",
            "--no-plots");
    assertThat(explosion.status()).isEqualTo(1);
    assertThat(explosion.err()).contains("The population has grown to", "foresee");
  }

  @Test
  void theReservoirsNoteLeadsToTheHostsR0() throws IOException {
    String cholera = Files.readString(Path.of("src/test/resources/cases/cholera.yaml"));
    String advice = "infections: [infection]";
    assertThat(Findings.of(Scenarios.of(cholera)).analysis().equilibria().notes())
        .anyMatch(note -> note.contains(advice))
        .noneMatch(note -> note.contains("square"));
    Scenario advised =
        ScenarioReader.parse(
            ScenarioWriter.text(
                Scenarios.of(cholera.replace("  flows:", "  " + advice + "\n  flows:"))));
    assertThat(Scenarios.analysis(advised).r0().number().orElseThrow())
        .isCloseTo(0.5 / 0.33, within(1e-12));
  }
}
