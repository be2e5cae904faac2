package epitwin.equations.analysis;

import epitwin.base.numerics.Vectors;
import epitwin.equations.refined.Stay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ages at which a spell's members are followed: Radau's points in each of a row of elements.
 * Collocation there damps what it cannot resolve, so it invents no growing wave.
 */
final class AgeMesh {
  /**
   * How finely ages are cut.
   *
   * @param points in each element
   * @param tail the share of a cohort that may be left at the last age
   * @param frequency the highest that must be resolved, in radians per unit of time
   */
  record Resolution(int points, double tail, double frequency) {}

  private static final double RADIANS_IN_AN_ELEMENT = 8;

  /** Below this share of a cohort, waves are no longer resolved. */
  private static final double FAINT = 1e-5;

  private final int points;
  private final double[] unit;
  private final double[][] differences;
  private final double[] edges;

  /** Stops adding elements once it has more than {@code most} ages. */
  AgeMesh(Spell spell, Resolution resolution, int most) {
    points = resolution.points();
    unit =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(0, points).mapToDouble(k -> radau(points, points - 1 - k)))
            .toArray();
    differences = differences(unit);
    List<Stay> stays = spell.stays();
    double last = AgeQuadrature.lastAge(stays);
    double first =
        Math.min(
            stays.stream().mapToDouble(stay -> stay.integral(age -> 1)).sum() / 2,
            3 / spell.fastest());
    List<Double> cuts = new ArrayList<>(List.of(0.0));
    double[] chances = spell.atEntry();
    double age = 0;
    for (double left = 1;
        left > resolution.tail() && age < last && (cuts.size() - 1) * points <= most; ) {
      double length =
          Math.min(
              Math.max(first, age),
              left > FAINT ? RADIANS_IN_AN_ELEMENT / resolution.frequency() : last);
      double end = age + 1.1 * length > last ? last : age + length;
      chances = spell.after(chances, end - age);
      left =
          Arrays.stream(chances).sum()
              * stays.stream().mapToDouble(stay -> stay.remaining(end)).sum();
      cuts.add(end);
      age = end;
    }
    edges = cuts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * The k-th root from the right of the difference of two Legendre polynomials, moved to (0, 1].
   */
  private static double radau(int n, int k) {
    double x = StrictMath.cos(2 * Math.PI * k / (2 * n - 1));
    for (int iteration = 0; k > 0 && iteration < 20; iteration++) {
      double lower = 1;
      double upper = x;
      for (int degree = 2; degree <= n; degree++) {
        double next = ((2 * degree - 1) * x * upper - (degree - 1) * lower) / degree;
        lower = upper;
        upper = next;
      }
      x -= (upper - lower) * (1 + x) / (n * (upper + lower));
    }
    return (1 + x) / 2;
  }

  /** The matrix that takes a polynomial's values at the points to its slopes there. */
  private static double[][] differences(double[] points) {
    double[] products =
        Arrays.stream(points)
            .map(
                x ->
                    Arrays.stream(points)
                        .filter(y -> y != x)
                        .reduce(1, (product, y) -> product * (x - y)))
            .toArray();
    double[][] matrix = new double[points.length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < points.length; j++) {
        if (i != j) {
          matrix[i][j] = products[i] / products[j] / (points[i] - points[j]);
          matrix[i][i] -= matrix[i][j];
        }
      }
    }
    return matrix;
  }

  int size() {
    return (edges.length - 1) * points;
  }

  double age(int index) {
    int element = index / points;
    return edges[element] + unit[1 + index % points] * (edges[element + 1] - edges[element]);
  }

  /** The slopes by age of a density that is {@code atEntry} at age 0. */
  double[] slopes(double atEntry, double[] density) {
    double[] values = Vectors.concatenate(new double[] {atEntry}, density);
    double[] slopes = new double[size()];
    for (int i = 0; i < slopes.length; i++) {
      int element = i / points;
      for (int j = 0; j <= points; j++) {
        slopes[i] += differences[1 + i % points][j] * values[element * points + j];
      }
      slopes[i] /= edges[element + 1] - edges[element];
    }
    return slopes;
  }

  /**
   * The weights that take a density at the ages to its integral against a clock's chance not to
   * have rung.
   */
  double[] weights(Stay stay) {
    double[] weights = new double[size()];
    for (int element = 0; element < edges.length - 1; element++) {
      double from = edges[element];
      double to = edges[element + 1];
      for (AgeQuadrature.Node node :
          AgeQuadrature.nodes(List.of(stay), DoubleStream.empty(), from, to)) {
        double mass = node.weight() * stay.remaining(node.age());
        for (int k = 0; k < points; k++) {
          weights[element * points + k] +=
              mass * lagrange(k + 1, (node.age() - from) / (to - from));
        }
      }
    }
    return weights;
  }

  private double lagrange(int k, double x) {
    double product = 1;
    for (int j = 1; j <= points; j++) {
      product *= j == k ? 1 : (x - unit[j]) / (unit[k] - unit[j]);
    }
    return product;
  }
}
