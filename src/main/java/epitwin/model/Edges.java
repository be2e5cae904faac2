package epitwin.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network that was read from a file. Its arrays can hold tens of millions of numbers, so they are
 * taken over and handed out without a copy, and nobody may change them.
 *
 * <p>Without times, each edge is listed once. With times, each row is one contact.
 */
public final class Edges {
  public static final Edges NONE =
      new Edges(new int[0], new double[0], new double[0], false, List.of());

  private final int[] ends;
  private final double[] weights;
  private final double[] times;
  private final boolean directed;
  private final List<String> labels;

  /** Takes what the accessors of the same names return. */
  public Edges(
      int[] ends, double[] weights, double[] times, boolean directed, List<String> labels) {
    this.ends = ends;
    this.weights = weights;
    this.times = times;
    this.directed = directed;
    this.labels = labels;
  }

  /** The number of rows. */
  public int size() {
    return ends.length / 2;
  }

  /** Node numbers from 0, two for each row: from and to. The two differ. */
  public int[] ends() {
    return ends;
  }

  /** One above 0 for each row, or none if all are 1. */
  public double[] weights() {
    return weights;
  }

  /** When each contact begins, in the file's units and in any order; none unless they are timed. */
  public double[] times() {
    return times;
  }

  /** Whether infection passes only from a row's first node to its second. */
  public boolean directed() {
    return directed;
  }

  /** The first nodes' names. */
  public List<String> labels() {
    return labels;
  }

  public double weight(int row) {
    return weights.length == 0 ? 1 : weights[row];
  }

  /** The weights that all nodes receive together. */
  public double incomingWeight() {
    return (directed ? 1 : 2) * (weights.length == 0 ? size() : Arrays.stream(weights).sum());
  }

  /** A node's name, or else its number from 1. */
  public String label(int node) {
    return node < labels.size() ? labels.get(node) : (labels.isEmpty() ? "" : "#") + (node + 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edges that
        && directed == that.directed
        && Arrays.equals(ends, that.ends)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(times, that.times)
        && labels.equals(that.labels);
  }

  @Override
  public int hashCode() {
    return ends.length;
  }
}
