package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Greek;
import epitwin.base.text.Words;
import epitwin.input.derivation.Derivation;
import epitwin.input.derivation.FlowDerivation;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.DrawnExits;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.ParameterArray;
import epitwin.model.Strata;
import epitwin.model.Stratification;
import epitwin.model.TimeTable;
import epitwin.model.TimeTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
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

  private final @Nullable String builtIn;

  private final List<String> compartments;
  private final List<Integer> infected;
  private final Problems problems;
  private final StrataDraft strata;
  private final List<Stratification.FlowRule> rules = new ArrayList<>();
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
      StrataDraft strata,
      Problems problems) {
    this.strata = strata;
    this.dates = dates;
    this.builtIn = builtIn;
    this.compartments = compartments;
    this.infected = infected;
    this.problems = problems;
  }

  List<String> compartments() {
    return compartments;
  }

  Strata strata() {
    return strata.strata();
  }

  Map<String, ParameterArray> arrays() {
    return strata.arrays();
  }

  /** Takes the moves of a model or a scenario. */
  void addMoves(YamlSection section) {
    section
        .entries("moves")
        .forEach(entry -> problems.succeeds(() -> strata.readMove(entry, compartments, dates)));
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
                unbind(name);
                tables.put(name, read.get(entry.name()));
              });
    }
  }

  void addFlow(Supplier<Stratification.FlowRule> reading) {
    problems.attempt(reading).ifPresentOrElse(rules::add, () -> everyFormulaRead = false);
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
  Subscripted settable(Scalar key) {
    List<String> names =
        Stream.of(parameters.keySet(), arrays().keySet(), compartments)
            .flatMap(Collection::stream)
            .toList();
    Subscripted name = Subscripted.of(key.text());
    if (!names.contains(name.stem())
        || (parameters.containsKey(name.stem()) && !name.labels().isEmpty())) {
      throw key.error(
          "\""
              + key.text()
              + "\" is neither a parameter nor a compartment. "
              + Words.suggestion(key.text(), names));
    }
    return name;
  }

  /** Notes that a formula outside the model could not be read. */
  void missFormula() {
    everyFormulaRead = false;
  }

  boolean isParameter(String name) {
    return parameters.containsKey(name);
  }

  /** Takes the model's own parameters and definitions. */
  void declare(YamlSection model, Optional<Path> ownFolder) {
    override(model, ownFolder);
    added.clear();
    declaring = false;
    overridden.clear();
  }

  /** Takes parameters and definitions over those so far. */
  void override(YamlSection section) {
    override(section, Optional.empty());
  }

  private void override(YamlSection section, Optional<Path> ownFolder) {
    Set<String> given = new HashSet<>();
    for (YamlValue.Entry entry : section.entries("parameters")) {
      given.add(entry.name());
      if (entry.value().isMapping()) {
        setArray(entry, ownFolder);
      } else {
        setParameter(entry.key(), entry.value()::scalar);
      }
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
    strata.refuseWholeMatrix(key);
    if (definitions.containsKey(name)
        || (name.equals(OfferedIncidence.NAME)
            && OfferedIncidence.isOfferedBy(builtIn)
            && !parameters.containsKey(name))) {
      setDefinition(key, () -> value);
    } else {
      setParameter(key, () -> value);
    }
  }

  private void unbind(String name) {
    parameters.remove(name);
    definitions.remove(name);
    tables.remove(name);
    strata.removeArray(name);
  }

  private void setArray(YamlValue.Entry entry, Optional<Path> ownFolder) {
    problems
        .attempt(() -> claim(entry.key()))
        .ifPresent(
            name -> {
              unbind(name);
              // A placeholder keeps the name known, so that one fault gives one message.
              if (!problems.succeeds(() -> strata.readArray(name, entry.value(), ownFolder))) {
                parameters.put(name, Double.NaN);
              }
            });
  }

  private void setParameter(Scalar key, Supplier<Scalar> value) {
    if (key.text().endsWith("]")) {
      problems.succeeds(() -> strata.setEntries(key, value.get().number()));
      return;
    }
    problems
        .attempt(() -> claim(key))
        .ifPresent(
            name -> {
              definitions.remove(name);
              tables.remove(name);
              strata.removeArray(name);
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
              strata.removeArray(name);
              parameters.remove(name);
              // A placeholder keeps the name known, so that one fault gives one message.
              definitions.put(name, formula.orElseGet(() -> Formula.parse("0", key.location())));
            });
  }

  List<String> bound() {
    return Stream.of(parameters.keySet(), definitions.keySet(), tables.keySet(), arrays().keySet())
        .flatMap(Set::stream)
        .toList();
  }

  private String claim(Scalar key) {
    // Within one model, two spellings are two names.
    String name =
        declaring
            ? NameCheck.usable(key).text()
            : Greek.among(NameCheck.usable(key).text(), bound());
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
    return overridden.keySet().stream()
        .filter(DefinitionOrder.namesBehind(flow.rate(), definitions)::contains)
        .min(Comparator.comparing(name -> parameters.getOrDefault(name, 0.0) >= 0))
        .map(overridden::get)
        .orElse(flow.rate().location());
  }

  /** Checks that every name is bound and used. The result is sound only if no problem was noted. */
  Model finish(ReadingLog log) {
    useOfferedIncidence();
    List<Flow> flows =
        DrawnExits.withRates(
            rules.stream().map(Stratification.FlowRule::flow).toList(), compartments::get);
    Set<String> known = new LinkedHashSet<>(compartments);
    known.addAll(bound());
    known.addAll(List.of(Model.TOTAL, Model.PI, Model.TIME));
    Map<Formula, Place> formulas = new LinkedHashMap<>(others);
    Stream.of(
            definitions.values().stream(),
            equations.stream(),
            strata.moves().stream().map(Stratification.MoveRule::rate),
            flows.stream().flatMap(flow -> flow.formulas().stream()))
        .flatMap(Function.identity())
        .forEach(formula -> formulas.put(formula, Place.RATE));
    new NameCheck(known, tables.keySet(), strata(), problems, log)
        .check(formulas.keySet(), bound(), everyFormulaRead ? added : Map.of());
    Map<String, Formula> ordered = DefinitionOrder.of(definitions, known, problems);
    if (!equations.isEmpty()) {
      problems.throwIfAny();
      flows.addAll(deriveFlows(ordered, log));
      flows.forEach(flow -> rules.add(new Stratification.FlowRule(flow, List.of(), List.of())));
    }
    FlowReferences references = new FlowReferences(flows, everyFormulaRead, problems);
    formulas.forEach(references::checkCounts);
    Model written =
        new Model(
            builtIn,
            compartments,
            infected,
            references.infections(listedInfections, infected),
            strata.withEntries(parameters),
            new TimeTables(Collections.unmodifiableMap(tables), 0),
            ordered,
            flows,
            Optional.empty(),
            Optional.empty());
    if (strata().dimensions().isEmpty()) {
      return written;
    }
    problems.throwIfAny();
    return StrataExpansion.of(
        written, strata(), arrays(), List.copyOf(rules), List.copyOf(strata.moves()));
  }

  /**
   * A scenario that builds other rates or events on a name "incidence" of its own keeps that
   * meaning.
   */
  private void useOfferedIncidence() {
    Formula incidence = definitions.get(OfferedIncidence.NAME);
    Stream<Formula> ofEvents =
        others.keySet().stream().filter(formula -> others.get(formula) == Place.EVENT);
    if (incidence != null
        && OfferedIncidence.isOfferedBy(builtIn)
        && !OfferedIncidence.isTaken(Stream.concat(definitions.values().stream(), ofEvents))) {
      rules.replaceAll(rule -> OfferedIncidence.appliedTo(rule, incidence));
    }
  }

  private List<Flow> deriveFlows(Map<String, Formula> ordered, ReadingLog log) {
    Derivation derivation =
        FlowDerivation.derive(compartments, infected, equations, ordered, parameters, tables);
    log.notes().accept("The equations give these flows:");
    derivation
        .flows()
        .forEach(
            flow ->
                log.notes()
                    .accept(
                        flow.name()
                            + ": "
                            + Notation.arrow(compartments, flow)
                            + " "
                            + flow.timing()));
    derivation.readings().forEach(log.warnings());
    return derivation.flows();
  }
}
