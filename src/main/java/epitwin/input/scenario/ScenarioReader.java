package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.checks.RateCheck;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Contacts;
import epitwin.model.DiscreteSettings;
import epitwin.model.DiscreteSettings.Method;
import epitwin.model.EnsembleSettings;
import epitwin.model.EnsembleSettings.Engine;
import epitwin.model.Event;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file or a manifest. A faulty one throws {@link InputException}. */
public final class ScenarioReader {
  /** The version of the manifest format that this release writes, and the newest it reads. */
  public static final int MANIFEST_FORMAT = 1;

  private static final int DEFAULT_RUNS = 200;
  private static final int DEFAULT_STEPS = 100;
  private static final int MOST_RUNS = 1_000_000_000;
  private static final int MOST_STEPS = 1_000_000;
  private static final int MOST_CELLS = 5_000_000;

  private static final Map<String, String> HOMES =
      Map.of(
          "runs",
          "ensemble",
          "seed",
          "ensemble",
          "engine",
          "ensemble",
          "end",
          "time",
          "step",
          "time",
          "compartments",
          "model",
          "infected",
          "model",
          "infections",
          "model",
          "flows",
          "model",
          "network",
          "contacts");

  private final Problems problems = new Problems();
  private final Overrides overrides;
  private final Consumer<String> warnings;

  private ScenarioReader(Overrides overrides, Consumer<String> warnings) {
    this.overrides = overrides;
    this.warnings = warnings;
  }

  /** For callers that have nowhere to show a warning. */
  public static Scenario read(Path file, Overrides overrides) {
    return read(file, overrides, warning -> {});
  }

  /** Tells {@code warnings} of each file whose meaning depends on a guess at its encoding. */
  public static Scenario read(Path file, Overrides overrides, Consumer<String> warnings) {
    return new ScenarioReader(overrides, warnings)
        .scenario(YamlDocument.read(file, Location.of(file.toString()), warnings), file, null);
  }

  /** Reads text that comes from no file. Paths in it are relative to the working directory. */
  public static Scenario parse(String text) {
    return parse(text, Path.of("scenario"), Overrides.NONE);
  }

  /** Reads {@code text} as if it were the content of {@code file}. */
  public static Scenario parse(String text, Path file, Overrides overrides) {
    return read(YamlDocument.parse(file.toString(), text), file, overrides);
  }

  static Scenario read(YamlValue document, Path file, Overrides overrides) {
    return new ScenarioReader(overrides, warning -> {}).scenario(document, file, null);
  }

  /** The example that comes with one of {@link BuiltIns#NAMES}. */
  public static Scenario builtIn(String name, Overrides overrides) {
    return new ScenarioReader(overrides, warning -> {})
        .scenario(BuiltIns.document(name), Path.of(name), name);
  }

