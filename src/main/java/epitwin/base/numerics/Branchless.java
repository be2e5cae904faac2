package epitwin.base.numerics;

/**
 * Choices made by arithmetic. Where the outcome is random the processor cannot predict a branch,
 * and each wrong guess costs as much as a whole event. A mask is all ones or all zeros.
 */
public final class Branchless {
  private Branchless() {}

  public static long mask(boolean condition) {
    return condition ? -1 : 0;
  }

  /** The mask of a &lt; b, for numbers of at least 0, whose bits are ordered as they are. */
  public static long maskIfLess(double a, double b) {
    return (Double.doubleToRawLongBits(a) - Double.doubleToRawLongBits(b)) >> 63;
  }

  /** The first value under a mask of ones, and otherwise the second. */
  public static long select(long mask, long ifSet, long ifClear) {
    return ifClear ^ ((ifClear ^ ifSet) & mask);
  }

  public static double zeroIf(long mask, double value) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & ~mask);
  }

  public static int zeroUnlessPositive(int test, int value) {
    return value & (-test >> 31);
  }

  public static int oneIfSet(long mask) {
    return (int) -mask;
  }

  public static int oneUnlessNegative(int value) {
    return ~value >>> 31;
  }
}
