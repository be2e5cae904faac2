package epitwin.model;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.text.Greek;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a formula reads, directly or through the model's definitions. */
public final class FormulaUse {
  private FormulaUse() {}

  /** Whether it calls {@code neighbours}. */
  public static boolean readsNeighbours(Model model, Formula formula) {
    return Stream.concat(
            Stream.of(formula),
            namesBehind(model, formula.tree()).stream()
                .map(model.definitions()::get)
                .filter(Objects::nonNull))
        .flatMap(each -> each.tree().calls().stream())
        .anyMatch(call -> call.operator() == Operator.NEIGHBOURS);
  }

  /** Whether the rate of any flow does. */
  public static boolean readsNeighbours(Model model) {
    return model.flowRules().stream().anyMatch(rule -> readsNeighbours(model, rule.flow().rate()))
        || model.stratification().stream()
            .flatMap(written -> written.moves().stream())
            .anyMatch(move -> readsNeighbours(model, move.rate()));
  }

  static int matrixDimension(Model model, Expression tree, Location place) {
    List<Dimension> found =
        matrices(model, tree).stream().map(matrix -> matrix.by().get(0)).distinct().toList();
    if (found.size() != 1) {
      throw new InputException(
          place,
          "A matrix over one dimension is needed here, such as C in mix(C, I/N). Declare it under"
              + " \"parameters\", as in \"C: {by: [age, age], file: contacts.csv}\".");
    }
    return model.strata().dimensions().indexOf(found.get(0));
  }

  static List<ParameterArray> matrices(Model model, Expression tree) {
    return namesBehind(model, tree).stream()
        .map(model.arrays()::get)
        .filter(array -> array != null && array.isMatrix())
        .toList();
  }

  public static Set<String> namesBehind(Model model, Expression tree) {
    Set<String> names = new LinkedHashSet<>();
    Set<String> known = new HashSet<>(model.definitions().keySet());
    known.addAll(model.arrays().keySet());
    for (Deque<Expression> pending = new ArrayDeque<>(List.of(tree)); !pending.isEmpty(); ) {
      pending.pop().names().stream()
          .map(name -> Greek.among(name.name(), known))
          .filter(names::add)
          .map(model.definitions()::get)
          .filter(Objects::nonNull)
          .forEach(definition -> pending.push(definition.tree()));
    }
    return names;
  }
}
