package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Greek;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts a model's definitions so that each uses only those before it. */
final class DefinitionOrder {
  private static final int LONGEST_CHAIN = 200;

  private final Map<String, Formula> definitions;
  private final Set<String> known;
  private final Problems problems;
  private final List<String> chain = new ArrayList<>();
  private final Map<String, Formula> ordered = new LinkedHashMap<>();

  private DefinitionOrder(Map<String, Formula> definitions, Set<String> known, Problems problems) {
    this.definitions = definitions;
    this.known = known;
    this.problems = problems;
  }

  /** Notes a problem for each circle. {@code known} holds all the model's names. */
  static Map<String, Formula> of(
      Map<String, Formula> definitions, Set<String> known, Problems problems) {
    DefinitionOrder order = new DefinitionOrder(definitions, known, problems);
    definitions.keySet().forEach(order::add);
    return order.ordered;
  }

  private void add(String name) {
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
          .forEach(used -> add(Greek.among(Subscripted.of(used.name()).stem(), known)));
      chain.remove(chain.size() - 1);
    }
    ordered.put(name, formula);
  }

  /** The names that a formula reads, directly or through definitions. */
  static Set<String> namesBehind(Formula formula, Map<String, Formula> definitions) {
    Set<String> names = new HashSet<>();
    Deque<Formula> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      for (Expression.Name name : pending.pop().tree().names()) {
        if (names.add(name.name()) && definitions.containsKey(name.name())) {
          pending.push(definitions.get(name.name()));
        }
      }
    }
    return names;
  }
}
