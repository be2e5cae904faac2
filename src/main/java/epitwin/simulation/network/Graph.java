package epitwin.simulation.network;

/** A graph whose neighbour lists lie end to end in one array. Immutable. */
public final class Graph {
  private final int nodes;
  private final int[] offsets;
  private final int[] neighbours;

  private Graph(int nodes, int[] offsets, int[] neighbours) {
    this.nodes = nodes;
    this.offsets = offsets;
    this.neighbours = neighbours;
  }

  /** Every node joined to every other, without a list of the edges. */
  static Graph complete(int nodes) {
    return new Graph(nodes, new int[0], new int[0]);
  }

  /** From the ends of its edges, two by two. */
  static Graph of(int nodes, int[] ends) {
    int[] offsets = new int[nodes + 1];
    for (int end : ends) {
      offsets[end + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      offsets[node + 1] += offsets[node];
    }
    int[] next = offsets.clone();
    int[] neighbours = new int[ends.length];
    for (int i = 0; i < ends.length; i++) {
      neighbours[next[ends[i]]++] = ends[otherEnd(i)];
    }
    return new Graph(nodes, offsets, neighbours);
  }

  /** From lists that are laid out already, and may name a neighbour more than once. */
  static Graph ofLists(int[] offsets, int[] neighbours) {
    return new Graph(offsets.length - 1, offsets, neighbours);
  }

  /** Where a node's list begins among all the lists. */
  int offset(int node) {
    return offsets[node];
  }

  /** In a list of ends two by two, the index of the same edge's other end. */
  static int otherEnd(int index) {
    return index ^ 1;
  }

  public int nodes() {
    return nodes;
  }

  public int degree(int node) {
    return offsets.length == 0 ? nodes - 1 : offsets[node + 1] - offsets[node];
  }

  public int neighbour(int node, int index) {
    return offsets.length == 0
        ? (index < node ? index : index + 1)
        : neighbours[offsets[node] + index];
  }

  /** Writes a node's neighbours to the start of an array that has room for them. */
  public void copyNeighbours(int node, int[] into) {
    if (offsets.length == 0) {
      for (int k = 0; k < nodes - 1; k++) {
        into[k] = neighbour(node, k);
      }
    } else {
      System.arraycopy(neighbours, offsets[node], into, 0, degree(node));
    }
  }

  public double meanDegree() {
    return offsets.length == 0 ? nodes - 1 : (double) neighbours.length / nodes;
  }
}
