package epitwin.base.numerics;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on arrays. No method changes its arguments. */
public final class Vectors {
  private Vectors() {}

  /** a + factor b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  /** The sum of products over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The largest absolute value, or NaN if there is one. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The index of the first of the largest values. */
  public static int indexOfLargest(double[] a) {
    int index = 0;
    for (int i = 1; i < a.length; i++) {
      index = a[i] > a[index] ? i : index;
    }
    return index;
  }

  public static boolean isFinite(double[] a) {
    return Double.isFinite(largest(a));
  }

  /** With 0 in place of each negative entry. */
  public static double[] nonNegative(double[] a) {
    double[] clipped = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      clipped[i] = Math.max(0, a[i]);
    }
    return clipped;
  }

  public static double[] concatenate(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  public static double[] select(double[] a, List<Integer> indices) {
    return indices.stream().mapToDouble(i -> a[i]).toArray();
  }
}
