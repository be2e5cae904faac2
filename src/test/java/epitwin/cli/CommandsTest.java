package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.input.scenario.BuiltIns;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, as users call them. */
class CommandsTest {
  @TempDir private Path folder;

  private Path scenario(String... lines) throws IOException {
    return Files.writeString(folder.resolve("s.yaml"), Scenarios.text(lines));
  }

  static Stream<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList().stream();
    }
  }

  static List<String> builtIns() {
    return BuiltIns.NAMES;
  }

  @ParameterizedTest
  @MethodSource("samples")
  @Tag("slow")
  void everySampleRunsWithoutAWarning(Path sample) {
    assertThat(Invocation.of("run", sample, "--runs", 2, "--no-plots", "--quiet", "--out", folder))
        .isEqualTo(new Invocation(0, "", ""));
  }

  @ParameterizedTest
  @MethodSource("builtIns")
  void initPrintsTheBuiltInsExample(String name) {
    Scenario printed = Scenarios.of(Invocation.of("init", name).succeeded().out());
    assertThat(ScenarioWriter.of(printed))
        .isEqualTo(ScenarioWriter.of(ScenarioReader.builtIn(name, Overrides.NONE)));
    assertThat(Invocation.of("models").out()).contains(name + " ");
  }

  @Test
  void everyFileIsTheSameOnAnyNumberOfThreadsAndFromTheManifest() throws IOException {
    Path file =
        scenario(
            Scenarios.SMALL_SEIR,
            "initial: [{S: 990, I: 10}, {S: 5}]",
            "time: {end: 30, step: 10}");
    Invocation first =
        Invocation.of(
                "run",
                file,
                "--runs",
                1500,
                "--scale",
                3,
                "--set",
                "beta=1/1500",
                "--threads",
                1,
                "--out",
                folder.resolve("a"))
            .succeeded();
    Invocation.of(
            "run", folder.resolve("a/manifest.json"), "--threads", 5, "--out", folder.resolve("b"))
        .succeeded();
    assertThat(Results.contents(folder.resolve("b")))
        .isEqualTo(Results.contents(folder.resolve("a")))
        .containsKeys(
            "ode.csv",
            "discrete.csv",
            "ensemble.csv",
            "runs.csv",
            "analysis.json",
            "report.html",
            "phase.svg",
            "trajectories-2.png");
    assertThat(first.out()).contains("R0 = 2.6667", "unstable", "agents", "report.html");
    assertThat(first.err()).contains("3000/3000");
  }

  @Test
  void filesHaveTheirDocumentedColumns() throws IOException {
    Invocation.of("run", "sis", "--runs", 1, "--no-plots", "--out", folder).succeeded();
    assertThat(Files.readString(folder.resolve("ode.csv")))
        .startsWith("start,time,S,I,infection,recovery\n1,0,990,10,0,0\n");
    assertThat(Files.readString(folder.resolve("ensemble.csv")))
        .startsWith("start,time,variable,mean,sd,q025,q25,q50,q75,q975\n1,0,S,990,,990,");
    assertThat(Files.readString(folder.resolve("runs.csv")))
        .startsWith(
            "start,run,S,I,infection,recovery,peak_infected,peak_time,extinction_time\n1,1,")
        .endsWith(",\n");
    assertThat(Invocation.of("analyze", "sis", "--json").out())
        .isEqualTo(Files.readString(folder.resolve("analysis.json")));
    assertThat(
            Results.json(folder.resolve("analysis.json"))
                .at("/equilibria/1/eigenvalues/0/re")
                .asDouble())
        .isCloseTo(-0.2, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lockdown", "vaccination", "network", "fixed-stays"})
  @Tag("slow")
  void aManifestRepeatsATracedRun(String sample) throws IOException {
    Invocation.of(
            "run",
            "scenarios/" + sample + ".yaml",
            "--runs",
            3,
            "--trace",
            2,
            "--no-plots",
            "--out",
            folder.resolve("a"))
        .succeeded();
    Invocation.of(
            "run",
            folder.resolve("a/manifest.json"),
            "--trace",
            2,
            "--threads",
            1,
            "--no-plots",
            "--out",
            folder.resolve("b"))
        .succeeded();
    assertThat(Results.contents(folder.resolve("b")))
        .isEqualTo(Results.contents(folder.resolve("a")));
    assertThat(Results.csv(folder.resolve("a/individuals.csv")))
        .filteredOn(row -> row.get("flow").equals("infection"))
        .hasSize(
            Integer.parseInt(Results.csv(folder.resolve("a/runs.csv")).get(1).get("infection")));
  }

  @Test
  void bifurcateWritesBranchesAndPoints() throws IOException {
    Invocation.of("bifurcate", "sis", "--vary", "beta=0.05:0.3", "--runs", 2, "--out", folder)
        .succeeded();
    assertThat(Results.json(folder.resolve("bifurcation.json")).at("/points/0/direction").asText())
        .isEqualTo("forward");
    assertThat(Results.csv(folder.resolve("bifurcation.csv")).get(0))
        .containsOnlyKeys("branch", "value", "r0", "stability", "S", "I");
    assertThat(Results.contents(folder))
        .containsKeys("hysteresis.csv", "bifurcation.png", "report.html");
  }

  @Test
  @Tag("slow")
  void reproduceDrawsEveryFigure() throws IOException {
    assertThat(Invocation.of("reproduce", "--runs", 1, "--out", folder).succeeded().out())
        .contains("9 are known misprints, and 0 differ");
    assertThat(Results.contents(folder).keySet())
        .filteredOn(name -> name.endsWith(".svg"))
        .hasSize(14);
  }

  @Test
  void anExplodingPopulationEndsWithAMessage() throws IOException {
    Invocation result =
        Invocation.of(
            "run",
            scenario(Scenarios.model("X", "", "b: -> X @ X"), "initial: {X: 9}", "time: {end: 60}"),
            "--engine",
            "counts",
            "--out",
            folder.resolve("out"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("explode", "tau-leap");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                converge sir --scales 10,1e30                   | 2 | more than 1e15 individuals
          converge sir --scales 1e11,2e11                 | 1 | tau-leap
          sweep sir --vary scale=1e30                     | 2 | more than 1e15 individuals
          sweep sir --vary scale=1e11 --engine counts     | 1 | tau-leap
          sweep sir --vary scale=0.01 --runs 2            | 0 | I from 10 to 0
          """)
  void everyCommandKeepsToTheLimits(String line, int status, String message) {
    Invocation result =
        Invocation.of(
            Stream.concat(Stream.of(line.split(" ")), Stream.of("--no-plots", "--out", folder))
                .toArray());
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.prose() + result.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void checkWarnsOfLikelySlips() throws IOException {
    Path file =
        scenario(
            Scenarios.model("S, I", "I", "i: S -> I @ beta*S*I", "r: I -> S @ 0.1"),
            "parameters: {beta: 1}",
            "initial: {S: 9, I: 1}",
            "time: {end: 5}",
            "events: [{at: 1, set: {beta: -1}}, {at: 7, set: {beta: 2}}]");
    assertThat(Invocation.of("check", file).succeeded().err())
        .hasLineCount(3)
        .contains("s.yaml:6:", "multiply it by I", "may stop the run", "after the end");
  }

  @Test
  void aTraceNamesTheNodesOfAnEdgeListAndSoDoesItsManifest() throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "from,to\nAnn Lee,=Bob\n");
    Path file =
        scenario(
            "model: sis",
            "parameters: {gamma: 0}",
            "initial: {S: 1, I: 1}",
            "time: {end: 999}",
            "contacts: {network: file, edges: edges.csv}");
    for (Path source : List.of(file, folder.resolve("out/manifest.json"))) {
      Invocation.of(
              "run",
              source,
              "--runs",
              1,
              "--trace",
              1,
              "--no-plots",
              "--out",
              folder.resolve("out"))
          .succeeded();
      assertThat(Results.csv(folder.resolve("out/individuals.csv")).get(0))
          .extractingByKeys("node", "infector_node")
          .containsExactlyInAnyOrder("Ann Lee", "'=Bob");
    }
  }

  @Test
  void anEmptyPopulationGivesFlatZeros() throws IOException {
    Path out = folder.resolve("out");
    Invocation.of("run", scenario("model: sir", "initial: {S: 0}", "time: {end: 5}"), "--out", out)
        .succeeded();
    assertThat(Results.csv(out.resolve("ensemble.csv")))
        .extracting(row -> row.get("mean"))
        .containsOnly("0");
    assertThat(Results.json(out.resolve("analysis.json")).get("r0").isNull()).isTrue();
    Results.contents(out)
        .forEach(
            (name, text) -> assertThat(name.endsWith(".png") ? "" : text).doesNotContain("NaN"));
  }

  @Test
  void aFailedRunLeavesEarlierResultsAsTheyWere() throws IOException {
    Path out = folder.resolve("out");
    Invocation.of("run", "sir", "--no-plots", "--out", out).succeeded();
    Map<String, String> before = Results.contents(out);
    Invocation failed =
        Invocation.of(
            "run",
            scenario(
                Scenarios.model("X", "", "b: -> X @ 2.5 - X"),
                "initial: {X: 0}",
                "time: {end: 50}"),
            "--out",
            out);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(Results.contents(out)).isEqualTo(before);
  }

  @Test
  void usersTextStaysTextInPagesAndCharts() throws Exception {
    Path out = folder.resolve("out");
    Invocation.of(
            "run",
            scenario(
                "name: \"<script>a&b</script>\\a{{x}}\"",
                "model: sis",
                "initial: {S: 9, I: 1}",
                "time: {end: 5}"),
            "--out",
            out)
        .succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .doesNotContain("<script")
        .contains("&lt;script&gt;a&amp;b");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("phase.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<script>a&b</script>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                  run missing.yaml          | There is no file missing.yaml
                  run sir --set beta        | --set beta=0.3
                  run sir --set bta=1       | Did you mean "beta"?
                  run sir --runs -1         | --runs: The number of runs is -1
                  run sir --threads 0       | from 1 to
                  run sir --nope            | epitwin run --help
                  run sir sir               | also writes to
                  check scenarios           | is a folder
                  bifurcate sir --vary b=0:1 | is not a parameter
              bifurcate sir --vary beta=1 | two different numbers
              bifurcate sir --vary beta=-1:1 | cannot reach -1
              run sir --spark | mvn -Pspark package
          sweep sir --vary beta=0,1,0,5 | decimals with a point
          sweep sir --vary beta=0:1 | FROM:TO:COUNT
          init seirs                | Did you mean "seir"?
                  init sirs                 | Did you mean "sirs-nonlinear"?
          rn sir                    | Did you mean "run"?
          run sir --set beta=ln(2)  | Did you mean "log"?
          """)
  void badInputExitsWithTwo(String line, String message) {
    Invocation result = Invocation.of((Object[]) line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("Exception");
  }
}
