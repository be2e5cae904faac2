package epitwin.base.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Formulas as one graph in which every distinct computation appears once. Definitions and
 * derivatives share their parts here, so neither makes a formula grow exponentially.
 */
public final class TermGraph {
  private final Map<Term.Shape, Term> terms = new HashMap<>();

  public Term constant(double value) {
    return intern(new Term.Shape(null, List.of(), -1, value + 0.0));
  }

  public Term input(int index) {
    return intern(new Term.Shape(null, List.of(), index, Double.NaN));
  }

  /** Adds a parsed formula, whose names stand for the terms that {@code meaning} gives. */
  public Term add(Expression tree, Function<Expression.Name, Term> meaning) {
    if (tree instanceof Expression.Call call) {
      List<Term> arguments = new ArrayList<>();
      for (Expression argument : call.arguments()) {
        arguments.add(add(argument, meaning));
      }
      return apply(call.operator(), arguments);
    }
    return tree instanceof Expression.Name name
        ? meaning.apply(name)
        : constant(((Expression.Constant) tree).value());
  }

  Term apply(Operator operator, List<Term> arguments) {
    Term first = arguments.get(0);
    Term second = arguments.get(Math.min(1, arguments.size() - 1));
    Term last = arguments.get(arguments.size() - 1);
    if (first.isConstant() && second.isConstant() && last.isConstant()) {
      return constant(operator.apply(first.value(), second.value(), last.value()));
    }
    Term simpler =
        switch (operator) {
          case ADD -> withoutIdentity(0, first, second);
          case SUBTRACT -> second.is(0) ? first : null;
          case MULTIPLY, AND ->
              first.is(0) || second.is(0) ? constant(0) : withoutIdentity(1, first, second);
          case DIVIDE -> first.is(0) || second.is(1) ? first : null;
          case POWER -> smallPower(first, second);
          case IF -> knownBranch(first, second, last);
          default -> null;
        };
    return simpler != null
        ? simpler
        : intern(new Term.Shape(operator, List.copyOf(arguments), -1, Double.NaN));
  }

  private static @Nullable Term withoutIdentity(double identity, Term a, Term b) {
    return a.is(identity) ? b : b.is(identity) ? a : null;
  }

  private @Nullable Term smallPower(Term base, Term exponent) {
    if (exponent.is(0)) {
      return constant(1);
    }
    return exponent.is(1) ? base : exponent.is(2) ? base.times(base) : null;
  }

  private static @Nullable Term knownBranch(Term condition, Term then, Term otherwise) {
    return condition.is(1) || then.equals(otherwise) ? then : condition.is(0) ? otherwise : null;
  }

  private synchronized Term intern(Term.Shape shape) {
    return terms.computeIfAbsent(shape, key -> new Term(this, terms.size(), key));
  }
}
