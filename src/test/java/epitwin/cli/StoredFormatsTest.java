package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.scenario.Overrides;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.scenario.ScenarioReader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Files that format 1 stored. They must open in every later version, so never replace them. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1");

  @Test
  void aScenarioAndItsManifestMeanTheSame() {
    Scenario scenario = ScenarioReader.read(STORED.resolve("scenario.yaml"), Overrides.NONE);
    assertThat(
            ScenarioData.of(ScenarioReader.read(STORED.resolve("manifest.json"), Overrides.NONE)))
        .isEqualTo(ScenarioData.of(scenario));
    assertThat(scenario.model().parameter("beta")).isEqualTo(0.6);
  }
}
