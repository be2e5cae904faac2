package epitwin.simulation.network;

import epitwin.base.numerics.Vectors;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each node's contacts in one direction, with their weights and times. Immutable.
 *
 * <p>A contact has a position in its node's list. Timed contacts are listed by their beginning, and
 * the list goes on through every repeat of the record. They all last equally long, so those of one
 * moment lie side by side: from {@link #ended} up to {@link #begun}. Contacts without times began
 * before time 0 and never end.
 *
 * <p>Weights are whole multiples of a {@link #quantum}, so that their sums never drift as they come
 * and go.
 */
public final class ContactLists {
  /** The largest sum of weights is this many bits long. */
  private static final int BITS = 61;

  private final Graph lists;
  private final long[] quanta;
  private final double quantum;
  private final double[] begins;
  private final Contacts.Timing timing;
  private final double span;

  private ContactLists(
      Graph lists,
      long[] quanta,
      double quantum,
      double[] begins,
      Contacts.Timing timing,
      double span) {
    this.lists = lists;
    this.quanta = quanta;
    this.quantum = quantum;
    this.begins = begins;
    this.timing = timing;
    this.span = span;
  }

  /** The edges of a graph without weights or times. */
  static ContactLists of(Graph graph) {
    return new ContactLists(graph, new long[0], 1, new double[0], new Contacts.Timing(1, 1), 1);
  }

  /**
   * From a file's rows. Directed ones are listed under their first node, or if {@code incoming}
   * their second.
   */
  static ContactLists of(Contacts contacts, int nodes, boolean incoming) {
    Edges edges = contacts.edges();
    int[] ends = edges.ends();
    int firstSide = edges.directed() && incoming ? 1 : 0;
    int lastSide = edges.directed() ? firstSide : 1;
    int[] offsets = offsets(ends, nodes, firstSide, lastSide);
    int[] others = new int[offsets[nodes]];
    long[] quanta = new long[edges.weights().length == 0 ? 0 : others.length];
    double[] begins = new double[contacts.timing().isEmpty() ? 0 : others.length];
    double quantum = quanta.length == 0 ? 1 : quantum(edges, nodes);
    double earliest = Arrays.stream(edges.times()).min().orElse(0);
    int[] next = offsets.clone();
    for (int row :
        begins.length == 0 ? IntStream.range(0, edges.size()).toArray() : byTime(edges.times())) {
      for (int end = 2 * row + firstSide; end <= 2 * row + lastSide; end++) {
        int at = next[ends[end]]++;
        others[at] = ends[Graph.otherEnd(end)];
        if (quanta.length > 0) {
          quanta[at] = Math.max(1, Math.round(edges.weight(row) / quantum));
        }
        if (begins.length > 0) {
          begins[at] = edges.times()[row] - earliest;
        }
      }
    }
    Contacts.Timing timing = contacts.timing().orElse(new Contacts.Timing(1, 1));
    return new ContactLists(
        Graph.ofLists(offsets, others),
        quanta,
        quantum,
        begins,
        timing,
        begins.length == 0 ? 1 : timing.span(edges));
  }

  private static int[] offsets(int[] ends, int nodes, int firstSide, int lastSide) {
    int[] offsets = new int[nodes + 1];
    for (int end = 0; end < ends.length; end++) {
      offsets[ends[end] + 1] += end % 2 >= firstSide && end % 2 <= lastSide ? 1 : 0;
    }
    for (int node = 0; node < nodes; node++) {
      offsets[node + 1] += offsets[node];
    }
    return offsets;
  }

  private static double quantum(Edges edges, int nodes) {
    double[] strengths = new double[nodes];
    for (int end = 0; end < edges.ends().length; end++) {
      strengths[edges.ends()[end]] += edges.weight(end / 2);
    }
    return Math.max(
        Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(Vectors.largest(strengths)) + 1 - BITS));
  }

  /** The rows in order of their times, without an object for each. */
  private static int[] byTime(double[] times) {
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    long[] keys = new long[times.length];
    Arrays.setAll(
        keys, row -> (long) Arrays.binarySearch(sorted, times[row]) << Integer.SIZE | row);
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }

  public int nodes() {
    return lists.nodes();
  }

  public boolean isTimed() {
    return begins.length > 0;
  }

  /** The weight that {@link #quanta} counts in. */
  public double quantum() {
    return quantum;
  }

  /** The node at the other end of a contact. */
  public int other(int node, long position) {
    return lists.neighbour(node, index(node, position));
  }

  /** A contact's weight. */
  public long quanta(int node, long position) {
    return quanta.length == 0 ? 1 : quanta[lists.offset(node) + index(node, position)];
  }

  /** How many of a node's contacts have begun, up to and at a time. */
  public long begun(int node, double time) {
    return isTimed() ? passed(node, time, 0) : lists.degree(node);
  }

  /** How many have ended. */
  public long ended(int node, double time) {
    return isTimed() ? passed(node, time, timing.lasts()) : 0;
  }

  /**
   * When the next timed contact of a node ends or begins, if so many have; infinity if it has none.
   */
  public double nextChange(int node, long ended, long begun) {
    return lists.degree(node) == 0
        ? Double.POSITIVE_INFINITY
        : Math.min(end(node, ended), beginning(node, begun));
  }

  public double beginning(int node, long position) {
    return time(node, position, 0);
  }

  public double end(int node, long position) {
    return time(node, position, timing.lasts());
  }

  private double time(int node, long position, double delay) {
    long repeats = position / lists.degree(node);
    return ((double) repeats * span + (begins[lists.offset(node) + index(node, position)] + delay))
        / timing.per();
  }

  private long passed(int node, double time, double delay) {
    long repeats = (long) (time * timing.per() / span);
    long low = Math.max(0, repeats - 1) * lists.degree(node);
    long high = (repeats + 2) * lists.degree(node);
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (time(node, middle, delay) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int index(int node, long position) {
    return (int) (isTimed() ? position % lists.degree(node) : position);
  }
}
