package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.text.Resources;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Scenario;
import java.nio.file.Path;

/** The papers' worked examples, kept inside the jar where no edit to a sample can change them. */
public final class PaperExamples {
  private PaperExamples() {}

  /** The example with the name of a file in {@code scenarios}. */
  public static Scenario get(String name, Overrides overrides) {
    YamlValue example =
        YamlDocument.parse("examples.yaml", Resources.read("examples.yaml"))
            .entries(new Problems())
            .stream()
            .filter(entry -> entry.name().equals(name))
            .findFirst()
            .orElseThrow()
            .value();
    return ScenarioReader.read(example, Path.of(name), overrides);
  }
}
