package epitwin.study.papers;

import epitwin.base.text.Numbers;
import java.math.BigDecimal;

/** One thing that a paper prints, beside what its own equations give. */
public record PrintedValue(
    String model, String quantity, String printed, String computed, Status status) {
  /** How the two compare. */
  public enum Status {
    AGREES,
    /** They differ, and the computed value is the known correction. */
    MISPRINT,
    /** They differ in a way that nothing explains. */
    DIFFERS
  }

  /** A number that should be right to its last digit, whether rounded or cut off. */
  static PrintedValue number(String model, String quantity, String printed, double computed) {
    return new PrintedValue(
        model,
        quantity,
        printed,
        shown(computed, printed),
        matches(printed, computed) ? Status.AGREES : Status.DIFFERS);
  }

  /** A known misprint, which counts as one only while the computed value is the correction. */
  static PrintedValue misprint(
      String model, String quantity, String printed, String correction, double computed) {
    return new PrintedValue(
        model,
        quantity,
        printed,
        shown(computed, correction),
        matches(correction, computed) ? Status.MISPRINT : Status.DIFFERS);
  }

  /** A statement in words, and whether the finding is the one expected of it. */
  static PrintedValue claim(
      String model, String quantity, String printed, String found, String expected) {
    return new PrintedValue(
        model,
        quantity,
        printed,
        found,
        !found.equals(expected)
            ? Status.DIFFERS
            : found.equals(printed) ? Status.AGREES : Status.MISPRINT);
  }

  /**
   * Figures such as 0.85 and 170 are exact, so nothing may be off by more than half a percent. The
   * tenth digit is as far as the papers' own arithmetic goes, and may be off by more than one.
   */
  private static boolean matches(String text, double computed) {
    BigDecimal figure = new BigDecimal(text);
    double allowed =
        Math.min(
            figure.ulp().doubleValue(), Math.max(0.005 * Math.abs(figure.doubleValue()), 5e-5));
    return Math.abs(figure.doubleValue() - computed)
        < Math.max(allowed, 3e-10 * Math.abs(computed));
  }

  private static String shown(double computed, String like) {
    return Numbers.rounded(computed, Math.max(5, new BigDecimal(like).precision()));
  }
}
