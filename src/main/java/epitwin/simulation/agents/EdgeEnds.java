package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import epitwin.simulation.network.Graph;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some nodes of a graph, from whose edges one can be drawn uniformly in constant time. Nodes are
 * kept in classes whose degrees lie within a factor of two, and a draw that falls beyond a node's
 * degree is repeated (Slepoy, Thompson and Plimpton 2008).
 */
final class EdgeEnds {
  private final Graph graph;

  /** By node: its index in its class. Sets with no node in common share it. */
  private final int[] positions;

  /** Class c holds the degrees up to 2^c, and each of its nodes has 2^c tickets. */
  private final int[][] members = new int[Integer.SIZE][0];

  private final int[] sizes = new int[Integer.SIZE];
  private final Picks[] picks = new Picks[Integer.SIZE];
  private final Lookahead lookahead;
  private final int[] expected = new int[Picks.AT_ONCE];
  private int occupiedClasses;
  private long tickets;
  private long count;
  private int drawnNode;

  /** Tells {@code lookahead} of the far ends that it will probably draw. */
  EdgeEnds(Graph graph, int[] positions, Lookahead lookahead) {
    this.lookahead = lookahead;
    Arrays.setAll(picks, c -> new Picks(drawn -> read(c, drawn)));
    this.graph = graph;
    this.positions = positions;
  }

  /** The sum of its nodes' degrees. */
  long count() {
    return count;
  }

  void add(int node) {
    int degree = graph.degree(node);
    if (degree > 0) {
      int c = classOf(degree);
      if (sizes[c] == members[c].length) {
        members[c] = Arrays.copyOf(members[c], Population.grown(sizes[c]));
      }
      positions[node] = sizes[c];
      members[c][sizes[c]++] = node;
      occupiedClasses |= 1 << c;
      tickets += 1L << c;
      count += degree;
    }
  }

  void remove(int node) {
    int degree = graph.degree(node);
    if (degree > 0) {
      int c = classOf(degree);
      int last = members[c][--sizes[c]];
      members[c][positions[node]] = last;
      positions[last] = positions[node];
      occupiedClasses &= sizes[c] == 0 ? ~(1 << c) : -1;
      tickets -= 1L << c;
      count -= degree;
    }
  }

  /** Draws an edge, of which there must be one, and returns its far end. */
  int drawNeighbour(RandomStream random) {
    while (true) {
      long ticket = Picks.below(tickets, random);
      int c = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(occupiedClasses);
      for (; ticket >= (long) sizes[c] << c; c--) {
        ticket -= (long) sizes[c] << c;
      }
      ticket = picks[c].next((long) sizes[c] << c, random);
      drawnNode = members[c][(int) (ticket >>> c)];
      int index = (int) (ticket & ((1L << c) - 1));
      if (index < graph.degree(drawnNode)) {
        return graph.neighbour(drawnNode, index);
      }
    }
  }

  /** The near end of the edge just drawn. */
  int drawnNode() {
    return drawnNode;
  }

  /** Its nodes that have edges, in an order in which adding them gives the same set again. */
  int[] nodes() {
    return IntStream.range(0, sizes.length)
        .flatMap(c -> Arrays.stream(members[c], 0, sizes[c]))
        .toArray();
  }

  void forgetPicks() {
    Arrays.stream(picks).forEach(Picks::forget);
  }

  void savePicks(Archive archive) {
    IntStream.range(0, picks.length).forEach(c -> picks[c].save(archive.part(String.valueOf(c))));
  }

  void restorePicks(Archive archive) {
    IntStream.range(0, picks.length)
        .forEach(c -> picks[c].restore(archive.part(String.valueOf(c))));
  }

  private long read(int c, long[] drawn) {
    for (int k = 0; k < expected.length; k++) {
      int node = members[c][(int) (drawn[k] >>> c)];
      expected[k] =
          graph.neighbour(
              node, Math.min((int) (drawn[k] & ((1L << c) - 1)), graph.degree(node) - 1));
    }
    return lookahead.expect(expected, expected.length);
  }

  private static int classOf(int degree) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(degree - 1);
  }
}
