package epitwin.study.fit;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a likelihood is highest that is known only through noisy estimates: the top of a quadratic
 * through all that the chains proposed.
 */
final class NoisyPeak {
  private NoisyPeak() {}

  /**
   * The posterior's centre stands in if the quadratic has no top within the posterior, as for a
   * parameter that the data say nothing of.
   */
  static double[] of(Chains chains) {
    Ellipsoid shape = chains.kernel().shape();
    int size = shape.centre().length;
    double reach = Math.sqrt(size) + 1.5;
    int terms = (size + 1) * (size + 2) / 2;
    double[][] normal = new double[terms][terms];
    double[] right = new double[terms];
    chains.kept().stream()
        .flatMap(List::stream)
        .filter(step -> Double.isFinite(step.proposalLikelihood()))
        .forEach(
            step -> {
              double[] scores = shape.scores(step.proposal().toArray());
              double[] row = monomials(scores);
              for (int i = 0; i < terms && Vectors.dot(scores, scores) < reach * reach; i++) {
                normal[i] = Vectors.plus(normal[i], row[i], row);
                right[i] += row[i] * step.proposalLikelihood();
              }
            });
    double[] fitted = Matrices.solve(normal, right);
    double[][] curvature = new double[size][size];
    for (int i = 0, next = 1 + size; i < size; i++) {
      for (int j = 0; j <= i; j++, next++) {
        curvature[i][j] -= fitted[next];
        curvature[j][i] -= fitted[next];
      }
    }
    if (!Matrices.isFinite(curvature)
        || Eigenvalue.of(curvature).stream().anyMatch(value -> value.re() <= 0)) {
      return shape.centre();
    }
    double[] top = Matrices.solve(curvature, Arrays.copyOfRange(fitted, 1, 1 + size));
    return Vectors.plus(
        shape.centre(), Math.min(1, reach / Math.sqrt(Vectors.dot(top, top))), shape.offset(top));
  }

  /** 1, each score, and each product of two. */
  private static double[] monomials(double[] scores) {
    return Stream.of(
            DoubleStream.of(1),
            Arrays.stream(scores),
            IntStream.range(0, scores.length)
                .boxed()
                .flatMapToDouble(
                    i -> IntStream.rangeClosed(0, i).mapToDouble(j -> scores[i] * scores[j])))
        .flatMapToDouble(part -> part)
        .toArray();
  }
}
