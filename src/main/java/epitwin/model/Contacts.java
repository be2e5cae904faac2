package epitwin.model;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Who can meet whom.
 *
 * @param places the number of nodes, for all starts or for each; empty to fit the population
 * @param seed fixes a random graph for all runs
 * @param edges those of a file, and otherwise none
 */
public record Contacts(
    Network network,
    double degree,
    double rewire,
    List<Integer> places,
    OptionalLong seed,
    Edges edges) {
  /** The kind of graph. */
  public enum Network {
    COMPLETE,
    ERDOS_RENYI,
    REGULAR,
    SMALL_WORLD,
    SCALE_FREE,
    GRID,
    FILE
  }

  /**
   * An edge list in the compact form in which a manifest keeps it.
   *
   * @param pairs node numbers from 0: "0 1;1 2"
   * @param labels the first nodes' names
   */
  public record Edges(String pairs, List<String> labels) {
    public static final Edges NONE = new Edges("", List.of());

    /** The ends of the edges, two by two. */
    public int[] ends() {
      return Pattern.compile("[ ;]")
          .splitAsStream(pairs)
          .filter(text -> !text.isEmpty())
          .mapToInt(Integer::parseInt)
          .toArray();
    }

    /** A node's name, or else its number from 1. */
    public String label(int node) {
      return node < labels.size() ? labels.get(node) : (labels.isEmpty() ? "" : "#") + (node + 1);
    }
  }

  /** The number of nodes that a start, counted from 0, is given; 0 to fit the population. */
  public int places(int start) {
    return places.isEmpty() ? 0 : places.get(Math.min(start, places.size() - 1));
  }

  /** The most nodes that any start is given. */
  public int mostPlaces() {
    return places.stream().max(Comparator.naturalOrder()).orElse(0);
  }

  Contacts withPlaces(List<Integer> others) {
    return new Contacts(
        network,
        degree,
        rewire,
        others.stream().distinct().count() == 1 ? List.of(others.get(0)) : List.copyOf(others),
        seed,
        edges);
  }

  Contacts forAnyStart() {
    return places.isEmpty() ? this : withPlaces(List.of(mostPlaces()));
  }

  /** The mean number of edges of a node, in a graph of so many nodes. */
  public double meanDegree(int nodes) {
    return network == Network.COMPLETE
        ? nodes - 1
        : network == Network.FILE ? (double) edges.ends().length / nodes : degree;
  }

  /** The number of nodes for a start with so many individuals. A grid rounds it up to a square. */
  public int nodes(int start, long individuals) {
    return nodesFor(places.isEmpty() ? individuals : places(start));
  }

  /** The fewest nodes that this kind of graph can have, from {@code wanted} up. */
  public int nodesFor(long wanted) {
    long side = Math.max(3, (long) Math.ceil(Math.sqrt((double) wanted)));
    return (int) Math.min(Integer.MAX_VALUE, network == Network.GRID ? side * side : wanted);
  }
}
