package epitwin.scenario;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Who can meet whom.
 *
 * @param places the number of nodes; 0 to fit the population
 * @param seed fixes a random graph for all runs
 * @param edges those of a file, and otherwise none
 */
public record Contacts(
    Network network, double degree, double rewire, int places, OptionalLong seed, Edges edges) {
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

  /** The number of nodes for a start with so many individuals, and room for so many. */
  public int nodes(long individuals, long room) {
    long wanted = places > 0 ? places : Math.max(individuals, room);
    long side = Math.max(3, (long) Math.ceil(Math.sqrt((double) wanted)));
    return (int) Math.min(Integer.MAX_VALUE, network == Network.GRID ? side * side : wanted);
  }
}
