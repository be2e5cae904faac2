package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.text.Greek;
import epitwin.base.text.Words;
import epitwin.input.derivation.Derivation;
import epitwin.input.derivation.FlowDerivation;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.TimeTable;
import epitwin.model.TimeTables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model whose names are still being bound: by itself, then the scenario, then the options. */
final class ModelDraft {
  /** Where a formula stands, which decides what it may count. */
  enum Place {
    RATE,
    SETTING,
    EVENT,
    OUTPUT
  }

  private static final int LONGEST_CHAIN = 200;

  private final @Nullable String builtIn;
  private final List<String> compartments;
  private final List<Integer> infected;
  private final Problems problems;
  private final List<Flow> flows = new ArrayList<>();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Map<String, Formula> definitions = new LinkedHashMap<>();

  /** Names that the model does not declare, which some formula must therefore use. */
  private final Map<String, Location> added = new LinkedHashMap<>();

  /** Where the scenario or the options gave each name its value. */
  private final Map<String, Location> overridden = new LinkedHashMap<>();

  private final List<Scalar> listedInfections = new ArrayList<>();

  /** The formulas of starts, events and outputs. */
  private final Map<Formula, Place> others = new LinkedHashMap<>();

  private final List<Formula> equations = new ArrayList<>();
  private final Map<String, TimeTable> tables = new LinkedHashMap<>();
  private final Dates dates;

  /** After a formula fails to parse, nobody can say which names are unused. */
  private boolean everyFormulaRead = true;

  private boolean declaring = true;

  ModelDraft(
      @Nullable String builtIn,
      List<String> compartments,
      List<Integer> infected,
      Dates dates,
      Problems problems) {
    this.dates = dates;
    this.builtIn = builtIn;
    this.compartments = compartments;
    this.infected = infected;
    this.problems = problems;
  }

  static Scalar checkedName(Scalar name) {
    if (name.text().equals(Model.TIME)) {
      throw name.error("\"t\" is the time. Choose another name.");
    }
    if (!Formula.isName(name.text())) {
      throw name.error(
          "\""
              + name.text()
              + "\" cannot be used in a formula. Choose a name that starts with a letter and goes"
              + " on with letters, digits or _.");
    }
    return name;
  }

  List<String> compartments() {
    return compartments;
  }

  Dates dates() {
    return dates;
  }

  /** The right side of the next compartment's differential equation. */
  void addEquation(Supplier<Formula> reading) {
    problems.attempt(reading).ifPresentOrElse(equations::add, () -> everyFormulaRead = false);
  }

  /** A table takes the place of a parameter or a definition of the same name. */
  void addTables(List<YamlValue.Entry> entries, Map<String, TimeTable> read) {
    for (YamlValue.Entry entry : entries) {
      problems
          .attempt(() -> claim(entry.key()))
          .filter(name -> read.containsKey(entry.name()))
          .ifPresent(
              name -> {
                parameters.remove(name);
                definitions.remove(name);
                tables.put(name, read.get(entry.name()));
              });
    }
  }

  void addFlow(Supplier<Flow> reading) {
    problems.attempt(reading).ifPresentOrElse(flows::add, () -> everyFormulaRead = false);
  }

  /** Notes a flow that the model lists under "infections". */
  void listInfection(Scalar flow) {
    listedInfections.add(flow);
  }

  /** Notes a formula outside the model whose names must be bound too. */
  Formula use(Formula formula, Place place) {
    others.put(formula, place);
    return formula;
  }

  /** The name of a parameter or a compartment, which an event may set. */
  String settable(Scalar name) {
    List<String> names =
        Stream.concat(parameters.keySet().stream(), compartments.stream()).toList();
    if (!names.contains(name.text())) {
      throw name.error(
          "\""
              + name.text()
              + "\" is neither a parameter nor a compartment. "
              + Words.suggestion(name.text(), names));
    }
    return name.text();
  }

  /** Takes the model's own parameters and definitions. */
  void declare(YamlSection model) {
    override(model);
    added.clear();
    declaring = false;
    overridden.clear();
  }

  /** Takes parameters and definitions over those so far. */
  void override(YamlSection section) {
    Set<String> given = new HashSet<>();
    for (YamlValue.Entry entry : section.entries("parameters")) {
      given.add(entry.name());
      setParameter(entry.key(), entry.value()::scalar);
    }
    for (YamlValue.Entry entry : section.entries("define")) {
      if (given.contains(entry.name())) {
        problems.add(
            entry.key().location(),
            "\"" + entry.name() + "\" is both a parameter and a definition. Keep one of the two.");
      }
      setDefinition(entry.key(), entry.value()::scalar);
    }
  }

  /** Takes a value from the command line: a formula for a definition, and otherwise a number. */
  void override(String name, Scalar value) {
    Scalar key = new Scalar(name, value.location());
    if (definitions.containsKey(name)) {
      setDefinition(key, () -> value);
    } else {
      setParameter(key, () -> value);
    }
  }

  private void setParameter(Scalar key, Supplier<Scalar> value) {
    problems
        .attempt(() -> claim(key))
        .ifPresent(
            name -> {
              definitions.remove(name);
              tables.remove(name);
              parameters.put(
                  name,
                  problems.attempt(() -> dates.resolve(value.get()).number()).orElse(Double.NaN));
            });
  }

