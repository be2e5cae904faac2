package epitwin.cli;

import epitwin.errors.Location;
import epitwin.scenario.BuiltIns;
import epitwin.scenario.Overrides;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioReader;
import epitwin.yaml.Scalar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a scenario without editing its file. */
final class ScenarioOptions {
  static final String FILE_HELP =
      "A scenario file, a manifest.json, or the name of a built-in model for its example.";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Give a parameter another value, or a definition another formula. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs from each start. With 0, only the equations are solved.")
  private @Nullable String runs;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random numbers.")
  private @Nullable String seed;

  @Option(
      names = "--scale",
      paramLabel = "V",
      description = "Individuals per unit of the compartments.")
  private @Nullable String scale;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "How to simulate: agents, counts or tau-leap.")
  private @Nullable String engine;

  boolean hasRuns() {
    return runs != null;
  }

  Scenario read(Path file) {
    Optional<String> builtIn =
        Files.isRegularFile(file) ? Optional.empty() : BuiltIns.find(file.toString());
    return builtIn
        .map(name -> ScenarioReader.builtIn(name, overrides()))
        .orElseGet(() -> ScenarioReader.read(file, overrides()));
  }

  Overrides overrides() {
    Map<String, Scalar> values = new LinkedHashMap<>();
    for (String text : assignments) {
      Assignment assignment = Assignment.parse("--set", text, "beta=0.3");
      values.put(assignment.name().text(), assignment.value());
    }
    Map<String, Scalar> settings = new HashMap<>();
    put(settings, "runs", runs);
    put(settings, "seed", seed);
    put(settings, "scale", scale);
    put(settings, "engine", engine);
    return new Overrides(values, settings);
  }

  private static void put(Map<String, Scalar> settings, String key, @Nullable String value) {
    if (value != null) {
      settings.put(key, new Scalar(value, Location.of("--" + key)));
    }
  }
}