  /** A file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  static long format(Scalar version) {
    return format(version, Scenario.FORMAT);
  }

  private static long format(Scalar version, int newest) {
    long format = version.whole("The format", 1, Integer.MAX_VALUE);
    if (format > newest) {
      throw version.error(
          "This file has format "
              + format
              + ", and this Epitwin reads up to "
              + newest
              + ". Upgrade Epitwin.");
    }
    return format;
  }

  private Scenario scenario(YamlValue document, Path file, @Nullable String builtIn) {
    YamlSection top =
        YamlSection.of(
            unwrapManifest(document),
            problems,
            HOMES,
            "format",
            "name",
            "model",
            "parameters",
            "define",
            "initial",
            "scale",
            "time",
            "ensemble",
            "discrete",
            "events",
            "contacts");
    top.read("format", ScenarioReader::format);
    String name = top.read("name", Scalar::text).filter(text -> !text.isBlank()).orElse(stem(file));
    double scale = setting(top, "scale", value -> value.positive("The scale")).orElse(1.0);
    TimeGrid time = time(top);
    YamlSection settings = top.section("ensemble", "runs", "seed", "engine");
    EnsembleSettings ensemble = ensemble(settings);
    Optional<DiscreteSettings> discrete = discrete(top, time, isManifest(document));
    Optional<YamlValue> initial = top.require("initial", "initial: {S: 990, I: 10}");
    Optional<ModelDraft> draft =
        top.require("model", "model: sir")
            .flatMap(
                value ->
                    problems.attempt(
                        () ->
                            ModelReader.read(value, file.resolveSibling(""), problems, warnings)));
    draft.ifPresent(
        unbound -> {
          unbound.override(top);
          overrides.values().forEach(unbound::override);
        });
    List<Event> events = draft.map(unbound -> events(top, unbound, time.end())).orElse(List.of());
    Optional<Model> model = draft.map(unbound -> named(unbound.finish(), builtIn));
    List<State> starts =
        draft
            .flatMap(known -> initial.map(value -> starts(value, known.compartments(), scale)))
            .orElse(List.of());
    problems.throwIfAny();
    Scenario scenario =
        new Scenario(
            name,
            model.orElseThrow(),
            starts,
            scale,
            time,
            ensemble,
            discrete,
            events,
            contacts(top, file, starts, scale));
    checkAsAWhole(scenario, top, settings, draft.orElseThrow());
    problems.throwIfAny();
    return scenario;
  }

  private List<Event> events(YamlSection top, ModelDraft draft, double end) {
    return top
        .get("events")
        .filter(list -> !list.isBlank())
        .flatMap(list -> problems.attempt(list::list))
        .orElse(List.of())
        .stream()
        .flatMap(
            item -> problems.attempt(() -> EventReader.read(item, draft, end, problems)).stream())
        .toList();
  }

  private Optional<Contacts> contacts(
      YamlSection top, Path file, List<State> starts, double scale) {
    long[] individuals =
        starts.stream().mapToLong(start -> Arrays.stream(start.individuals(scale)).sum()).toArray();
    return top.get("contacts")
        .flatMap(
            value ->
                problems.attempt(
                    () ->
                        ContactsReader.read(
                            value, file.resolveSibling(""), individuals, problems, warnings)));
  }

  /** Notes the faults that no single key shows. */
  private void checkAsAWhole(
      Scenario scenario, YamlSection top, YamlSection settings, ModelDraft draft) {
    if ((long) scenario.time().size()
            * scenario.model().variables().size()
            * scenario.starts().size()
        > MOST_CELLS) {
      problems.add(
          top.get("time").orElseThrow().location(),
          "The output would hold over "
              + Numbers.grouped(MOST_CELLS)
              + " values. Use a larger step or fewer starts.");
    }
    RateCheck.faults(scenario.model(), 0, scenario.starts())
        .forEach(fault -> problems.add(draft.blame(fault.flow()), fault.message()));
    setting(settings, "engine", Function.identity())
        .ifPresent(
            engine ->
                beyondEngine(scenario)
                    .ifPresent(
                        feature ->
                            problems.add(
                                engine.location(),
                                "The engine "
                                    + Words.label(scenario.ensemble().engine())
                                    + " cannot represent "
                                    + feature
                                    + ". Use the engine agents.")));
  }

  private static Optional<String> beyondEngine(Scenario scenario) {
    Engine engine = scenario.ensemble().engine();
    if (engine != Engine.AGENTS && scenario.needsIndividuals()) {
      return Optional.of(scenario.contacts().isPresent() ? "contacts" : "own clocks (\"after\")");
    }
    return engine == Engine.TAU_LEAP && new Kinetics(scenario.model()).dependsOnTime()
        ? Optional.of("rates that depend on the time t")
        : Optional.empty();
  }

  private static boolean isManifest(YamlValue document) {
    return document.has("scenario") && document.has("version");
  }

  private YamlValue unwrapManifest(YamlValue document) {
    if (!isManifest(document)) {
      return document;
    }
    Map<String, YamlValue> fields = new HashMap<>();
    document.entries(problems).forEach(entry -> fields.put(entry.name(), entry.value()));
    Optional.ofNullable(fields.get("format"))
        .ifPresent(version -> format(version.scalar(), MANIFEST_FORMAT));
    return fields.getOrDefault("scenario", document);
  }

  private static Model named(Model model, @Nullable String builtIn) {
    return builtIn == null
        ? model
        : new Model(
            builtIn,
            model.compartments(),
            model.infected(),
            model.infections(),
            model.parameters(),
            model.definitions(),
            model.flows());
  }

