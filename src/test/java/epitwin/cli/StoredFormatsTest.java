package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that format 1 stored. They must open in every later version, so never replace them. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1");

  @TempDir private Path folder;

  @Test
  void aScenarioAndItsManifestMeanTheSame() {
    Scenario scenario = ScenarioReader.read(STORED.resolve("scenario.yaml"), Overrides.NONE);
    assertThat(
            ScenarioWriter.of(ScenarioReader.read(STORED.resolve("manifest.json"), Overrides.NONE)))
        .isEqualTo(ScenarioWriter.of(scenario));
    assertThat(scenario.model().parameter("beta")).isEqualTo(0.6);
  }

  /** Between them the samples use every engine, so a change to any run shows here. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run-network    | run src/test/resources/stored/1/scenario.yaml
          run-tau-leap   | run seir --scale 1000 --engine tau-leap
          run-cases      | run src/test/resources/stored/1/scenario.yaml --individuals
          sweep          | sweep seir-treatment --vary beta=0.1:0.4:4
          """)
  void unfinishedWorkEndsAsIfUnbroken(String sample, String line) throws IOException {
    Path saved = STORED.resolve("unfinished").resolve(sample);
    try (Stream<Path> files = Files.walk(saved)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("resumed").resolve(saved.relativize(file)));
      }
    }
    assertThat(finish(line, "resumed").err()).contains("Resuming");
    finish(line, "unbroken");
    assertThat(Results.contents(folder.resolve("resumed")))
        .isEqualTo(Results.contents(folder.resolve("unbroken")));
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
}
