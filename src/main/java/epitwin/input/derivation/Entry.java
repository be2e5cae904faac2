package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A gain or a loss of one compartment, with the shares of it that are already accounted for. */
final class Entry {
  private final int compartment;
  private final Summand size;
  private final List<Summand> shares = new ArrayList<>();
  private boolean spent;

  Entry(int compartment, Summand size) {
    this.compartment = compartment;
    this.size = size;
  }

  int compartment() {
    return compartment;
  }

  /** The whole term, without its sign. */
  Summand size() {
    return size;
  }

  boolean isOpen() {
    return !spent;
  }

  void spend() {
    spent = true;
  }

  /** Accounts for a part of it, if that is a share for which there is room at all times. */
  boolean take(Summand part, Course course) {
    boolean fits = hasFormOfShare(part) && course.most(sharesWith(part)) <= 1 + 1e-12;
    if (fits) {
      shares.add(part.over(size));
    }
    return fits;
  }

  /** Whether there is room for a part at some times, though not at all. */
  boolean fitsAtTimes(Summand part, Course course) {
    return hasFormOfShare(part) && course.least(sharesWith(part)) < 1;
  }

  private boolean hasFormOfShare(Summand part) {
    Summand share = part.over(size);
    return part.isMultipleOf(size)
        && !share.has(Factor::usesState)
        && (share.powers().isEmpty() || isNamedShare(share));
  }

  private List<Summand> sharesWith(Summand part) {
    List<Summand> all = new ArrayList<>(shares);
    all.add(part.over(size));
    return all;
  }

  /** In e*I beside a loss of I or 0.2*I, e is a rate of its own and no share. */
  private boolean isNamedShare(Summand share) {
    boolean hasRate = size.has(factor -> !factor.usesState()) || size.powers().size() > 1;
    boolean sameNumber = share.coefficient().equals(Fraction.ONE);
    return hasRate
        ? share.coefficient().value() <= 1
        : sameNumber && !size.coefficient().equals(Fraction.ONE);
  }

  /** What is not accounted for, as one term. */
  Optional<Summand> rest(Vocabulary names) {
    if (spent || shares.isEmpty()) {
      return spent ? Optional.empty() : Optional.of(size);
    }
    List<Summand> left = new ArrayList<>(List.of(Summand.ONE));
    shares.forEach(share -> left.add(share.negated()));
    if (Polynomial.cancels(left)) {
      return Optional.empty();
    }
    List<Summand> gathered = Polynomial.of(left).summands();
    if (gathered.size() == 1 && gathered.get(0).isPositive()) {
      Summand share = gathered.get(0);
      return Optional.of(
          share.powers().isEmpty() ? size.scaled(share.coefficient()) : share.times(size));
    }
    // In doubles 1 - 0.9 - 0.1 is negative, and 1 - (0.9 + 0.1) is 0.
    Expression spelling = new Call(Operator.SUBTRACT, List.of(new Constant(1), Rates.sum(shares)));
    return Optional.of(names.bracket(left, spelling).times(size));
  }
}
