package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.text.Greek;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

  /** The formulas of events. */
  private final List<Formula> others = new ArrayList<>();

  /** After a formula fails to parse, nobody can say which names are unused. */
  private boolean everyFormulaRead = true;

  private boolean declaring = true;

  ModelDraft(
      @Nullable String builtIn,
      List<String> compartments,
      List<Integer> infected,
      Problems problems) {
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

  void addFlow(Supplier<Flow> reading) {
    problems.attempt(reading).ifPresentOrElse(flows::add, () -> everyFormulaRead = false);
  }

  /** Notes a flow that the model lists under "infections". */
  void listInfection(Scalar flow) {
    listedInfections.add(flow);
  }

  private List<String> infections() {
    List<String> candidates =
        flows.stream()
            .filter(flow -> infected.contains(flow.to()) && !infected.contains(flow.from()))
            .map(Flow::name)
            .toList();
    for (Scalar name : listedInfections) {
      if (everyFormulaRead && !candidates.contains(name.text())) {
        problems.add(
            name.location(),
            "\""
                + name.text()
                + "\" is not a flow that enters the infected compartments from outside them. "
                + Words.suggestion(name.text(), candidates));
      }
    }
    return listedInfections.stream().map(Scalar::text).distinct().toList();
  }

  /** Notes a formula outside the model whose names must be bound too. */
  Formula use(Formula formula) {
    others.add(formula);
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
              parameters.put(name, problems.attempt(() -> value.get().number()).orElse(Double.NaN));
            });
  }

  private void setDefinition(Scalar key, Supplier<Scalar> value) {
    problems
        .attempt(() -> claim(key))
        .ifPresent(
            name -> {
              Optional<Formula> formula = problems.attempt(() -> value.get().formula());
              everyFormulaRead &= formula.isPresent();
              parameters.remove(name);
              // A placeholder keeps the name known, so that one fault gives one message.
              definitions.put(name, formula.orElseGet(() -> Formula.parse("0", key.location())));
            });
  }

  private List<String> bound() {
    return Stream.concat(parameters.keySet().stream(), definitions.keySet().stream()).toList();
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
    if (!parameters.containsKey(name) && !definitions.containsKey(name)) {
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
  Model finish() {
    Set<String> known = new LinkedHashSet<>(compartments);
    known.addAll(parameters.keySet());
    known.addAll(definitions.keySet());
    known.addAll(List.of(Model.TOTAL, Model.PI, Model.TIME));
    Set<String> used = new HashSet<>();
    for (Formula formula :
        Stream.of(
                definitions.values().stream(),
                others.stream(),
                flows.stream().flatMap(ModelDraft::formulas))
            .flatMap(Function.identity())
            .toList()) {
      for (Expression.Name name : formula.tree().names()) {
        String meant = Greek.among(name.name(), known);
        used.add(meant);
        if (!known.contains(meant)) {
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
    Map<String, Formula> ordered = new LinkedHashMap<>();
    definitions.keySet().forEach(name -> addInOrder(name, new ArrayList<>(), ordered));
    return new Model(builtIn, compartments, infected, infections(), parameters, ordered, flows);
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

  private void addInOrder(String name, List<String> chain, Map<String, Formula> ordered) {
    Formula formula = definitions.get(name);
    if (formula == null || ordered.containsKey(name)) {
      return;
    }
    if (chain.contains(name)) {
      String circle =
          String.join(" -> ", chain.subList(chain.indexOf(name), chain.size())) + " -> " + name;
      problems.add(
          formula.location(),
          "\""
              + name
              + "\" is defined through itself ("
              + circle
              + "). Change one of these definitions so that it no longer uses the next.");
    } else if (chain.size() == LONGEST_CHAIN) {
      problems.add(
          formula.location(),
          "More than "
              + LONGEST_CHAIN
              + " definitions in a chain each use a later one. Write each definition after those"
              + " that it uses.");
    } else {
      chain.add(name);
      formula
          .tree()
          .names()
          .forEach(
              used ->
                  addInOrder(
                      Greek.among(
                          used.name(),
                          Stream.concat(compartments.stream(), bound().stream()).toList()),
                      chain,
                      ordered));
      chain.remove(chain.size() - 1);
    }
    ordered.put(name, formula);
  }
}
