package epitwin.base.expression;

/**
 * A number with a double's digits and a far wider range: fraction times 2 to the exponent. In
 * {@code S*I/N} the product can underflow although the result is well within a double's range.
 */
public record WideNumber(double fraction, int exponent) {
  private static final double LOG_OF_TWO = StrictMath.log(2);

  /** Far beyond a double, and far from overflowing an int. */
  private static final int WIDEST_EXPONENT = 1 << 20;

  public static WideNumber of(double value) {
    return normalised(value, 0);
  }

  private static WideNumber normalised(double fraction, int exponent) {
    if (fraction == 0 || !Double.isFinite(fraction) || Math.abs(exponent) > WIDEST_EXPONENT) {
      return new WideNumber(Math.scalb(fraction, exponent), 0);
    }
    int excess = Math.getExponent(fraction);
    return new WideNumber(Math.scalb(fraction, -excess), exponent + excess);
  }

  /** The nearest double. */
  public double value() {
    return Math.scalb(fraction, exponent);
  }

  public WideNumber times(WideNumber other) {
    return normalised(fraction * other.fraction, exponent + other.exponent);
  }

  /** The counterpart of {@link Operator#apply}. */
  static WideNumber apply(Operator operator, WideNumber a, WideNumber b, WideNumber c) {
    int common =
        a.fraction == 0
            ? b.exponent
            : b.fraction == 0 ? a.exponent : Math.max(a.exponent, b.exponent);
    double aligned =
        operator.apply(
            Math.scalb(a.fraction, a.exponent - common),
            Math.scalb(b.fraction, b.exponent - common),
            0);
    return switch (operator) {
      case ADD, SUBTRACT, NEGATE, ABS -> normalised(aligned, common);
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL -> of(aligned);
      case MIN -> apply(Operator.IF, apply(Operator.LESS, a, b, b), a, b);
      case MAX -> apply(Operator.IF, apply(Operator.GREATER, a, b, b), a, b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> normalised(a.fraction / b.fraction, a.exponent - b.exponent);
      case POWER -> a.power(b.value());
      case EXPM1, LOG1P, SIN -> a.exponent < -Double.SIZE ? a : of(operator.apply(a.value(), 0, 0));
      case SQRT -> a.power(0.5);
      case LOG -> of(StrictMath.log(a.fraction) + a.exponent * LOG_OF_TWO);
      case IF ->
          a.value() == 1
              ? b
              : a.value() == 0 ? c : of(operator.apply(a.value(), b.value(), c.value()));
      default -> of(operator.apply(a.value(), b.value(), c.value()));
    };
  }

  private WideNumber power(double power) {
    double shift = exponent * power;
    if (!(Math.abs(shift) < WIDEST_EXPONENT && Math.abs(power) < 100)) {
      return of(StrictMath.pow(value(), power));
    }
    double whole = Math.floor(shift);
    return normalised(
        StrictMath.pow(fraction, power) * StrictMath.pow(2, shift - whole), (int) whole);
  }
}