  private <T> Optional<T> setting(YamlSection section, String key, Function<Scalar, T> reading) {
    Optional<T> fromFile = section.read(key, reading);
    Scalar override = overrides.settings().get(key);
    return override == null ? fromFile : problems.attempt(() -> reading.apply(override));
  }

  private TimeGrid time(YamlSection top) {
    YamlSection time = top.section("time", "end", "step");
    String example = "time: {end: 100}";
    top.require("time", example)
        .filter(value -> value.isMapping() || value.isBlank())
        .ifPresent(value -> time.require("end", example));
    double end =
        time.read("end", value -> value.positive("The end time")).orElse(Double.MIN_NORMAL);
    return time.read("step", value -> new TimeGrid(end, step(value, end)))
        .orElse(TimeGrid.dividing(end, DEFAULT_STEPS));
  }

  private static double step(Scalar value, double end) {
    double step = value.positive("The step");
    if (end / step > MOST_STEPS) {
      throw value.error(
          "This step gives more than "
              + Numbers.grouped(MOST_STEPS)
              + " rows. Use a step of at least "
              + Numbers.brief(end / MOST_STEPS)
              + ".");
    }
    return step;
  }

  private EnsembleSettings ensemble(YamlSection section) {
    return new EnsembleSettings(
        setting(section, "runs", value -> (int) value.whole("The number of runs", 0, MOST_RUNS))
            .orElse(DEFAULT_RUNS),
        setting(section, "seed", value -> value.whole("The seed", Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(1L),
        setting(section, "engine", value -> value.choice("an engine", Engine.class))
            .orElse(Engine.AGENTS));
  }

  private static Optional<DiscreteSettings> discrete(
      YamlSection top, TimeGrid time, boolean isManifest) {
    if (top.get("discrete").filter(value -> !value.isMapping() && !value.isBlank()).isPresent()) {
      top.read(
          "discrete",
          word -> {
            if (!word.text().equalsIgnoreCase("none")) {
              throw word.error(
                  "\"discrete\" is either none or the map's settings. Write \"discrete: none\" or"
                      + " \"discrete: {method: backward-euler, step: 1}\".");
            }
            return word;
          });
      return Optional.empty();
    }
    YamlSection section = top.section("discrete", "method", "step");
    DiscreteSettings usual = DiscreteSettings.byDefault(time);
    Optional<Method> method =
        section.read("method", value -> value.choice("a method", Method.class));
    Optional<Double> step = section.read("step", value -> step(value, time.end()));
    DiscreteSettings map =
        new DiscreteSettings(method.orElse(usual.method()), step.orElse(usual.step()));
    // A manifest spells out every default, so there the keys do not show that anybody asked.
    boolean asked = !isManifest && (method.isPresent() || step.isPresent());
    return Optional.of(
        asked || map.method() != usual.method() || map.step() != usual.step() ? map : usual);
  }

  private List<State> starts(YamlValue initial, List<String> compartments, double scale) {
    List<YamlValue> items = initial.isList() ? initial.list() : List.of(initial);
    if (items.isEmpty() || initial.isBlank()) {
      problems.add(initial.location(), "There is no start. Give one, as in {S: 990, I: 10}.");
    }
    return items.stream()
        .flatMap(item -> problems.attempt(() -> start(item, compartments, scale)).stream())
        .toList();
  }

  private State start(YamlValue mapping, List<String> compartments, double scale) {
    double[] amounts = new double[compartments.size()];
    for (YamlValue.Entry entry : mapping.entries(problems)) {
      Optional<Double> amount = problems.attempt(() -> amount(entry.value().scalar(), scale));
      problems
          .attempt(() -> ModelReader.compartment(entry.key(), compartments))
          .ifPresent(index -> amounts[index] = amount.orElse(0.0));
    }
    return new State(amounts);
  }

  private static double amount(Scalar value, double scale) {
    double amount = value.number();
    if (amount < 0) {
      throw value.error("A compartment cannot start at " + value.text() + ". Give 0 or more.");
    }
    if (amount * scale > State.MOST_INDIVIDUALS) {
      throw value.error(
          "At this scale the start has more than "
              + Numbers.brief(State.MOST_INDIVIDUALS)
              + " individuals. Use a smaller start or scale.");
    }
    return amount;
  }
}
