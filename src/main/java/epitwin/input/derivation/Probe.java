package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Expression.Name;
import epitwin.base.expression.Operator;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model's names with values at one point, to learn the sign or the size of a term. */
final class Probe {
  private final Map<String, Double> values = new HashMap<>();
  private final Map<Factor, Double> factors = new HashMap<>();
  private final Vocabulary names;
  private final double unknown;

  private Probe(Vocabulary names, Map<String, Double> given, double unknown) {
    this.names = names;
    this.unknown = unknown;
    values.putAll(given);
    values.putIfAbsent(Model.PI, Math.PI);
    values.putIfAbsent(
        Model.TOTAL,
        names.compartments().stream().mapToDouble(name -> given.getOrDefault(name, unknown)).sum());
    names.definitions().forEach((name, formula) -> values.put(name, value(formula.tree())));
  }

  /** The present parameters. Whatever depends on the state or the time is NaN. */
  static Probe present(Vocabulary names) {
    return new Probe(names, names.parameters(), Double.NaN);
  }

  /** The present parameters at one time. Whatever depends on the state is NaN. */
  static Probe at(Vocabulary names, double time) {
    Map<String, Double> given = new HashMap<>(names.parameters());
    names.tables().forEach((name, table) -> given.put(name, table.valueAt(time)));
    given.put(Model.TIME, time);
    return new Probe(names, given, Double.NaN);
  }

  /**
   * Values without coincidences, which do not depend on the present parameters.
   *
   * @param size the order of magnitude of the compartments
   * @param empty the compartment that is 0, or {@link Flow#OUTSIDE} for none
   */
  static Probe generic(Vocabulary names, double size, int empty) {
    Map<String, Double> given = new HashMap<>();
    for (int i = 0; i < names.compartments().size(); i++) {
      given.put(names.compartments().get(i), i == empty ? 0 : size * irregular(given.size()));
    }
    names.parameters().keySet().stream()
        .sorted()
        .forEach(name -> given.put(name, irregular(given.size())));
    names.tables().keySet().stream()
        .sorted()
        .forEach(name -> given.put(name, irregular(given.size())));
    return new Probe(names, given, irregular(given.size()));
  }

  /** Between 0.1 and 0.3, so that a few shares leave something of 1. */
  private static double irregular(int index) {
    return 0.1 + 0.2 * Math.abs(StrictMath.sin((index + 1.0) * (index + 1.0)));
  }

  double value(Summand summand) {
    double product = summand.coefficient().value();
    for (Map.Entry<Factor, Integer> power : summand.powers().entrySet()) {
      double base = factors.computeIfAbsent(power.getKey(), factor -> value(factor.expression()));
      product *= StrictMath.pow(base, power.getValue());
    }
    return product;
  }

  double sum(List<Summand> summands) {
    return summands.stream().mapToDouble(this::value).sum();
  }

  private double value(Expression tree) {
    if (tree instanceof Constant constant) {
      return constant.value();
    }
    if (tree instanceof Name name) {
      return values.getOrDefault(names.meant(name), unknown);
    }
    if (!(tree instanceof Call call) || !isPointwise(call.operator())) {
      return unknown;
    }
    double[] arguments =
        Arrays.copyOf(call.arguments().stream().mapToDouble(this::value).toArray(), 3);
    return call.operator().apply(arguments[0], arguments[1], arguments[2]);
  }

  private static boolean isPointwise(Operator operator) {
    return switch (operator) {
      case MIN, MAX, SQRT, EXP, LOG, ABS, SIN, COS, FLOOR, MOD, IF -> true;
      default -> !operator.isFunction();
    };
  }
}
