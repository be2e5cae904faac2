package epitwin.simulation.network;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws graphs in time proportional to their edges, with no object for a node or an edge. */
public final class Graphs {
  private static final int MOST_REPAIRS_PER_EDGE = 10_000;

  private final int nodes;
  private final double degree;
  private final UniformRandomProvider random;
  private final IntStream.Builder ends = IntStream.builder();

  private Graphs(int nodes, double degree, UniformRandomProvider random) {
    this.nodes = nodes;
    this.degree = degree;
    this.random = random;
  }

  public static Graph draw(Contacts contacts, int nodes, UniformRandomProvider random) {
    if (contacts.degree() > nodes - 1) {
      throw new ComputationException(
          "The degree is too high for "
              + Words.count(nodes, "node")
              + ". Give a lower one, or a larger scale.");
    }
    Graphs graphs = new Graphs(nodes, contacts.degree(), random);
    return switch (contacts.network()) {
      case COMPLETE -> Graph.complete(nodes);
      case ERDOS_RENYI -> Graph.of(nodes, graphs.erdosRenyi());
      case REGULAR -> Graph.of(nodes, graphs.regular());
      case SMALL_WORLD -> Graph.of(nodes, graphs.smallWorld(contacts.rewire()));
      case SCALE_FREE -> Graph.of(nodes, graphs.scaleFree());
      case GRID -> Graph.of(nodes, graphs.torus());
      case FILE -> Graph.of(nodes, contacts.edges().ends());
    };
  }

  /** Batagelj and Brandes (2005): skips a geometric number of pairs from one edge to the next. */
  private int[] erdosRenyi() {
    double hazard = -StrictMath.log1p(-degree / (nodes - 1));
    ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
    long other = -1;
    for (int node = 1; node < nodes; ) {
      other += 1 + (long) Math.min(1e18, exponential.sample() / hazard);
      for (; other >= node && node < nodes; node++) {
        other -= node;
      }
      if (node < nodes) {
        ends.add(node).add((int) other);
      }
    }
    return ends.build().toArray();
  }

  /**
   * The configuration model (Bollobas 1980): pairs stubs at random, and swaps loops and repeats
   * away. An odd stub stays unpaired.
   */
  private int[] regular() {
    int k = (int) degree;
    int[] stubs =
        ArraySampler.shuffle(random, IntStream.range(0, nodes * k).map(stub -> stub / k).toArray());
    int paired = stubs.length / 2 * 2;
    int[] owned = new int[stubs.length];
    int[] filled = new int[nodes];
    for (int i = 0; i < stubs.length; i++) {
      owned[stubs[i] * k + filled[stubs[i]]++] = i;
    }
    BiPredicate<Integer, Integer> joined =
        (a, b) ->
            a.equals(b)
                || IntStream.range(a * k, a * k + k)
                    .anyMatch(at -> owned[at] < paired && stubs[Graph.otherEnd(owned[at])] == b);
    for (int i = 0; i < paired; i++) {
      for (int tries = 0; isFaulty(i, stubs, owned, k); tries++) {
        if (tries == MOST_REPAIRS_PER_EDGE) {
          throw new ComputationException(
              "No regular graph of this degree was found. Give a lower one.");
        }
        int other = random.nextInt(paired);
        if (!joined.test(stubs[i], stubs[Graph.otherEnd(other)])
            && !joined.test(stubs[other], stubs[Graph.otherEnd(i)])) {
          swapStubs(i, other, stubs, owned, k);
        }
      }
    }
    return Arrays.copyOf(stubs, paired);
  }

  private static boolean isFaulty(int stub, int[] stubs, int[] owned, int k) {
    boolean faulty = stubs[stub] == stubs[Graph.otherEnd(stub)];
    for (int at = stubs[stub] * k; at < stubs[stub] * k + k; at++) {
      faulty |=
          owned[at] != stub
              && Graph.otherEnd(owned[at]) < stubs.length
              && stubs[Graph.otherEnd(owned[at])] == stubs[Graph.otherEnd(stub)];
    }
    return faulty;
  }

  private static void swapStubs(int one, int other, int[] stubs, int[] owned, int k) {
    int a = stubs[one];
    int b = stubs[other];
    for (int at = 0; at < k; at++) {
      owned[a * k + at] = owned[a * k + at] == one ? other : owned[a * k + at];
      owned[b * k + at] = a != b && owned[b * k + at] == other ? one : owned[b * k + at];
    }
    stubs[one] = b;
    stubs[other] = a;
  }

  /** Watts and Strogatz (1998): a ring in which each edge's far end moves with the given chance. */
  private int[] smallWorld(double rewire) {
    int half = (int) degree / 2;
    int[] far =
        IntStream.range(0, nodes * half)
            .map(edge -> (edge / half + edge % half + 1) % nodes)
            .toArray();
    BiPredicate<Integer, Integer> reaches =
        (a, b) -> IntStream.range(a * half, a * half + half).anyMatch(edge -> far[edge] == b);
    for (int edge = 0; edge < far.length; edge++) {
      int node = edge / half;
      if (random.nextDouble() < rewire) {
        far[edge] =
            random
                .ints(MOST_REPAIRS_PER_EDGE, 0, nodes)
                .filter(
                    other ->
                        other != node && !reaches.test(node, other) && !reaches.test(other, node))
                .findFirst()
                .orElse(far[edge]);
      }
      ends.add(node).add(far[edge]);
    }
    return ends.build().toArray();
  }

  /**
   * Barabasi and Albert (1999): each new node joins half the degree of others, by their degrees.
   */
  private int[] scaleFree() {
    int[] list = new int[(int) (degree * nodes) + 4];
    int size = 0;
    for (int node = 1; node < nodes; node++) {
      int before = size;
      int wanted = Math.min(node, (int) (degree / 2 * node) - (int) (degree / 2 * (node - 1)));
      while (size < before + 2 * wanted) {
        int other = before == 0 ? 0 : list[random.nextInt(before)];
        if (Arrays.stream(list, before, size).noneMatch(taken -> taken == other)) {
          list[size++] = node;
          list[size++] = other;
        }
      }
    }
    return Arrays.copyOf(list, size);
  }

  private int[] torus() {
    int side = (int) Math.round(Math.sqrt(nodes));
    int[][] steps = {{1, 0}, {0, 1}, {1, 1}, {side - 1, 1}};
    for (int node = 0; node < nodes; node++) {
      for (int k = 0; k < degree / 2; k++) {
        ends.add(node).add((node / side + steps[k][1]) % side * side + (node + steps[k][0]) % side);
      }
    }
    return ends.build().toArray();
  }
}
