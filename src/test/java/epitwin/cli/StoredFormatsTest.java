package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.errors.Location;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.input.yaml.Scalar;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that format 1 stored. They must open in every later version, so never replace them. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1");

  private static final String NOTICE = "drew other random numbers";

  @TempDir private Path folder;

  @Test
  void aScenarioAndItsManifestMeanTheSame() {
    Scenario scenario = ScenarioReader.read(STORED.resolve("scenario.yaml"), Overrides.NONE);
    assertThat(
            ScenarioWriter.of(ScenarioReader.read(STORED.resolve("manifest.json"), Overrides.NONE)))
        .isEqualTo(ScenarioWriter.of(scenario));
    assertThat(scenario.model().parameter("beta")).isEqualTo(0.6);
  }

  /** The draws of these have not changed, so a change to any of their runs shows here. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run-tau-leap   | run seir --scale 1000 --engine tau-leap
          sweep          | sweep seir-treatment --vary beta=0.1:0.4:4
          """)
  void unfinishedWorkEndsAsIfUnbroken(String sample, String line) throws IOException {
    assertThat(resume(sample, line).err()).contains("Resuming").doesNotContain(NOTICE);
    finish(line, "unbroken");
    assertThat(Results.contents(folder.resolve("resumed")))
        .isEqualTo(Results.contents(folder.resolve("unbroken")));
  }

  @ParameterizedTest
  @CsvSource({"run-network, ''", "run-cases, --individuals"})
  void unfinishedWorkOfOtherDrawsKeepsItsRunsAndSaysSo(String sample, String option)
      throws IOException {
    String line = "run " + STORED.resolve("scenario.yaml") + " " + option;
    assertThat(resume(sample, line).err()).contains("Resuming: 2 of 4", NOTICE);
    assertThat(finish(line, "unbroken").err()).doesNotContain(NOTICE);
    List<Map<String, String>> resumed = Results.csv(folder.resolve("resumed/runs.csv"));
    List<Map<String, String>> unbroken = Results.csv(folder.resolve("unbroken/runs.csv"));
    assertThat(resumed.subList(0, 2))
        .extracting(run -> run.get("peak_time"))
        .containsExactly("3.3424939722925653", "5.092677535068414");
    assertThat(resumed.get(0)).isNotEqualTo(unbroken.get(0));
    assertThat(resumed.subList(2, 4)).isEqualTo(unbroken.subList(2, 4));
    assertThat(finish("run " + folder.resolve("resumed/manifest.json"), "again").err())
        .contains(NOTICE);
    assertThat(finish("run " + folder.resolve("unbroken/manifest.json"), "again").err())
        .doesNotContain(NOTICE);
  }

  @Test
  void aManifestSaysThatItsRunsDifferOnlyIfTheyDo() {
    assertThat(finish("run " + STORED.resolve("manifest.json"), "changed").err()).contains(NOTICE);
    List<String> warnings = new ArrayList<>();
    ScenarioReader.read(
        STORED.resolve("manifest.json"),
        new Overrides(Map.of(), Map.of("runs", new Scalar("0", Location.of("--runs")))),
        ReadingLog.warningsTo(warnings::add));
    assertThat(warnings).isEmpty();
    assertThat(Draws.differ(Draws.FIRST, ScenarioReader.builtIn("sir", Overrides.NONE))).isFalse();
  }

  @Test
  void anUnfinishedFitEndsAsIfUnbroken() throws IOException {
    restore("fit");
    assertThat(fit("resumed").err()).containsPattern("Resuming after \\d+ saved steps");
    fit("unbroken");
    assertThat(Results.contents(folder.resolve("resumed")))
        .containsKeys("posterior.csv", "forecast.csv")
        .isEqualTo(Results.contents(folder.resolve("unbroken")));
  }

  private Invocation fit(String out) {
    return Invocation.of(
            "fit",
            STORED.resolve("arrivals/scenario.yaml"),
            "--particles",
            8,
            "--no-plots",
            "--out",
            folder.resolve(out))
        .succeeded();
  }

  private Invocation resume(String sample, String line) throws IOException {
    restore(sample);
    return finish(line, "resumed");
  }

  private void restore(String sample) throws IOException {
    Path saved = STORED.resolve("unfinished").resolve(sample);
    try (Stream<Path> files = Files.walk(saved)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("resumed").resolve(saved.relativize(file)));
      }
    }
  }

  private Invocation finish(String line, String out) {
    return Invocation.of(
            Stream.concat(
                    Stream.of(line.split(" ")),
                    Stream.of("--runs", 4, "--no-plots", "--out", folder.resolve(out)))
                .toArray())
        .succeeded();
  }

  @Test
  void aManifestCarriesEquationsTablesTriggersAndOutputsWhole() throws IOException {
    for (String name : List.of("scenario.yaml", "manifest.json")) {
      Invocation.of(
              "run",
              STORED.resolve("driven").resolve(name),
              "--no-plots",
              "--out",
              folder.resolve(name))
          .succeeded();
    }
    assertThat(Results.contents(folder.resolve("manifest.json")))
        .containsKey("outputs.csv")
        .isEqualTo(Results.contents(folder.resolve("scenario.yaml")));
    assertThat(Results.csv(folder.resolve("manifest.json/ode.csv")).get(30))
        .containsEntry("date", "2020-03-31");
  }

  @Test
  void aManifestCarriesStrataArraysAndMovesWhole() throws IOException {
    for (String name : List.of("scenario.yaml", "manifest.json")) {
      Invocation.of(
              "run",
              STORED.resolve("strata").resolve(name),
              "--no-plots",
              "--out",
              folder.resolve(name))
          .succeeded();
    }
    assertThat(Results.contents(folder.resolve("manifest.json")))
        .isEqualTo(Results.contents(folder.resolve("scenario.yaml")));
    assertThat(Results.csv(folder.resolve("manifest.json/ode.csv")).get(0))
        .containsEntry("S[0-17][01000]", "100")
        .containsEntry("S", "1000");
  }

  @Test
  void aManifestCarriesWeightsTimesSeatsAndNodesWhole() {
    Scenario stored = ScenarioReader.read(STORED.resolve("network/manifest.json"), Overrides.NONE);
    Scenario fresh = ScenarioReader.read(STORED.resolve("network/scenario.yaml"), Overrides.NONE);
    assertThat(stored.contacts()).isEqualTo(fresh.contacts());
    // Weights of 5 in all, for 10 of the record's 40 units, come in to 5 nodes.
    assertThat(stored.contacts().orElseThrow().meanDegree(5)).isEqualTo(0.25);
  }

  @Test
  void aManifestCarriesDataObservationsAndPriorsWhole() throws IOException {
    for (String name : List.of("scenario.yaml", "manifest.json")) {
      Invocation.of(
              "run",
              STORED.resolve("fit").resolve(name),
              "--no-plots",
              "--out",
              folder.resolve(name))
          .succeeded();
    }
    assertThat(Results.contents(folder.resolve("manifest.json")))
        .isEqualTo(Results.contents(folder.resolve("scenario.yaml")));
    assertThat(
            ScenarioReader.read(STORED.resolve("fit/manifest.json"), Overrides.NONE)
                .inference()
                .orElseThrow()
                .data()
                .series())
        .containsOnlyKeys("cases[child]", "cases[adult]", "beds[adult]");
  }
}
