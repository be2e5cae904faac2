package epitwin.base.expression;

import java.util.List;
import java.util.Optional;

/**
 * Rewrites the usual formulas that lose their digits for a small argument. As written, {@code 1 -
 * exp(-k*I)} is exactly 0 once I is below 1e-16, and the infection could never return.
 */
public final class Cancellations {
  private Cancellations() {}

  /** Terms of the same value, by {@code expm1} and {@code log1p} wherever those apply. */
  public static List<Term> removedFrom(List<Term> roots) {
    return Term.fold(roots, (term, arguments) -> rewritten(term.withArguments(arguments)));
  }

  private static Term rewritten(Term term) {
    if (term.operator() == Operator.LOG) {
      return lessOne(term.arguments().get(0))
          .map(small -> small.apply(Operator.LOG1P))
          .orElse(term);
    }
    if (term.operator() == Operator.SUBTRACT && term.arguments().get(1).is(1)) {
      return lessOne(term.arguments().get(0)).orElse(term);
    }
    if (term.operator() == Operator.SUBTRACT && term.arguments().get(0).is(1)) {
      return lessOne(term.arguments().get(1))
          .map(small -> small.apply(Operator.NEGATE))
          .orElse(term);
    }
    return term;
  }

  /** The term less 1, if there is a way to it without that subtraction. */
  private static Optional<Term> lessOne(Term term) {
    Operator operator = term.operator();
    if (operator == null) {
      return Optional.empty();
    }
    Term a = term.arguments().get(0);
    Term b = term.arguments().get(term.arguments().size() - 1);
    Term one = term.circuit().constant(1);
    return switch (operator) {
      case ADD -> a.is(1) ? Optional.of(b) : b.is(1) ? Optional.of(a) : Optional.empty();
      case SUBTRACT -> a.is(1) ? Optional.of(b.apply(Operator.NEGATE)) : Optional.empty();
      case EXP -> Optional.of(a.apply(Operator.EXPM1));
      case SQRT -> lessOne(a).map(small -> small.over(term.plus(one)));
      case DIVIDE ->
          a.is(1)
              ? lessOne(b).map(small -> small.apply(Operator.NEGATE).over(b))
              : Optional.empty();
      case POWER -> {
        // Only a positive base has a logarithm.
        Term byLogarithm = rewritten(a.apply(Operator.LOG)).times(b).apply(Operator.EXPM1);
        yield Optional.of(byLogarithm)
            .filter(unused -> lessOne(a).isPresent() || (a.isConstant() && a.value() > 0))
            .map(
                small ->
                    a.apply(Operator.GREATER, term.circuit().constant(0))
                        .apply(Operator.IF, small, term.minus(one)));
      }
      default -> Optional.empty();
    };
  }
}
