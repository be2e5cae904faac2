package epitwin.base.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes finite numbers the same way in every locale and on every version of Java. */
public final class Numbers {
  private Numbers() {}

  /** The shortest decimal that reads back as {@code value}. */
  public static BigDecimal decimal(double value) {
    // Double.toString picks other digits before Java 19 than after.
    return new BigDecimal(NumberOutput.toString(value, true));
  }

  /** For files: the shortest text that reads back as {@code value}. */
  public static String exact(double value) {
    boolean whole = Math.abs(value) < 1e15 && value == Math.rint(value);
    return whole ? Long.toString((long) value) : write(decimal(value), -7, 15);
  }

  /** For people: five significant digits, and every digit before the point. */
  public static String brief(double value) {
    return rounded(value, 5);
  }

  /** For people: so many significant digits, and every digit before the point. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinite" : "minus infinite";
    }
    BigDecimal decimal = decimal(value);
    int whole = decimal.precision() - decimal.scale();
    return write(
        decimal.round(new MathContext(whole <= 12 ? Math.max(digits, whole) : digits)), -4, 11);
  }

  /** A share as a percentage that never rounds to 0% or 100% unless it is exactly that. */
  public static String percent(double share) {
    if (share > 0 && share < 1 && Math.min(share, 1 - share) < 1e-4) {
      return share < 0.5 ? "<0.01%" : ">99.99%";
    }
    int digits = 2;
    while (share < 1 && rounded(100 * share, digits).equals("100")) {
      digits++;
    }
    return rounded(100 * share, digits) + "%";
  }

  /** The least of 1, 2 or 5 times a power of ten that is at least the positive value. */
  public static double roundUp(double value) {
    BigDecimal decimal = decimal(value).round(new MathContext(9));
    int exponent = decimal.precision() - decimal.scale() - 1;
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(factor -> BigDecimal.valueOf(factor, -exponent))
        .filter(round -> round.compareTo(decimal) >= 0)
        .findFirst()
        .orElseThrow()
        .doubleValue();
  }

  /** A whole number with commas between the thousands. */
  public static String grouped(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  private static String write(BigDecimal value, int lowestPlain, int highestPlain) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    if (exponent >= lowestPlain && exponent <= highestPlain) {
      return stripped.toPlainString();
    }
    return stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
