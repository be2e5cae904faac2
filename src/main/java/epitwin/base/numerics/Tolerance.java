package epitwin.base.numerics;

/**
 * The absolute error that an integrator may make in a variable, on top of its relative error.
 *
 * @param coarse the error allowed in a variable that appears or vanishes in an instant, as at a
 *     kink. No step is short enough to follow that to a relative accuracy.
 * @param fine the error allowed in any other
 */
public record Tolerance(double coarse, double fine) {
  private static final double COARSE_SHARE = 1e-15;

  /** Leaves room below for the last digits of a variable, which subnormal numbers lack. */
  private static final double SMALLEST_SHARE = 1e-305;

  /** For variables of about {@code size}, whose values far below that do not matter. */
  public static Tolerance absolute(double size) {
    return new Tolerance(COARSE_SHARE * size, 1e-60 * size);
  }

  /** Keeps the relative accuracy of every variable down to {@link #smallestAmount}. */
  public static Tolerance relative(double size) {
    return new Tolerance(COARSE_SHARE * size, 1e-10 * smallestAmount(size));
  }

  /** The smallest amount that a double holds in full, as a share of {@code size} too. */
  public static double smallestAmount(double size) {
    return SMALLEST_SHARE * Math.max(1, size);
  }

  /**
   * For a variable of this magnitude and slope, where times below {@code instant} are too short to
   * see.
   */
  double allowed(double magnitude, double slope, double instant) {
    return Math.abs(slope) * instant > magnitude ? coarse : fine;
  }
}
