package epitwin.equations.theorems;

import epitwin.base.text.Numbers;

/**
 * One hypothesis of a theorem.
 *
 * @param value the figures that decide it, in words
 * @param sampled whether it was checked at many points and not for all
 */
public record Condition(String statement, String value, boolean holds, boolean sampled) {
  /** R0 at the threshold may come out a rounding error to either side. */
  private static final double EQUAL = 1e-12;

  static Condition below(String small, double a, String large, double b) {
    return comparison(small, a, "<", large, b, a < b && !isEqual(a, b));
  }

  static Condition atMost(String small, double a, String large, double b) {
    return comparison(small, a, "<=", large, b, a < b || isEqual(a, b));
  }

  static Condition above(String large, double a, String small, double b) {
    return comparison(large, a, ">", small, b, a > b && !isEqual(a, b));
  }

  static Condition zero(String name, double value) {
    return comparison(name, value, "=", "0", 0, value == 0);
  }

  private static boolean isEqual(double a, double b) {
    return Math.abs(a - b) <= EQUAL * Math.min(Math.abs(a), Math.abs(b));
  }

  private static Condition comparison(
      String left, double a, String sign, String right, double b, boolean holds) {
    String value =
        left
            + " = "
            + Numbers.brief(a)
            + (right.equals(Numbers.brief(b)) ? "" : ", " + right + " = " + Numbers.brief(b));
    return new Condition(left + " " + sign + " " + right, value, holds, false);
  }
}
