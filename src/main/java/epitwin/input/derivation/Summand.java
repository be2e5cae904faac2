package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One term of an equation: a signed number times powers of factors.
 *
 * @param written its size, without the sign, in the user's words
 */
record Summand(Fraction coefficient, Map<Factor, Integer> powers, List<Written> written) {
  static final Summand ONE = new Summand(Fraction.ONE, Map.of(), List.of());

  static Summand of(Factor factor, Expression spelling) {
    return new Summand(Fraction.ONE, Map.of(factor, 1), List.of()).writtenAs(spelling);
  }

  /** A term that nobody typed, written from its meaning. */
  static Summand of(Fraction coefficient, Map<Factor, Integer> powers) {
    List<Written> written = number(coefficient);
    powers.forEach(
        (factor, power) -> {
          Expression base = factor.expression();
          Expression raised =
              Math.abs(power) == 1
                  ? base
                  : new Call(Operator.POWER, List.of(base, new Constant(Math.abs(power))));
          written.add(new Written.Whole(raised, power < 0));
        });
    return new Summand(coefficient, powers, written);
  }

  private static List<Written> number(Fraction number) {
    List<Written> written = new ArrayList<>();
    double size = Math.abs(number.value());
    if (Fraction.of(size).bottom().equals(number.bottom()) || number.bottom().bitLength() > 53) {
      written.add(new Written.Whole(new Constant(size), false));
    } else {
      written.add(new Written.Whole(new Constant(number.top().abs().doubleValue()), false));
      written.add(new Written.Whole(new Constant(number.bottom().doubleValue()), true));
    }
    return written;
  }

  static Map<Factor, Integer> product(Map<Factor, Integer> first, Map<Factor, Integer> second) {
    Map<Factor, Integer> product = new LinkedHashMap<>(first);
    second.forEach((factor, power) -> product.merge(factor, power, Integer::sum));
    product.values().removeIf(power -> power == 0);
    return product;
  }

  Summand writtenAs(Expression spelling) {
    return new Summand(coefficient, powers, List.of(new Written.Whole(spelling, false)));
  }

  Summand times(Summand other) {
    return new Summand(
        coefficient.times(other.coefficient),
        product(powers, other.powers),
        Stream.concat(written.stream(), other.written.stream()).toList());
  }

  /** With the numbers that were typed in it gathered into one. */
  Summand scaled(Fraction scale) {
    Fraction number = scale;
    List<Written> others = new ArrayList<>();
    for (Written.Whole factor : Written.opened(written)) {
      if (factor.expression() instanceof Constant constant && constant.value() != 0) {
        Fraction typed = Fraction.of(constant.value());
        number = number.times(factor.divides() ? typed.inverse() : typed);
      } else {
        others.add(factor);
      }
    }
    others.addAll(0, number(number));
    return new Summand(coefficient.times(scale), powers, others);
  }

  Summand inverse() {
    Map<Factor, Integer> inverted = new LinkedHashMap<>(powers);
    inverted.replaceAll((factor, power) -> -power);
    return new Summand(
        coefficient.inverse(),
        inverted,
        Written.opened(written).stream()
            .<Written>map(factor -> new Written.Whole(factor.expression(), !factor.divides()))
            .toList());
  }

  Summand over(Summand other) {
    Summand ratio = times(other.inverse());
    return of(ratio.coefficient, ratio.powers);
  }

  Summand negated() {
    return new Summand(coefficient.negated(), powers, written);
  }

  boolean isPositive() {
    return coefficient.sign() > 0;
  }

  /** The product of the factors that pass the test, without the number. */
  Summand only(Predicate<Factor> test) {
    Map<Factor, Integer> kept = new LinkedHashMap<>(powers);
    kept.keySet().removeIf(test.negate());
    return of(Fraction.ONE, kept);
  }

  boolean has(Predicate<Factor> test) {
    return powers.keySet().stream().anyMatch(test);
  }

  /** Whether it has each factor of the other, to at least the same power. */
  boolean isMultipleOf(Summand other) {
    return other.powers.entrySet().stream()
        .allMatch(each -> powers.getOrDefault(each.getKey(), 0) / each.getValue() >= 1);
  }
}
