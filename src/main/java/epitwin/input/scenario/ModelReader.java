package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.derivation.EquationKeys;
import epitwin.input.strata.DimensionsReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Strata;
import epitwin.model.Stratification;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's model, whether built in, in a file of its own or written inline. */
final class ModelReader {
  private static final Pattern FLOW =
      Pattern.compile("([^@]*?)(?:[-−–]?[-−–]>|[→⟶⇒])([^@]*?)(@|\\bafter\\b)(.*)", Pattern.DOTALL);
  private static final Pattern FLOW_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_ .-]*");
  private static final Set<String> COLUMNS =
      Set.of("start", "time", "run", "peak_infected", "peak_time", "extinction_time");

  /** Columns of bifurcation.csv, which has compartments but no flows. */
  private static final Set<String> BRANCH_COLUMNS = Set.of("branch", "value", "r0", "stability");

  private static final int MOST_COMPARTMENTS = 1000;
  private static final int MOST_FLOWS = 5000;

  private final Problems problems;
  private final List<String> compartments = new ArrayList<>();

  private final Dates dates;

  private final YamlSection scenario;
  private final Path folder;
  private final ReadingLog log;
  private Strata strata = Strata.NONE;

  private ModelReader(
      YamlSection scenario, Path folder, Dates dates, Problems problems, ReadingLog log) {
    this.scenario = scenario;
    this.folder = folder;
    this.log = log;
    this.dates = dates;
    this.problems = problems;
  }

  /** The model under the scenario's {@code model} key, with paths taken from {@code folder}. */
  static ModelDraft read(
      YamlValue value,
      YamlSection scenario,
      Path folder,
      Dates dates,
      Problems problems,
      ReadingLog log) {
    ModelReader reader = new ModelReader(scenario, folder, dates, problems, log);
    if (value.isMapping()) {
      return reader.mapping(value, null, folder);
    }
    Scalar reference = value.scalar();
    Optional<String> builtIn = BuiltIns.find(reference.text());
    YamlValue document =
        builtIn
            .map(BuiltIns::document)
            .orElseGet(() -> modelFile(reference, folder, log.warnings()));
    YamlValue inner =
        document.entries(problems).stream()
            .filter(entry -> entry.name().equalsIgnoreCase("model"))
            .map(YamlValue.Entry::value)
            .findFirst()
            .orElse(document);
    return reader.mapping(
        inner, builtIn.orElse(null), folder.resolve(reference.text()).resolveSibling(""));
  }

  private static YamlValue modelFile(Scalar reference, Path folder, Consumer<String> warnings) {
    Path file;
    try {
      file = folder.resolve(reference.text());
    } catch (InvalidPathException e) {
      throw reference.error("This is not a path that the system accepts. Rename the model file.");
    }
    if (!Files.isRegularFile(file) && !reference.text().matches(".*[./\\\\].*")) {
      throw reference.error(
          "\""
              + reference.text()
              + "\" is neither a built-in model nor a file. "
              + Words.suggestion(reference.text(), BuiltIns.NAMES));
    }
    return YamlDocument.read(file, reference.location(), warnings);
  }

  private ModelDraft mapping(YamlValue value, @Nullable String builtIn, Path ownFolder) {
    YamlSection section =
        YamlSection.of(
            value,
            problems,
            "format",
            "compartments",
            "infected",
            "infections",
            "parameters",
            "define",
            "flows",
            "equations",
            "strata",
            "moves");
    readStrata(section, ownFolder);
    section.read("format", ScenarioReader::format);
    boolean byEquations = section.get("equations").isPresent();
    if (byEquations) {
      readEquationKeys(section);
    } else {
      section.require("compartments", "compartments: [S, I, R]").ifPresent(this::readCompartments);
    }
    if (compartments.isEmpty()) {
      problems.throwIfAny();
    }
    Set<Integer> infected = new TreeSet<>();
    for (YamlValue item :
        section.get("infected").flatMap(list -> problems.attempt(list::list)).orElse(List.of())) {
      problems.attempt(() -> compartment(item.scalar(), compartments)).ifPresent(infected::add);
    }
    if (!byEquations) {
      String example = "flows: {recovery: I -> R @ gamma*I}";
      section
          .require("flows", example)
          .filter(flows -> section.entries("flows").isEmpty())
          .ifPresent(
              flows ->
                  problems.add(
                      flows.location(),
                      "The model has no flows. Add one, as in \"" + example + "\"."));
    }
    if (section.entries("flows").size() > MOST_FLOWS) {
      throw new InputException(
          value.location(),
          "The model has over " + Numbers.grouped(MOST_FLOWS) + " flows. Merge some of them.");
    }
    ModelDraft draft =
        new ModelDraft(
            builtIn,
            compartments,
            List.copyOf(infected),
            dates,
            new StrataDraft(strata, folder, problems, log),
            problems);
    section
        .entries("equations")
        .forEach(entry -> draft.addEquation(() -> dates.resolve(entry.value().scalar()).formula()));
    for (YamlValue.Entry entry : section.entries("flows")) {
      draft.addFlow(() -> flow(entry));
    }
    section
        .get("infections")
        .flatMap(list -> problems.attempt(list::list))
        .orElse(List.of())
        .forEach(item -> problems.attempt(item::scalar).ifPresent(draft::listInfection));
    draft.declare(section, Optional.of(ownFolder));
    draft.addMoves(section);
    return draft;
  }

  /** The model's own, or else the scenario's. */
  private void readStrata(YamlSection model, Path ownFolder) {
    boolean own = model.get("strata").isPresent();
    scenario
        .get("strata")
        .filter(value -> own)
        .ifPresent(
            value ->
                problems.add(
                    value.location(),
                    "The model has strata of its own. Change them there, and remove these."));
    strata =
        new Strata(
            DimensionsReader.read(
                (own ? model : scenario).entries("strata"),
                own ? ownFolder : folder,
                problems,
                log.warnings()));
    if ((own || scenario.get("strata").isPresent()) && strata.dimensions().isEmpty()) {
      problems.throwIfAny();
    }
  }

  private void readEquationKeys(YamlSection section) {
    Stream.of("compartments", "flows")
        .forEach(
            key ->
                section
                    .get(key)
                    .ifPresent(
                        value ->
                            problems.add(
                                value.location(),
                                "The equations give the model its compartments and flows. Keep"
                                    + " either \"equations\" or \""
                                    + key
                                    + "\".")));
    List<YamlValue.Entry> equations = section.entries("equations");
    if (equations.isEmpty() || equations.size() > MOST_COMPARTMENTS) {
      problems.add(
          section.get("equations").orElseThrow().location(),
          "Give from 1 to "
              + Numbers.grouped(MOST_COMPARTMENTS)
              + " equations, each as in \"S: -beta*S*I/N\".");
    }
    equations.forEach(
        entry ->
            problems
                .attempt(
                    () ->
                        variableName(
                            NameCheck.usable(EquationKeys.compartment(entry.key())),
                            BRANCH_COLUMNS))
                .ifPresent(compartments::add));
  }

  private void readCompartments(YamlValue list) {
    if (list.list().size() > MOST_COMPARTMENTS) {
      throw new InputException(
          list.location(),
          "The model has over "
              + Numbers.grouped(MOST_COMPARTMENTS)
              + " compartments. Merge some, or use \"after\" in place of stages.");
    }
    if (list.list().isEmpty()) {
      problems.add(list.location(), "The model has no compartments. List them, as in [S, I, R].");
    }
    for (YamlValue item : list.list()) {
      problems
          .attempt(() -> variableName(NameCheck.usable(item.scalar()), BRANCH_COLUMNS))
          .ifPresent(compartments::add);
    }
  }

  private String variableName(Scalar name, Set<String> alsoTaken) {
    if (compartments.contains(name.text())) {
      throw name.error("\"" + name.text() + "\" already names a compartment. Choose another name.");
    }
    if (COLUMNS.contains(name.text()) || alsoTaken.contains(name.text())) {
      throw name.error(
          "\"" + name.text() + "\" names a column of the output files. Choose another name.");
    }
    return name.text();
  }

  /** The name of a flow or an output, which {@code what} says with its article. */
  static Scalar checkedLabel(Scalar name, String what) {
    if (!FLOW_NAME.matcher(name.text()).matches()) {
      throw name.error(
          "\""
              + name.text()
              + "\" cannot name "
              + what
              + ". Start with a letter, and go on with letters, digits, spaces, _ or -.");
    }
    return name;
  }

  private Stratification.FlowRule flow(YamlValue.Entry entry) {
    checkedLabel(entry.key(), "a flow");
    Scalar text = dates.resolve(entry.value().scalar());
    Matcher parts = FLOW.matcher(text.text());
    if (!parts.matches()) {
      throw text.error(
          "A flow has the form FROM -> TO @ RATE. Write it as in \"I -> R @ gamma*I\", leaving out"
              + " FROM for a birth or TO for a death.");
    }
    CompartmentName source = end(part(text, parts, 1));
    CompartmentName target = end(part(text, parts, 2));
    int from = source.kind();
    int to = target.kind();
    if (from == to && (target.labels().isEmpty() || source.equals(target))) {
      throw text.error("This flow ends where it starts. Give it two different ends.");
    }
    if (parts.group(3).equals("@")) {
      return new Stratification.FlowRule(
          new Flow(
              variableName(entry.key(), Set.of()),
              from,
              to,
              DwellReader.rate(part(text, parts, 4)),
              null),
          source.labels(),
          target.labels());
    }
    if (from == Flow.OUTSIDE) {
      throw text.error(
          "\"after\" gives the time that an individual waits in a compartment, and a birth comes"
              + " from no compartment. Give it a rate with @.");
    }
    Dwell dwell = DwellReader.read(part(text, parts, 4));
    Formula mean = dwell.mean();
    Formula rate =
        Formula.parse(
            compartments.get(from) + "/(" + mean.text() + ")",
            mean.location().shifted(-compartments.get(from).length() - 2));
    return new Stratification.FlowRule(
        new Flow(variableName(entry.key(), Set.of()), from, to, rate, dwell),
        source.labels(),
        target.labels());
  }

  private static Scalar part(Scalar whole, Matcher parts, int group) {
    String text = parts.group(group);
    int indent = text.length() - text.stripLeading().length();
    return new Scalar(text.strip(), whole.location().shifted(parts.start(group) + indent));
  }

  private CompartmentName end(Scalar name) {
    return name.text().isEmpty()
        ? CompartmentName.OUTSIDE
        : CompartmentName.of(name, compartments, strata);
  }

  /** The index of the compartment that the user named. */
  static int compartment(Scalar name, List<String> compartments) {
    if (!compartments.contains(name.text())) {
      throw name.error(
          "\""
              + name.text()
              + "\" is not a compartment. "
              + Words.suggestion(name.text(), compartments));
    }
    return compartments.indexOf(name.text());
  }
}
