package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Expression.Name;
import epitwin.base.expression.Operator;
import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Multiplies a formula out into terms that are never negative but for their sign. So a difference
 * that stands for one quantity, such as 1 - p or N - I, stays in its bracket.
 */
final class Expansion {
  private static final int HIGHEST_POWER = 32;
  private static final int MOST_BITS = 4096;

  private final Vocabulary names;
  private final Course course;
  private final Probe crowded;
  private final Probe thronged;
  private final boolean keepsRoom;
  private final Map<String, List<Summand>> definitions = new HashMap<>();

  /** With {@code keepsRoom}, differences of the state such as 1 - S/K and N - I stay whole. */
  Expansion(Vocabulary names, Course course, boolean keepsRoom) {
    this.names = names;
    this.keepsRoom = keepsRoom;
    this.course = course;
    crowded = Probe.generic(names, 1e6, Flow.OUTSIDE);
    thronged = Probe.generic(names, 1e9, Flow.OUTSIDE);
    names.definitions().forEach((name, formula) -> definitions.put(name, terms(formula.tree())));
  }

  /** The operands of the outermost sum, with those that are subtracted negated. */
  static List<Expression> addends(Expression tree) {
    List<Expression> addends = new ArrayList<>();
    Expression rest = tree;
    while (rest instanceof Call call
        && (call.operator() == Operator.ADD || call.operator() == Operator.SUBTRACT)) {
      Expression last = call.arguments().get(1);
      addends.add(
          call.operator() == Operator.ADD ? last : new Call(Operator.NEGATE, List.of(last)));
      rest = call.arguments().get(0);
    }
    addends.add(rest);
    Collections.reverse(addends);
    return addends;
  }

