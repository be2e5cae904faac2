package epitwin.simulation.counts;

import epitwin.base.numerics.Branchless;

/** Weights from which one can be changed or drawn in logarithmic time. Sums never drift. */
final class SumTree {
  private final int leaves;
  private final double[] nodes;

  SumTree(int size) {
    leaves = Integer.highestOneBit(2 * size - 1);
    nodes = new double[2 * leaves];
  }

  void copyFrom(SumTree other) {
    System.arraycopy(other.nodes, 0, nodes, 0, nodes.length);
  }

  double total() {
    return nodes[1];
  }

  double get(int index) {
    return nodes[leaves + index];
  }

  void set(int index, double weight) {
    nodes[leaves + index] = weight;
    for (int node = (leaves + index) / 2; node > 0; node /= 2) {
      nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
    }
  }

  /** The index whose weight covers a position below the total, found without a branch. */
  int find(double position) {
    int node = 1;
    double rest = position;
    while (node < leaves) {
      double left = nodes[2 * node];
      long goesLeft = Branchless.maskIfLess(rest, left);
      rest -= Branchless.zeroIf(goesLeft, left);
      node = 2 * node + 1 - Branchless.oneIfSet(goesLeft);
    }
    return node - leaves;
  }
}
