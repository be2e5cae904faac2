package epitwin.base.numerics;

import epitwin.base.errors.ComputationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The largest eigenvalue of a matrix that is known only by its products (Arnoldi 1951). */
public final class Arnoldi {
  private static final int MOST_STEPS = 400;
  private static final int STEPS_BETWEEN_CHECKS = 8;
  private static final double SETTLED = 1e-13;

  private Arnoldi() {}

  /**
   * The spectral radius of a matrix with no negative entry. The iteration starts from equal
   * entries, which no leading eigenvector of such a matrix is orthogonal to.
   *
   * @throws ComputationException if it does not settle
   */
  public static double spectralRadius(UnaryOperator<double[]> product, int size) {
    int most = Math.min(size, MOST_STEPS);
    List<double[]> basis = new ArrayList<>();
    basis.add(DoubleStream.generate(() -> 1 / Math.sqrt(size)).limit(size).toArray());
    double[][] hessenberg = new double[most + 1][most];
    double last = Double.NaN;
    for (int step = 0; step < most; step++) {
      double[] next = product.apply(basis.get(step));
      double length = norm(next);
      // The second pass removes what rounding leaves of the first.
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k <= step; k++) {
          double overlap = Vectors.dot(basis.get(k), next);
          hessenberg[k][step] += overlap;
          next = Vectors.plus(next, -overlap, basis.get(k));
        }
      }
      double rest = norm(next);
      boolean complete = rest <= SETTLED * length || step + 1 == size;
      if (complete || (step + 1) % STEPS_BETWEEN_CHECKS == 0) {
        double radius = radius(hessenberg, step + 1);
        if (complete || Math.abs(radius - last) <= SETTLED * radius) {
          return radius;
        }
        last = radius;
      }
      hessenberg[step + 1][step] = rest;
      basis.add(Vectors.times(1 / rest, next));
    }
    throw new ComputationException(
        "The leading eigenvalue had not settled after " + most + " steps.");
  }

  private static double radius(double[][] hessenberg, int size) {
    return Eigenvalue.of(Matrices.select(hessenberg, IntStream.range(0, size).boxed().toList()))
        .stream()
        .mapToDouble(Eigenvalue::modulus)
        .max()
        .orElseThrow();
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector));
  }
}