  List<Summand> terms(Expression tree) {
    if (tree instanceof Constant constant) {
      return constant.value() == 0
          ? List.of()
          : List.of(Summand.of(Fraction.of(constant.value()), Map.of()));
    }
    if (tree instanceof Name name) {
      List<Summand> body = definitions.get(names.meant(name));
      return body == null ? List.of(Summand.of(names.factor(name), name)) : partsOf(name, body);
    }
    if (!(tree instanceof Call call)) {
      return List.of(Summand.of(names.opaque(tree, tree), tree));
    }
    if (call.operator() == Operator.ADD || call.operator() == Operator.SUBTRACT) {
      return sum(call);
    }
    List<List<Summand>> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(terms(argument));
    }
    List<Summand> terms =
        switch (call.operator()) {
          case NEGATE -> negated(arguments.get(0));
          case MULTIPLY -> product(call, arguments.get(0), arguments.get(1));
          case DIVIDE ->
              Polynomial.product(
                  arguments.get(0),
                  List.of(whole(arguments.get(1), call.arguments().get(1)).inverse()));
          case POWER -> power(call, arguments);
          default -> opaque(call, arguments);
        };
    return terms.stream().anyMatch(Expansion::isHuge) ? opaque(call, arguments) : terms;
  }

  private static boolean isHuge(Summand term) {
    return term.coefficient().top().bitLength() + term.coefficient().bottom().bitLength()
            > MOST_BITS
        || Double.isInfinite(term.coefficient().value())
        || term.powers().values().stream().anyMatch(power -> Math.abs(power) > HIGHEST_POWER);
  }

  private static List<Summand> negated(List<Summand> terms) {
    return terms.stream().map(Summand::negated).toList();
  }

  private List<Summand> opaque(Call call, List<List<Summand>> arguments) {
    List<Polynomial> meanings = arguments.stream().map(Polynomial::of).toList();
    boolean symmetric = call.operator() == Operator.MIN || call.operator() == Operator.MAX;
    Object meaning = List.of(call.operator(), symmetric ? Set.copyOf(meanings) : meanings);
    return List.of(Summand.of(names.opaque(meaning, call), call));
  }

  private Summand whole(List<Summand> terms, Expression spelling) {
    return terms.size() == 1 ? terms.get(0) : names.bracket(terms, spelling);
  }

  private List<Summand> product(Call call, List<Summand> left, List<Summand> right) {
    return left.size() * right.size() <= Polynomial.MOST_TERMS
        ? Polynomial.product(left, right)
        : List.of(
            whole(left, call.arguments().get(0)).times(whole(right, call.arguments().get(1))));
  }

  private List<Summand> power(Call call, List<List<Summand>> arguments) {
    List<Summand> exponent = arguments.get(1);
    double power =
        exponent.size() == 1 && exponent.get(0).powers().isEmpty()
            ? exponent.get(0).coefficient().value()
            : Double.NaN;
    if (power != Math.rint(power) || Math.abs(power) > HIGHEST_POWER) {
      return opaque(call, arguments);
    }
    Summand base = whole(arguments.get(0), call.arguments().get(0));
    Summand raised = Summand.ONE;
    for (int i = 0; i < Math.abs(power); i++) {
      raised = raised.times(power < 0 ? base.inverse() : base);
    }
    return List.of(raised.isPositive() ? raised.writtenAs(call) : raised);
  }

  private List<Summand> sum(Call call) {
    List<Summand> terms = new ArrayList<>();
    for (Expression addend : addends(call)) {
      terms.addAll(terms(addend));
    }
    if (terms.size() > Polynomial.MOST_TERMS || isOneQuantity(terms)) {
      return List.of(names.bracket(terms, call));
    }
    List<Summand> opposite = negated(terms);
    if (isComplement(opposite) && course.least(opposite) >= 0) {
      return List.of(names.bracket(opposite, Rates.sum(opposite)).negated());
    }
    return partsOf(call, terms);
  }

  private boolean isOneQuantity(List<Summand> terms) {
    boolean usesState = terms.stream().anyMatch(term -> term.has(Factor::usesState));
    if (usesState) {
      return keepsRoom && (isComplement(terms) || isRestOfPopulation(terms) || isDamped(terms));
    }
    return isComplement(terms)
        || (terms.size() > 1 && terms.stream().anyMatch(term -> term.has(Expansion::changesSign)));
  }

  /** A term such as a*cos(t) is no rate without the baseline beside it. */
  static boolean changesSign(Factor factor) {
    return factor.expression() instanceof Call call
        && Set.of(Operator.SIN, Operator.COS, Operator.LOG).contains(call.operator());
  }

  /** As 1 - p - q and 1 - p + p*q, but not 1 - S - beta*S*I, which is a whole equation. */
  private boolean isComplement(List<Summand> terms) {
    return terms.stream()
            .anyMatch(term -> term.powers().isEmpty() && term.coefficient().equals(Fraction.ONE))
        && terms.stream().anyMatch(term -> !term.isPositive())
        && terms.stream()
            .noneMatch(
                term ->
                    term.has(Factor::usesState) && (term.isPositive() || compartmentsIn(term) > 1));
  }

  /** As b1 - b2*I/(m + I): a constant less terms that level off as the compartments grow. */
  private boolean isDamped(List<Summand> terms) {
    List<Summand> taken = terms.stream().filter(term -> !term.isPositive()).toList();
    return !taken.isEmpty()
        && terms.stream().allMatch(term -> term.isPositive() != term.has(Factor::usesState))
        && taken.size() < terms.size()
        && taken.stream()
            .allMatch(term -> term.has(factor -> factor.usesState() && factor.isBracket()))
        && course.least(
                terms.stream()
                    .map(
                        term ->
                            new Summand(
                                term.coefficient(),
                                term.only(factor -> !factor.usesState()).powers(),
                                List.of()))
                    .toList())
            >= 0
        && crowded.sum(taken) / thronged.sum(taken) > 0.99;
  }

  private long compartmentsIn(Summand term) {
    return term.powers().keySet().stream().filter(names::isCompartment).count();
  }

  /** As N - E - I, where N is the total, a parameter or a sum that includes E and I. */
  private boolean isRestOfPopulation(List<Summand> terms) {
    List<Summand> added = terms.stream().filter(Summand::isPositive).toList();
    List<Summand> taken =
        terms.stream().filter(term -> !term.isPositive()).map(Summand::negated).toList();
    boolean bare =
        taken.stream()
            .allMatch(
                term ->
                    names.isPerHead(term)
                        && term.powers().size() == 1
                        && term.coefficient().equals(Fraction.ONE));
    boolean total =
        added.size() == 1 && added.get(0).powers().size() <= 1 && compartmentsIn(added.get(0)) == 0;
    boolean included =
        taken.stream()
            .allMatch(
                term -> added.stream().anyMatch(other -> other.powers().equals(term.powers())));
    return !taken.isEmpty() && bare && (total || included);
  }

  /**
   * Notes where the terms came from, so that a flow that gets them all can say it as it was said.
   */
  private static List<Summand> partsOf(Expression sum, List<Summand> terms) {
    if (!terms.stream().allMatch(Summand::isPositive)) {
      return terms;
    }
    if (terms.size() == 1) {
      return List.of(terms.get(0).writtenAs(sum));
    }
    List<Summand> parts = new ArrayList<>();
    for (Summand term : terms) {
      Written part = new Written.Part(sum, parts.size(), terms.size(), term.written());
      parts.add(new Summand(term.coefficient(), term.powers(), List.of(part)));
    }
    return parts;
  }
}
