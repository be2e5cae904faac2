package epitwin.input.derivation;

import epitwin.base.text.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact coefficient in lowest terms, so that 0.3 and 0.7 make 1, and 1/5 is 0.2. */
record Fraction(BigInteger top, BigInteger bottom) {
  static final Fraction ONE = of(1);

  Fraction {
    BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
    top = top.divide(common);
    bottom = bottom.divide(common);
  }

  /** The decimal that was typed, and not the double nearest to it. */
  static Fraction of(double value) {
    BigDecimal typed = Numbers.decimal(value);
    int places = Math.max(0, typed.scale());
    return new Fraction(typed.movePointRight(places).toBigInteger(), BigInteger.TEN.pow(places));
  }

  Fraction plus(Fraction other) {
    return new Fraction(
        top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
  }

  Fraction times(Fraction other) {
    return new Fraction(top.multiply(other.top), bottom.multiply(other.bottom));
  }

  Fraction inverse() {
    return new Fraction(bottom, top);
  }

  Fraction negated() {
    return new Fraction(top.negate(), bottom);
  }

  int sign() {
    return top.signum();
  }

  double value() {
    return new BigDecimal(top).divide(new BigDecimal(bottom), MathContext.DECIMAL128).doubleValue();
  }
}
