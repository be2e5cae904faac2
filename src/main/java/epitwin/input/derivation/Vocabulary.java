package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Name;
import epitwin.base.expression.Formula;
import epitwin.base.text.Greek;
import epitwin.model.Model;
import epitwin.model.TimeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A model's names, and the one {@link Factor} for each meaning. */
final class Vocabulary {
  private final List<String> compartments;
  private final Map<String, Formula> definitions;
  private final Map<String, Double> parameters;
  private final Map<String, TimeTable> tables;
  private final Set<String> known = new HashSet<>(List.of(Model.TOTAL, Model.PI, Model.TIME));
  private final Map<String, BitSet> dependence = new HashMap<>();
  private final Map<Object, Factor> factors = new HashMap<>();
  private final Set<Factor> counts = new HashSet<>();

  Vocabulary(
      List<String> compartments,
      Map<String, Formula> definitions,
      Map<String, Double> parameters,
      Map<String, TimeTable> tables) {
    this.compartments = compartments;
    this.definitions = definitions;
    this.parameters = parameters;
    this.tables = tables;
    known.addAll(tables.keySet());
    known.addAll(compartments);
    known.addAll(definitions.keySet());
    known.addAll(parameters.keySet());
    BitSet all = new BitSet();
    List<Summand> everyone = new ArrayList<>();
    for (int i = 0; i < compartments.size(); i++) {
      all.set(i);
      dependence.computeIfAbsent(compartments.get(i), name -> new BitSet()).set(i);
      Name name = new Name(compartments.get(i), 0);
      counts.add(factor(name));
      everyone.add(Summand.of(factor(name), name));
    }
    if (Stream.of(compartments, definitions.keySet(), parameters.keySet())
        .noneMatch(own -> own.contains(Model.TOTAL))) {
      dependence.put(Model.TOTAL, all);
      factors.put(Polynomial.of(everyone), factor(new Name(Model.TOTAL, 0)));
    }
    definitions.forEach((name, formula) -> dependence.put(name, compartmentsIn(formula.tree())));
  }

  List<String> compartments() {
    return compartments;
  }

  Map<String, Formula> definitions() {
    return definitions;
  }

  Map<String, Double> parameters() {
    return parameters;
  }

  Map<String, TimeTable> tables() {
    return tables;
  }

  String meant(Name name) {
    return Greek.among(name.name(), known);
  }

  Factor factor(Name name) {
    return opaque(meant(name), name);
  }

  /** The factor that is known only by its meaning, a value that equal spellings share. */
  Factor opaque(Object meaning, Expression spelling) {
    return factors.computeIfAbsent(
        meaning, key -> new Factor(spelling, compartmentsIn(spelling), null));
  }

  /** A sum as one factor. */
  Summand bracket(List<Summand> sum, Expression spelling) {
    Polynomial content = Polynomial.of(sum);
    Factor factor =
        factors.computeIfAbsent(
            content,
            key ->
                new Factor(
                    spelling,
                    compartmentsIn(spelling),
                    content.terms().size() > Polynomial.MOST_TERMS ? null : content));
    return Summand.of(factor, spelling);
  }

  /** Whether its only dependence on the state is that it is proportional to one compartment. */
  boolean isPerHead(Summand summand) {
    Map<Factor, Integer> state = summand.only(Factor::usesState).powers();
    return state.size() == 1 && state.containsValue(1) && counts.containsAll(state.keySet());
  }

  boolean isCompartment(Factor factor) {
    return counts.contains(factor);
  }

  private BitSet compartmentsIn(Expression tree) {
    BitSet used = new BitSet();
    tree.names().forEach(name -> used.or(dependence.getOrDefault(meant(name), new BitSet())));
    return used;
  }
}
