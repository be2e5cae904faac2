package epitwin.base.expression;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Exact derivatives, as further terms of the same circuit. */
public final class Derivatives {
  private Derivatives() {}

  /** The derivative of each root with respect to an input. */
  public static List<Term> of(List<Term> roots, Term input) {
    return of(roots, input, Set.of());
  }

  /** The derivative of each root with respect to an input, with some terms held constant. */
  public static List<Term> of(List<Term> roots, Term input, Set<Term> held) {
    return along(roots, Map.of(input, input.circuit().constant(1)), held);
  }

  /** The derivative of each root in a direction, which gives a slope for each input that moves. */
  public static List<Term> along(List<Term> roots, Map<Term, Term> direction, Set<Term> held) {
    return Term.fold(
        roots,
        (term, slopes) -> {
          TermGraph circuit = term.circuit();
          if (direction.containsKey(term)) {
            return direction.get(term);
          }
          boolean constant = held.contains(term) || slopes.stream().allMatch(slope -> slope.is(0));
          return constant ? circuit.constant(0) : chainRule(term, slopes);
        });
  }

  private static Term chainRule(Term term, List<Term> slopes) {
    TermGraph circuit = term.circuit();
    Term zero = circuit.constant(0);
    Term a = term.arguments().get(0);
    Term b = term.arguments().get(slopes.size() - 1);
    Term da = slopes.get(0);
    Term db = slopes.get(slopes.size() - 1);
    return switch (requireNonNull(term.operator())) {
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case SUM, SUM_ALONG, NEIGHBOURS -> da;
      case MULTIPLY, AND, MIX -> da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(term.times(db)).over(b);
      case POWER ->
          b.times(a.apply(Operator.POWER, b.minus(circuit.constant(1))))
              .times(da)
              .plus(term.times(a.apply(Operator.LOG)).times(db));
      case NEGATE -> da.apply(Operator.NEGATE);
      case MIN -> a.apply(Operator.AT_MOST, b).apply(Operator.IF, da, db);
      case MAX -> a.apply(Operator.AT_LEAST, b).apply(Operator.IF, da, db);
      case SQRT -> da.over(circuit.constant(2).times(term));
      case EXP -> term.times(da);
      case LOG -> da.over(a);
      case EXPM1 -> a.apply(Operator.EXP).times(da);
      case LOG1P -> da.over(a.plus(circuit.constant(1)));
      case ABS ->
          a.apply(Operator.AT_LEAST, zero).apply(Operator.IF, da, da.apply(Operator.NEGATE));
      case SIN -> a.apply(Operator.COS).times(da);
      case COS -> a.apply(Operator.SIN).times(da).apply(Operator.NEGATE);
      case MOD -> da.minus(db.times(a.over(b).apply(Operator.FLOOR)));
      case FLOOR, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL -> zero;
      case OR -> da.plus(db).minus(da.times(b).plus(a.times(db)));
      case IF -> {
        // The guard keeps an undefined value in the branch not taken out of the result.
        Term alongRamp =
            da.apply(Operator.EQUAL, zero)
                .apply(Operator.IF, zero, da.times(term.arguments().get(1).minus(b)));
        yield a.apply(Operator.IF, slopes.get(1), db).plus(alongRamp);
      }
    };
  }
}
