package epitwin.cli;

import epitwin.base.errors.Location;
import epitwin.base.text.Numbers;
import epitwin.input.scenario.BuiltIns;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.model.State;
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

  private static final int MOST_WARNINGS = 3;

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

  /** For a command whose option gives the scales itself. */
  Optional<String> unusedScale(String option) {
    return Optional.ofNullable(scale)
        .map(given -> "--scale has no effect here, since " + option + " gives the scales.");
  }

  Scenario read(Path file, ReadingLog log) {
    Optional<String> builtIn =
        Files.isRegularFile(file) ? Optional.empty() : BuiltIns.find(file.toString());
    return builtIn
        .map(name -> ScenarioReader.builtIn(name, overrides()))
        .orElseGet(() -> ScenarioReader.read(file, overrides(), log));
  }

  /**
   * Refuses scales from an option that the scenario cannot have, and gives warnings of rounding at
   * the smallest.
   */
  static List<String> checkScales(Scenario scenario, Scalar option, List<Double> rising) {
    if (rising.get(0) <= 0) {
      throw option.error("A scale must be above 0. Start the values higher.");
    }
    if (rising.get(rising.size() - 1) * scenario.typicalSize() > State.MOST_INDIVIDUALS) {
      throw option.error(
          "The largest scale gives more than "
              + Numbers.brief(State.MOST_INDIVIDUALS)
              + " individuals. End the values lower.");
    }
    return rising.stream()
        .flatMap(scale -> scenario.withScale(scale).roundingWarnings().stream())
        .limit(MOST_WARNINGS)
        .toList();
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
