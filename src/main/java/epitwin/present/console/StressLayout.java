package epitwin.present.console;

import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Puts the nodes of a connected network on a plane, so that their distances there resemble their
 * distances along the links. Pivot MDS finds the outline, and stress majorisation refines it. In a
 * large network, a node heeds only its links and some pivots, which stand for the nodes around
 * them.
 */
final class StressLayout {
  private static final int MOST_PAIRS = 600_000;
  private static final long MOST_SEARCH_STEPS = 60_000_000;
  private static final int FEWEST_PIVOTS = 30;
  private static final int POWER_STEPS = 30;
  private static final int SWEEPS = 80;

  /** Parts nodes that have the same distances to all the pivots. */
  private static final double JITTER = 0.05;

  private final Links links;
  private final int[] pivots;

  // By node, and then by pivot.
  private final double[][] distances;
  private final double[][] weights;

  private final SplitMix64 random = new SplitMix64(1L);
  private final double[] x;
  private final double[] y;

  // The weighted votes for where the present node belongs.
  private double votedX;
  private double votedY;
  private double votes;

  StressLayout(Links links) {
    this.links = links;
    int nodes = links.nodes();
    long affordable = Math.min(MOST_PAIRS / nodes, MOST_SEARCH_STEPS / (1 + links.ends()));
    pivots = new int[(int) Math.min(nodes, Math.max(FEWEST_PIVOTS, affordable))];
    distances = new double[nodes][pivots.length];
    weights = new double[nodes][pivots.length];
    weigh(choosePivots());
    double[][] centred = doublyCentred();
    double[] first = mainAxis(centred, new double[pivots.length]);
    x = projected(centred, first);
    y = projected(centred, mainAxis(centred, first));
    fitToDistances();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      IntStream.range(0, nodes).forEach(this::improve);
    }
  }

  double[] x() {
    return x.clone();
  }

  double[] y() {
    return y.clone();
  }

  /** Each is the node farthest from those before it. Returns each node's nearest pivot. */
  private int[] choosePivots() {
    int[] nearest = new int[links.nodes()];
    double[] gaps = new double[links.nodes()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int p = 0; p < pivots.length; p++) {
      pivots[p] = p == 0 ? 0 : Vectors.indexOfLargest(gaps);
      double[] found = links.distancesFrom(pivots[p]);
      for (int node = 0; node < found.length; node++) {
        distances[node][p] = found[node];
        nearest[node] = found[node] < gaps[node] ? p : nearest[node];
        gaps[node] = Math.min(gaps[node], found[node]);
      }
    }
    return nearest;
  }

  /** Seen from a node, a pivot stands for those of its own that lie within half the way there. */
  private void weigh(int[] nearest) {
    for (int p = 0; p < pivots.length; p++) {
      int pivot = p;
      double[] region =
          IntStream.range(0, nearest.length)
              .filter(node -> nearest[node] == pivot)
              .mapToDouble(node -> distances[node][pivot])
              .sorted()
              .toArray();
      for (int node = 0; node < nearest.length; node++) {
        double distance = distances[node][p];
        int found = Arrays.binarySearch(region, Math.nextUp(distance / 2));
        boolean heeded = distance > 0 && Arrays.binarySearch(links.others()[node], pivots[p]) < 0;
        weights[node][p] = heeded ? Math.abs(found + 1) / (distance * distance) : 0;
      }
    }
  }

  private double[][] doublyCentred() {
    double[][] centred = new double[distances.length][];
    double[] means = new double[pivots.length];
    for (int node = 0; node < centred.length; node++) {
      double[] own = distances[node];
      double mean = Vectors.dot(own, own) / own.length;
      centred[node] = Arrays.stream(own).map(distance -> mean - distance * distance).toArray();
      means = Vectors.plus(means, 1.0 / centred.length, centred[node]);
    }
    for (int node = 0; node < centred.length; node++) {
      centred[node] = Vectors.plus(centred[node], -1, means);
    }
    return centred;
  }

  /** The leading right singular vector at right angles to a known one, by the power method. */
  private double[] mainAxis(double[][] matrix, double[] known) {
    double[] axis = random.doubles(pivots.length).toArray();
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next = new double[axis.length];
      for (double[] row : matrix) {
        double along = Vectors.dot(row, axis);
        for (int p = 0; p < next.length; p++) {
          next[p] += along * row[p];
        }
      }
      next = Vectors.plus(next, -Vectors.dot(next, known), known);
      axis = Vectors.times(1 / Math.sqrt(Vectors.dot(next, next) + Double.MIN_NORMAL), next);
    }
    return axis;
  }

  private static double[] projected(double[][] matrix, double[] axis) {
    double[] along = Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, axis)).toArray();
    // A singular value goes with the square of the spread.
    return Vectors.times(
        1 / Math.sqrt(Math.sqrt(Vectors.dot(along, along) + Double.MIN_NORMAL)), along);
  }

  private void fitToDistances() {
    double wanted = 0;
    double drawn = Double.MIN_NORMAL;
    for (int node = 0; node < x.length; node++) {
      for (int p = 0; p < pivots.length; p++) {
        wanted += distances[node][p];
        drawn += apart(node, pivots[p]);
      }
    }
    for (int node = 0; node < x.length; node++) {
      x[node] = x[node] / drawn * wanted + JITTER * random.nextDouble();
      y[node] = y[node] / drawn * wanted + JITTER * random.nextDouble();
    }
  }

  /** Moves one node to the minimum of the quadratic that majorises its stress. */
  private void improve(int node) {
    votedX = 0;
    votedY = 0;
    votes = 0;
    for (int p = 0; p < pivots.length; p++) {
      vote(node, pivots[p], distances[node][p], weights[node][p]);
    }
    double[] lengths = links.lengths()[node];
    for (int k = 0; k < lengths.length; k++) {
      vote(node, links.others()[node][k], lengths[k], 1 / (lengths[k] * lengths[k]));
    }
    if (votes > 0) {
      x[node] = votedX / votes;
      y[node] = votedY / votes;
    }
  }

  private void vote(int node, int other, double wanted, double weight) {
    double stretch = wanted / Math.max(1e-9, apart(node, other));
    votedX += weight * (x[other] + stretch * (x[node] - x[other]));
    votedY += weight * (y[other] + stretch * (y[node] - y[other]));
    votes += weight;
  }

  private double apart(int node, int other) {
    double across = x[node] - x[other];
    double down = y[node] - y[other];
    return Math.sqrt(across * across + down * down);
  }
}
