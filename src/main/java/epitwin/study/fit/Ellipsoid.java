package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.simulation.run.RandomStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A centre and a covariance in the {@link ParameterSpace}: a rough picture of a posterior.
 * Immutable.
 */
final class Ellipsoid implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] centre;

  /** The covariance's lower Cholesky factor. */
  private final double[][] factor;

  private Ellipsoid(double[] centre, double[][] factor) {
    this.centre = centre;
    this.factor = factor;
  }

  /** For a diagonal above 0. */
  static Ellipsoid of(double[] centre, double[][] covariance) {
    return new Ellipsoid(centre.clone(), cholesky(covariance));
  }

  /** From a precision, which is the covariance's inverse. */
  static Ellipsoid ofPrecision(double[] centre, double[][] precision) {
    RealMatrix inverse = MatrixUtils.inverse(new Array2DRowRealMatrix(cholesky(precision)), 0);
    return of(centre, inverse.transpose().multiply(inverse).getData());
  }

  /** Correlations that no distribution can have are shrunk until one can. */
  private static double[][] cholesky(double[][] matrix) {
    int size = matrix.length;
    for (double shrinkage = 1e-10; ; shrinkage = Math.min(1, 2 * shrinkage)) {
      RealMatrix shrunk = new Array2DRowRealMatrix(size, size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          double entry =
              i == j
                  ? matrix[i][i]
                  : Double.isFinite(matrix[i][j]) ? matrix[i][j] * (1 - shrinkage) : 0;
          shrunk.setEntry(i, j, entry);
          shrunk.setEntry(j, i, entry);
        }
      }
      try {
        return new CholeskyDecomposition(shrunk, 1, 0).getL().getData();
      } catch (NonPositiveDefiniteMatrixException e) {
        if (shrinkage == 1) {
          throw new ComputationException(
              "The posterior has no width in some parameter. Check its prior.", e);
        }
      }
    }
  }

  double[] centre() {
    return centre.clone();
  }

  Ellipsoid widened(double times) {
    return new Ellipsoid(
        centre,
        Arrays.stream(factor).map(row -> Vectors.times(times, row)).toArray(double[][]::new));
  }

  /** The offset from the centre that stands for so many standard deviations along each axis. */
  double[] offset(double[] scores) {
    return Matrices.times(factor, scores);
  }

  /** The reverse, for a point. */
  double[] scores(double[] point) {
    double[] scores = new double[centre.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (point[i] - centre[i] - Vectors.dot(scores, factor[i])) / factor[i][i];
    }
    return scores;
  }

  double[] randomOffset(RandomStream random) {
    return offset(ZigguratSampler.NormalizedGaussian.of(random).samples(centre.length).toArray());
  }

  /** That of some draws, among which so many differ. While those are few, this one still counts. */
  Ellipsoid refitted(List<double[]> draws, long distinct) {
    int size = centre.length;
    double[] mean =
        Vectors.times(
            1.0 / draws.size(),
            draws.stream().reduce(new double[size], (a, b) -> Vectors.plus(a, 1, b)));
    double trust = distinct / (distinct + size + 2.0);
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (double[] draw : draws) {
          sum += (draw[i] - mean[i]) * (draw[j] - mean[j]);
        }
        covariance[i][j] =
            trust * sum / draws.size() + (1 - trust) * Vectors.dot(factor[i], factor[j]);
      }
    }
    return of(mean, covariance);
  }
}