  private void setDefinition(Scalar key, Supplier<Scalar> value) {
    problems
        .attempt(() -> claim(key))
        .ifPresent(
            name -> {
              Optional<Formula> formula =
                  problems.attempt(() -> dates.resolve(value.get()).formula());
              everyFormulaRead &= formula.isPresent();
              parameters.remove(name);
              // A placeholder keeps the name known, so that one fault gives one message.
              definitions.put(name, formula.orElseGet(() -> Formula.parse("0", key.location())));
            });
  }

  private List<String> bound() {
    return Stream.of(parameters.keySet(), definitions.keySet(), tables.keySet())
        .flatMap(Set::stream)
        .toList();
  }

  private String claim(Scalar key) {
    // Within one model, two spellings are two names.
    String name =
        declaring ? checkedName(key).text() : Greek.among(checkedName(key).text(), bound());
    if (compartments.contains(name)) {
      throw key.error(
          "\""
              + name
              + "\" is a compartment. Give its starting value under \"initial\", or choose another"
              + " name.");
    }
    if (!bound().contains(name)) {
      added.put(name, key.location());
    }
    overridden.put(name, key.location());
    return name;
  }

  /**
   * The likeliest place of the mistake behind a flow's bad rate: a value that the user gave to one
   * of its names, a negative one first, or else the flow itself.
   */
  Location blame(Flow flow) {
    Set<String> names = new HashSet<>();
    Deque<Formula> pending = new ArrayDeque<>(List.of(flow.rate()));
    while (!pending.isEmpty()) {
      for (Expression.Name name : pending.pop().tree().names()) {
        if (names.add(name.name()) && definitions.containsKey(name.name())) {
          pending.push(definitions.get(name.name()));
        }
      }
    }
    return overridden.keySet().stream()
        .filter(names::contains)
        .min(Comparator.comparing(name -> parameters.getOrDefault(name, 0.0) >= 0))
        .map(overridden::get)
        .orElse(flow.rate().location());
  }

  /** Checks that every name is bound and used. The result is sound only if no problem was noted. */
  Model finish(ReadingLog log) {
    Set<String> known = new LinkedHashSet<>(compartments);
    known.addAll(bound());
    known.addAll(List.of(Model.TOTAL, Model.PI, Model.TIME));
    Map<Formula, Place> formulas = new LinkedHashMap<>(others);
    Stream.of(
            definitions.values().stream(),
            equations.stream(),
            flows.stream().flatMap(ModelDraft::formulas))
        .flatMap(Function.identity())
        .forEach(formula -> formulas.put(formula, Place.RATE));
    Set<String> used = new HashSet<>();
    for (Formula formula : formulas.keySet()) {
      for (Expression.Name name : formula.tree().names()) {
        String meant = Greek.among(name.name(), known);
        used.add(meant);
        if (!known.contains(meant) && FlowCount.of(meant).isEmpty()) {
          problems.add(formula.locate(name), unknown(name.name(), known));
        }
      }
    }
    List<String> declared =
        bound().stream().filter(name -> used.contains(name) || !added.containsKey(name)).toList();
    added.forEach(
        (name, location) -> {
          if (everyFormulaRead && !used.contains(name)) {
            problems.add(
                location,
                "The model neither declares nor uses \""
                    + name
                    + "\". "
                    + Words.suggestion(name, declared));
          }
        });
    Map<String, Formula> ordered = DefinitionOrder.of(definitions, known, problems);
    if (!equations.isEmpty()) {
      problems.throwIfAny();
      deriveFlows(ordered, log);
    }
    FlowReferences references = new FlowReferences(flows, everyFormulaRead, problems);
    formulas.forEach(references::checkCounts);
    return new Model(
        builtIn,
        compartments,
        infected,
        references.infections(listedInfections, infected),
        parameters,
        new TimeTables(Collections.unmodifiableMap(tables), 0),
        ordered,
        flows);
  }

  private void deriveFlows(Map<String, Formula> ordered, ReadingLog log) {
    Derivation derivation =
        FlowDerivation.derive(compartments, infected, equations, ordered, parameters);
    flows.addAll(derivation.flows());
    log.notes().accept("The equations give these flows:");
    flows.forEach(
        flow ->
            log.notes()
                .accept(
                    flow.name() + ": " + Notation.arrow(compartments, flow) + " " + flow.timing()));
    derivation.readings().forEach(log.warnings());
  }

  private static Stream<Formula> formulas(Flow flow) {
    Dwell dwell = flow.dwell();
    return dwell == null ? Stream.of(flow.rate()) : dwell.arguments().stream();
  }

  private static String unknown(String name, Set<String> known) {
    List<String> letters = name.codePoints().mapToObj(Character::toString).toList();
    boolean product =
        letters.size() > 1
            && letters.stream().allMatch(letter -> known.contains(Greek.among(letter, known)));
    String remedy =
        name.equals("e")
            ? "Write exp(x) for e^x."
            : product
                ? "Did you mean " + String.join("*", letters) + "?"
                : Words.suggestion(name, known);
    return "\""
        + name
        + "\" is not a compartment, a parameter or a definition. "
        + remedy
        + " If it is new, add it under \"parameters\""
        + (product ? "." : "; if it is a product, write * between its factors.");
  }
}
