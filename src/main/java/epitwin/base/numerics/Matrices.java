package epitwin.base.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Small dense matrices, as arrays of rows. No public method changes its arguments. */
public final class Matrices {
  private Matrices() {}

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = Vectors.dot(matrix[i], vector);
    }
    return product;
  }

  /** The square part in the given rows and columns. */
  public static double[][] select(double[][] matrix, List<Integer> indices) {
    double[][] part = new double[indices.size()][indices.size()];
    for (int i = 0; i < part.length; i++) {
      double[] row = matrix[indices.get(i)];
      for (int j = 0; j < part.length; j++) {
        part[i][j] = row[indices.get(j)];
      }
    }
    return part;
  }

  public static double[] diagonal(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).toArray();
  }

  public static boolean isFinite(double[][] matrix) {
    return Arrays.stream(matrix).allMatch(Vectors::isFinite);
  }

  /**
   * Solves matrix x = right, giving NaN if the matrix is singular.
   *
   * <p>An unknown that no non-zero entry of {@code right} can reach is exactly 0. Elimination would
   * leave a rounding error there, and in an epidemic that error is a first case.
   */
  public static double[] solve(double[][] matrix, double[] right) {
    List<Integer> reached = reachedFrom(nonZero(right), matrix).stream().boxed().toList();
    double[] solution = new double[right.length];
    if (reached.isEmpty()) {
      return solution;
    }
    DecompositionSolver solver =
        new LUDecomposition(
                new Array2DRowRealMatrix(select(matrix, reached), false), Double.MIN_NORMAL)
            .getSolver();
    if (!solver.isNonSingular()) {
      Arrays.fill(solution, Double.NaN);
      return solution;
    }
    RealVector part = solver.solve(new ArrayRealVector(Vectors.select(right, reached), false));
    for (int i = 0; i < reached.size(); i++) {
      solution[reached.get(i)] = part.getEntry(i);
    }
    return solution;
  }

  /**
   * Solves for changes to variables of very different {@code magnitudes}, each to its own relative
   * accuracy. Skeel's scaling (1979) keeps the rounding of a large variable's equation out of a
   * small one's.
   */
  public static double[] solve(double[][] matrix, double[] right, double[] magnitudes) {
    int n = right.length;
    double fallback = Math.max(Vectors.largest(magnitudes), Vectors.largest(right));
    int[] units = new int[n];
    for (int j = 0; j < n; j++) {
      double magnitude = Math.max(Math.abs(magnitudes[j]), Math.abs(right[j]));
      units[j] = Math.getExponent(magnitude > 0 ? magnitude : fallback);
    }
    BitSet reached = reachedFrom(nonZero(right), matrix);
    double[][] scaled = new double[n][n];
    double[] scaledRight = new double[n];
    for (int i = 0; i < n; i++) {
      int largestTerm = 2 * Double.MIN_EXPONENT;
      for (int j = 0; j < n; j++) {
        boolean counts = matrix[i][j] != 0 && (reached.get(j) || i == j);
        largestTerm =
            counts ? Math.max(largestTerm, Math.getExponent(matrix[i][j]) + units[j]) : largestTerm;
      }
      for (int j = 0; j < n; j++) {
        scaled[i][j] = reached.get(j) ? Math.scalb(matrix[i][j], units[j] - largestTerm) : 0;
      }
      scaledRight[i] = Math.scalb(right[i], -largestTerm);
    }
    double[] solution = solve(scaled, scaledRight);
    Arrays.setAll(solution, j -> Math.scalb(solution[j], units[j]));
    return solution;
  }

  /** The sources, and every row that depends on one of them directly or through other rows. */
  static BitSet reachedFrom(BitSet sources, double[][] matrix) {
    BitSet reached = (BitSet) sources.clone();
    BitSet pending = (BitSet) sources.clone();
    for (int column = pending.nextSetBit(0); column >= 0; column = pending.nextSetBit(0)) {
      pending.clear(column);
      for (int row = reached.nextClearBit(0);
          row < matrix.length;
          row = reached.nextClearBit(row + 1)) {
        if (matrix[row][column] != 0) {
          reached.set(row);
          pending.set(row);
        }
      }
    }
    return reached;
  }

  private static BitSet nonZero(double[] values) {
    BitSet indices = new BitSet();
    for (int i = 0; i < values.length; i++) {
      indices.set(i, values[i] != 0);
    }
    return indices;
  }

  /**
   * A similar matrix in which each row is about as large as its column, whatever the variables'
   * units (Parlett and Reinsch 1969). The factors are powers of two, so nothing is rounded.
   */
  static double[][] balanced(double[][] matrix) {
    double[][] balanced = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < balanced.length; i++) {
        changed |= balance(balanced, i);
      }
    }
    return balanced;
  }

  /** Changes one variable's unit in place, if that shrinks its row and column together. */
  private static boolean balance(double[][] matrix, int variable) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < matrix.length; j++) {
      row += j == variable ? 0 : Math.abs(matrix[variable][j]);
      column += j == variable ? 0 : Math.abs(matrix[j][variable]);
    }
    int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
    if (row == 0
        || column == 0
        || !(Math.scalb(row, -shift) + Math.scalb(column, shift) < 0.95 * (row + column))) {
      return false;
    }
    for (int j = 0; j < matrix.length; j++) {
      if (j != variable) {
        matrix[variable][j] = Math.scalb(matrix[variable][j], -shift);
        matrix[j][variable] = Math.scalb(matrix[j][variable], shift);
      }
    }
    return true;
  }
}
