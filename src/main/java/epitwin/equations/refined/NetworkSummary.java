package epitwin.equations.refined;

import java.util.List;
import java.util.Optional;

/**
 * What the equations know of an undirected network whose edges stay.
 *
 * @param nodes how many there are, occupied or not
 * @param degrees rising
 * @param meanWeight that of an edge
 * @param weighted whether the edges' weights differ
 * @param clustering the share of a node's pairs of neighbours that are joined
 * @param structure what else sets it apart from a random graph with these degrees, as a clause
 * @param placement where the start's individuals sit, unless that is at random
 */
public record NetworkSummary(
    int nodes,
    List<DegreeClass> degrees,
    double meanWeight,
    boolean weighted,
    double clustering,
    Optional<String> structure,
    Optional<Placement> placement) {
  /**
   * The share of the nodes with one number of neighbours. Among many high degrees, it is the mean
   * of some close ones.
   */
  public record DegreeClass(double degree, double share) {}

  /**
   * Expected numbers as shares of all nodes. A state is a compartment, or the one after the last
   * for an empty node.
   */
  public interface Placement {
    double nodes(int degreeClass, int state);

    /** The edges from such nodes to any in another state. */
    double edges(int degreeClass, int state, int other);
  }

  /** The mean weight of all a node's edges. */
  public double meanDegree() {
    return meanWeight * degrees.stream().mapToDouble(each -> each.degree() * each.share()).sum();
  }
}
