package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.checks.NeighboursCheck;
import epitwin.input.checks.RateCheck;
import epitwin.input.checks.SettingsCheck;
import epitwin.input.checks.StrataCheck;
import epitwin.input.tables.TimeTablesReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.DiscreteSettings;
import epitwin.model.Draws;
import epitwin.model.EnsembleSettings;
import epitwin.model.EnsembleSettings.Engine;
import epitwin.model.Event;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.TimeTable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file or a manifest. A faulty one throws {@link InputException}. */
public final class ScenarioReader {
  /** The version of the manifest format that this release writes, and the newest it reads. */
  public static final int MANIFEST_FORMAT = 1;

  private static final int DEFAULT_RUNS = 200;

  private static final int MOST_RUNS = 1_000_000_000;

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
  private final ReadingLog log;
  private long draws = Draws.FIRST;

  private ScenarioReader(Overrides overrides, ReadingLog log) {
    this.overrides = overrides;
    this.log = log;
  }

  /** For callers that have nowhere to show a warning. */
  public static Scenario read(Path file, Overrides overrides) {
    return read(file, overrides, ReadingLog.SILENT);
  }

  public static Scenario read(Path file, Overrides overrides, ReadingLog log) {
    return new ScenarioReader(overrides, log)
        .scenario(
            YamlDocument.read(file, Location.of(file.toString()), log.warnings()), file, null);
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
    return new ScenarioReader(overrides, ReadingLog.SILENT).scenario(document, file, null);
  }

  /** The example that comes with one of {@link BuiltIns#NAMES}. */
  public static Scenario builtIn(String name, Overrides overrides) {
    return new ScenarioReader(overrides, ReadingLog.SILENT)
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

  private YamlSection topSection(YamlValue document) {
    return YamlSection.of(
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
        "contacts",
        "tables",
        "outputs",
        "charts",
        "strata",
        "moves",
        "data",
        "observe",
        "fit");
  }

  private Scenario scenario(YamlValue document, Path file, @Nullable String builtIn) {
    YamlSection top = topSection(document);
    top.read("format", ScenarioReader::format);
    String name = top.read("name", Scalar::text).filter(text -> !text.isBlank()).orElse(stem(file));
    double scale = setting(top, "scale", value -> value.positive("The scale")).orElse(1.0);
    TimeReader time = TimeReader.read(top);
    YamlSection settings = top.section("ensemble", "runs", "seed", "engine");
    EnsembleSettings ensemble = ensemble(settings);
    Optional<DiscreteSettings> discrete = time.discrete(top, isManifest(document));
    Optional<YamlValue> initial = top.require("initial", "initial: {S: 990, I: 10}");
    Path folder = file.resolveSibling("");
    Optional<ModelDraft> read =
        top.require("model", "model: sir")
            .flatMap(
                value ->
                    problems.attempt(
                        () -> ModelReader.read(value, top, folder, time.dates(), problems, log)));
    if (read.isEmpty()) {
      problems.throwIfAny();
    }
    ModelDraft draft = read.orElseThrow();
    draft.override(top);
    draft.addMoves(top);
    draft.addTables(top.entries("tables"), tables(top, folder, time.dates()));
    InferenceReader inference = new InferenceReader(top, draft, problems);
    overrides.values().forEach(draft::override);
    List<Event> events = events(top, draft);
    Optional<StartsReader> starts =
        initial.map(value -> new StartsReader(value, draft, scale, problems));
    Map<String, Formula> outputs = OutputsReader.outputs(top, draft, problems);
    Optional<ContactsReader> contacts =
        top.get("contacts")
            .flatMap(
                value ->
                    problems.attempt(
                        () -> new ContactsReader(value, draft, folder, problems, log)));
    Model unnamed = draft.finish(log);
    Model model = builtIn == null ? unnamed : unnamed.asBuiltIn(builtIn);
    problems.throwIfAny();
    Scenario scenario =
        new Scenario(
                name,
                model,
                starts.orElseThrow().starts(),
                starts.orElseThrow().formulas(),
                scale,
                time.grid(),
                time.dates().calendar(),
                ensemble,
                discrete,
                events,
                Optional.empty(),
                outputs,
                OutputsReader.charts(top, model, problems),
                Optional.empty())
            .withModel(model);
    SettingsCheck.faults(scenario)
        .forEach(fault -> problems.add(fault.location(), fault.message()));
    problems.throwIfAny();
    Scenario whole =
        scenario.withContacts(
            contacts.flatMap(reader -> problems.attempt(() -> reader.read(scenario))));
    checkAsAWhole(whole, top, settings, draft);
    problems.throwIfAny();
    Scenario observed = inference.addTo(whole, folder, overrides, log);
    problems.throwIfAny();
    warnOfOtherDraws(document, observed);
    return observed;
  }

  private Map<String, TimeTable> tables(YamlSection top, Path folder, Dates dates) {
    return TimeTablesReader.read(
        top.entries("tables"), folder, dates.calendar(), problems, log.warnings(), log.notes());
  }

  private List<Event> events(YamlSection top, ModelDraft draft) {
    return top
        .get("events")
        .filter(list -> !list.isBlank())
        .flatMap(list -> problems.attempt(list::list))
        .orElse(List.of())
        .stream()
        .flatMap(
            item ->
                problems
                    .attempt(() -> EventReader.read(item, draft, problems))
                    .flatMap(event -> event)
                    .stream())
        .toList();
  }

  /** Notes the faults that no single key shows. */
  private void checkAsAWhole(
      Scenario scenario, YamlSection top, YamlSection settings, ModelDraft draft) {
    if ((long) scenario.time().size() * scenario.series().size() * scenario.starts().size()
        > MOST_CELLS) {
      problems.add(
          top.get("time").orElseThrow().location(),
          "The output would hold over "
              + Numbers.grouped(MOST_CELLS)
              + " values. Use a larger step or fewer starts.");
    }
    EventReader.checkTimesAreFixed(scenario, problems);
    NeighboursCheck.faults(scenario, problems);
    EventReader.checkNetworkIsFixed(scenario, problems);
    StrataCheck.faults(scenario, problems);
    problems.throwIfAny();
    StrataCheck.notes(scenario).forEach(log.notes());
    if (scenario.calendar().isPresent() && scenario.series().contains("date")) {
      problems.add(
          top.get("time").orElseThrow().location(),
          "With a start date, \"date\" names a column of the output files. Rename the compartment,"
              + " flow or output of that name.");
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
    return Optional.empty();
  }

  private void warnOfOtherDraws(YamlValue document, Scenario whole) {
    if (isManifest(document) && whole.ensemble().runs() > 0) {
      Draws.notice(
              draws,
              whole,
              "This manifest was written",
              "The runs follow the same law, but differ from that version's.")
          .ifPresent(log.warnings());
    }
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
    Optional.ofNullable(fields.get("draws"))
        .ifPresent(
            version ->
                draws = version.scalar().whole("The version of the draws", 1, Integer.MAX_VALUE));
    return fields.getOrDefault("scenario", document);
  }

  private <T> Optional<T> setting(YamlSection section, String key, Function<Scalar, T> reading) {
    Optional<T> fromFile = section.read(key, reading);
    Scalar override = overrides.settings().get(key);
    return override == null ? fromFile : problems.attempt(() -> reading.apply(override));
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
}
