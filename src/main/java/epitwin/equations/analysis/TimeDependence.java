package epitwin.equations.analysis;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.equations.solvers.VectorField;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/**
 * How a term moves with the time: over any common multiple P of the periods, it gains P times the
 * drift. So it is periodic if the drift is 0.
 *
 * @param drift NaN if the term follows no such rule
 */
public record TimeDependence(double drift, Set<Double> periods) {
  private static final TimeDependence NONE = new TimeDependence(0, Set.of());
  private static final double ROUNDING = 1e-12;

  /** Whether no rate changes with time at these parameters, even if one mentions it. */
  public static boolean isSteady(VectorField field) {
    return !field.kinetics().dependsOnTime()
        || of(field, field.kinetics().rates(), input -> false).isNone();
  }

  /** Whether the same holds while nobody is infected. */
  static boolean isSteadyWithoutCases(VectorField field) {
    return read(field, field.kinetics().rates(), input -> false, true).isNone();
  }

  /**
   * That of some terms together, at the field's parameters.
   *
   * @param changing the inputs of the parameters that do not keep their values
   */
  static TimeDependence of(VectorField field, List<Term> terms, IntPredicate changing) {
    return read(field, terms, changing, false);
  }

  boolean isNone() {
    return drift == 0 && periods.isEmpty();
  }

  private static TimeDependence read(
      VectorField field, List<Term> terms, IntPredicate changing, boolean withoutCases) {
    int size = field.model().size();
    int time = field.kinetics().timeInput();
    double[] values = field.inputs(0, new double[size]);
    // With the parameters as numbers, a fresh graph drops whatever is multiplied by 0.
    TermGraph graph = new TermGraph();
    List<Term> simplified =
        Term.fold(
            terms,
            (term, arguments) -> {
              Operator operator = term.operator();
              if (operator != null) {
                return arguments
                    .get(0)
                    .apply(operator, arguments.stream().skip(1).toArray(Term[]::new));
              }
              int input = term.input();
              if (!term.isInput()) {
                return graph.constant(term.value());
              }
              boolean known =
                  input < size
                      ? withoutCases && field.model().isInfected(input)
                      : input < time && !changing.test(input);
              return known ? graph.constant(values[input]) : graph.input(input);
            });
    List<TimeDependence> each =
        Term.fold(
            simplified,
            (term, arguments) ->
                term.input() == time ? new TimeDependence(1, Set.of()) : combined(term, arguments));
    return joined(driftOfAny(each), each);
  }

  private static TimeDependence combined(Term term, List<TimeDependence> arguments) {
    Operator operator = term.operator();
    if (operator == null || arguments.stream().allMatch(TimeDependence::isNone)) {
      return NONE;
    }
    double a = arguments.get(0).drift();
    double b = arguments.get(arguments.size() - 1).drift();
    Term first = term.arguments().get(0);
    Term last = term.arguments().get(arguments.size() - 1);
    TimeDependence other = joined(driftOfAny(arguments), arguments);
    if (other.drift() == 0) {
      return other;
    }
    // The value of a term that is no constant is NaN.
    return switch (operator) {
      case ADD -> joined(sum(a, b), arguments);
      case SUBTRACT -> joined(sum(a, -b), arguments);
      case NEGATE -> joined(-a, arguments);
      case MULTIPLY -> joined(first.isConstant() ? first.value() * b : a * last.value(), arguments);
      case DIVIDE -> joined(a / last.value(), arguments);
      case SIN, COS -> other.repeating(2 * Math.PI / a, 0);
      case MOD -> other.repeating(last.value() / a, 0);
      case FLOOR -> other.repeating(1 / a, a);
      default -> other;
    };
  }

  private TimeDependence repeating(double period, double newDrift) {
    return Double.isFinite(period) && period != 0
        ? joined(newDrift, List.of(this, new TimeDependence(0, Set.of(Math.abs(period)))))
        : this;
  }

  private static double sum(double a, double b) {
    return Math.abs(a + b) <= ROUNDING * Math.abs(a) ? 0 : a + b;
  }

  private static double driftOfAny(List<TimeDependence> parts) {
    return parts.stream().allMatch(part -> part.drift() == 0) ? 0 : Double.NaN;
  }

  private static TimeDependence joined(double drift, List<TimeDependence> parts) {
    Set<Double> periods = new TreeSet<>();
    parts.forEach(part -> periods.addAll(part.periods()));
    return new TimeDependence(drift, periods);
  }
}
