package epitwin.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Small dense matrices, as arrays of rows. No method changes its arguments. */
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
    BitSet sources = new BitSet();
    for (int i = 0; i < right.length; i++) {
      sources.set(i, right[i] != 0);
    }
    List<Integer> reached = reachedFrom(sources, matrix).stream().boxed().toList();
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
}
