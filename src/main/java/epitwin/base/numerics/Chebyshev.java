package epitwin.base.numerics;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Polynomials of one degree on the interval from 0 to 1, given by their values at the
 * Chebyshev-Lobatto nodes or by their Chebyshev coefficients.
 */
public final class Chebyshev {
  public static final int DEGREE = 6;
  public static final int NODES = DEGREE + 1;

  private static final double[] POSITIONS =
      IntStream.range(0, NODES)
          .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * i / DEGREE)) / 2)
          .toArray();
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(NODES, 0, 1);

  /** From the values to each coefficient. */
  private static final double[][] TRANSFORM =
      matrix(
          (k, j) ->
              (k % DEGREE == 0 ? 1.0 : 2.0)
                  / (j % DEGREE == 0 ? 2 : 1)
                  / DEGREE
                  * StrictMath.cos(Math.PI * k * (DEGREE - j) / DEGREE));

  /** From the values to the integral up to each node. */
  private static final double[][] INTEGRAL =
      matrix((i, j) -> POSITIONS[i] * GAUSS.integrate(x -> cardinal(POSITIONS[i] * x)[j]));

  /** From the values to the slope at each node. */
  private static final double[][] SLOPE =
      matrix(
          (i, j) ->
              i != j
                  ? offDiagonalSlope(i, j)
                  : -IntStream.range(0, NODES)
                      .filter(other -> other != i)
                      .mapToDouble(other -> offDiagonalSlope(i, other))
                      .sum());

  private Chebyshev() {}

  private interface Entry {
    double at(int row, int column);
  }

  private static double[][] matrix(Entry entry) {
    return IntStream.range(0, NODES)
        .mapToObj(i -> IntStream.range(0, NODES).mapToDouble(j -> entry.at(i, j)).toArray())
        .toArray(double[][]::new);
  }

  private static double offDiagonalSlope(int i, int j) {
    return ((i + j) % 2 == 0 ? 1.0 : -1.0)
        * (i % DEGREE == 0 ? 2 : 1)
        / (j % DEGREE == 0 ? 2 : 1)
        / (POSITIONS[i] - POSITIONS[j]);
  }

  /** The nodes rise from 0 to 1. */
  public static double node(int index) {
    return POSITIONS[index];
  }

  /** A point of the Gauss rule that integrates the product of two such polynomials exactly. */
  public static double gaussPoint(int index) {
    return GAUSS.getPoint(index);
  }

  public static double gaussWeight(int index) {
    return GAUSS.getWeight(index);
  }

  public static double[] coefficients(double[] values) {
    return Matrices.times(TRANSFORM, values);
  }

  /** For a vector at each node, a vector for each coefficient. */
  public static double[][] coefficients(double[][] values) {
    double[][] coefficients = new double[NODES][values[0].length];
    IntStream.range(0, NODES).forEach(k -> add(TRANSFORM[k], values, 1, coefficients[k]));
    return coefficients;
  }

  /** The polynomial with these coefficients, by Clenshaw's recurrence. */
  public static double value(double[] coefficients, double position) {
    double x = 2 * position - 1;
    double next = 0;
    double afterNext = 0;
    for (int k = DEGREE; k > 0; k--) {
      double sum = coefficients[k] + 2 * x * next - afterNext;
      afterNext = next;
      next = sum;
    }
    return coefficients[0] + x * next - afterNext;
  }

  /** Adds a multiple of each Chebyshev polynomial at a position. */
  public static void addPolynomials(double position, double factor, double[] sums) {
    double x = 2 * position - 1;
    double before = factor;
    double current = factor * x;
    sums[0] += before;
    for (int k = 1; k < NODES; k++) {
      sums[k] += current;
      double next = 2 * x * current - before;
      before = current;
      current = next;
    }
  }

  /** The weights for the values that do what these weights do for the coefficients. */
  public static double[] forValues(double[] weights) {
    double[] result = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      for (int j = 0; j < NODES; j++) {
        result[j] += weights[k] * TRANSFORM[k][j];
      }
    }
    return result;
  }

  /** The weight of each node's value in the value at a position. */
  public static double[] cardinal(double position) {
    double[] polynomials = new double[NODES];
    addPolynomials(position, 1, polynomials);
    return forValues(polynomials);
  }

  /** For a vector at each node, adds a multiple of its integral up to one node. */
  public static void addIntegral(double[][] values, int node, double factor, double[] sums) {
    add(INTEGRAL[node], values, factor, sums);
  }

  /** The same for its slope at one node. */
  public static void addSlope(double[][] values, int node, double factor, double[] sums) {
    add(SLOPE[node], values, factor, sums);
  }

  /** The same for one of its coefficients. */
  public static void addCoefficient(double[][] values, int order, double[] sums) {
    add(TRANSFORM[order], values, 1, sums);
  }

  /**
   * About how far a function lies from its polynomial. At a kink the highest coefficient alone may
   * vanish by chance.
   */
  public static double misfit(double secondHighest, double highest) {
    return Math.abs(highest) + Math.abs(secondHighest) / 20;
  }

  /** Adds a multiple of the weighted sum of the nodes' vectors. */
  public static void add(double[] weights, double[][] values, double factor, double[] sums) {
    for (int j = 0; j < NODES; j++) {
      double weight = factor * weights[j];
      double[] value = values[j];
      for (int v = 0; v < sums.length; v++) {
        sums[v] += weight * value[v];
      }
    }
  }
}
