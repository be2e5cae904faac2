package epitwin.simulation.counts;

import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Weights from which one can be changed or drawn in logarithmic time. Sums never drift. */
public final class SumTree implements Candidates {
  private final int leaves;
  private final double[] nodes;

  public SumTree(int size) {
    leaves = Integer.highestOneBit(2 * size - 1);
    nodes = new double[2 * leaves];
  }

  @Override
  public void copyFrom(Candidates other) {
    System.arraycopy(((SumTree) other).nodes, 0, nodes, 0, nodes.length);
  }

  @Override
  public double total() {
    return nodes[1];
  }

  @Override
  public double get(int index) {
    return nodes[leaves + index];
  }

  @Override
  public void set(int index, double weight) {
    nodes[leaves + index] = weight;
    for (int node = (leaves + index) / 2; node > 0; node /= 2) {
      nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
    }
  }

  /** Sets the first so many weights at once, in linear time. */
  public void setAll(int size, IntToDoubleFunction weights) {
    for (int index = 0; index < size; index++) {
      nodes[leaves + index] = weights.applyAsDouble(index);
    }
    for (int node = leaves - 1; node > 0; node--) {
      nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
    }
  }

  /** The index whose weight covers a position below the total, found without a branch. */
  public int find(double position) {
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

  @Override
  public int draw(RandomStream random) {
    return find(random.nextDouble() * total());
  }

  @Override
  public double height(int flow, RandomStream random) {
    return random.nextDouble() * get(flow);
  }

  @Override
  public void clear() {
    Arrays.fill(nodes, 0);
  }

  /** The weights determine the tree. */
  @Override
  public void save(Archive archive) {}

  @Override
  public void restore(Archive archive) {}
}
