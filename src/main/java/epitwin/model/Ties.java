package epitwin.model;

import epitwin.base.expression.Intervals;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes the two sides of a comparison as equal where the rounding of the variables could explain
 * their difference, as with N and 1000 in a closed population. For one thread.
 */
final class Ties {
  private record Comparison(Term term, Tape difference, Intervals bounds) {}

  private final Term condition;
  private final int compartments;
  private final List<Comparison> comparisons;
  private final Map<Map<Term, Term>, StateFunction> settled = new HashMap<>();

  Ties(Term condition, Kinetics kinetics) {
    this.condition = condition;
    compartments = kinetics.model().size();
    comparisons =
        Term.inOrder(List.of(condition)).stream()
            .filter(term -> term.operator() != null && term.operator().isInequality())
            .filter(kinetics::readsState)
            .map(
                term -> {
                  Tape difference =
                      new Tape(List.of(term.arguments().get(0).minus(term.arguments().get(1))));
                  return new Comparison(term, difference, difference.newIntervals());
                })
            .toList();
  }

  /** The condition with its ties settled, if it has any for inputs between the given ones. */
  Optional<StateFunction> within(double[] lowInputs, double[] highInputs) {
    Map<Term, Term> truths = new HashMap<>();
    for (Comparison comparison : comparisons) {
      Intervals bounds = comparison.bounds();
      comparison.difference().bound(lowInputs, highInputs, bounds);
      if (bounds.low() <= 0 && bounds.high() >= 0 && bounds.low() < bounds.high()) {
        Operator operator = comparison.term().operator();
        boolean strict = operator == Operator.LESS || operator == Operator.GREATER;
        truths.put(comparison.term(), condition.circuit().constant(strict ? 0 : 1));
      }
    }
    return truths.isEmpty()
        ? Optional.empty()
        : Optional.of(
            settled.computeIfAbsent(
                truths,
                key -> new StateFunction(Term.substitute(List.of(condition), key), compartments)));
  }
}
