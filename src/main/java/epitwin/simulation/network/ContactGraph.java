package epitwin.simulation.network;

import epitwin.model.Contacts;
import epitwin.model.Edges;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One network in the forms that runs need, each made when it is first asked for. Safe to share
 * between threads.
 */
public final class ContactGraph {
  /** A file can have millions of edges, so all threads and all points of a sweep share one copy. */
  private static final Map<Edges, Map<List<Object>, Forms>> OF_FILES = new WeakHashMap<>();

  /** These do not refer to the edges, which can therefore be collected. */
  private static final class Forms {
    private @Nullable Graph graph;
    private @Nullable ContactLists outgoing;
    private @Nullable ContactLists incoming;
  }

  private final Contacts contacts;
  private final int nodes;
  private final Forms forms;
  private final double meanDegree;

  /** Only a random graph takes numbers from the stream. */
  public ContactGraph(Contacts contacts, int nodes, UniformRandomProvider random) {
    this.contacts = contacts;
    this.nodes = nodes;
    if (contacts.network() == Contacts.Network.FILE) {
      synchronized (OF_FILES) {
        forms =
            OF_FILES
                .computeIfAbsent(contacts.edges(), edges -> new HashMap<>())
                .computeIfAbsent(List.of(nodes, contacts.timing()), key -> new Forms());
      }
      meanDegree = contacts.meanDegree(nodes);
    } else {
      forms = new Forms();
      forms.graph = Graphs.draw(contacts, nodes, random);
      meanDegree = forms.graph.meanDegree();
    }
  }

  public int nodes() {
    return nodes;
  }

  /** The mean weight that comes in to a node, averaged over time. */
  public double meanDegree() {
    return meanDegree;
  }

  /** Each pair that ever meets, once, whichever way and with whatever weight. */
  public Graph graph() {
    synchronized (forms) {
      if (forms.graph == null) {
        int[] ends = contacts.edges().ends();
        forms.graph =
            Graph.of(
                nodes,
                contacts.timing().isEmpty() && !contacts.edges().directed()
                    ? ends
                    : distinctPairs(ends));
      }
      return forms.graph;
    }
  }

  /** Whom each node can infect. */
  public ContactLists outgoing() {
    synchronized (forms) {
      if (forms.outgoing == null) {
        forms.outgoing =
            contacts.isPlain() ? ContactLists.of(graph()) : ContactLists.of(contacts, nodes, false);
      }
      return forms.outgoing;
    }
  }

  /** Who can infect each node. */
  public ContactLists incoming() {
    synchronized (forms) {
      if (forms.incoming == null) {
        forms.incoming =
            contacts.edges().directed() ? ContactLists.of(contacts, nodes, true) : outgoing();
      }
      return forms.incoming;
    }
  }

  private static int[] distinctPairs(int[] ends) {
    long[] pairs = new long[ends.length / 2];
    Arrays.setAll(
        pairs,
        row ->
            (long) Math.min(ends[2 * row], ends[2 * row + 1]) << Integer.SIZE
                | Math.max(ends[2 * row], ends[2 * row + 1]));
    Arrays.sort(pairs);
    IntStream.Builder distinct = IntStream.builder();
    for (int k = 0; k < pairs.length; k++) {
      if (k == 0 || pairs[k] != pairs[k - 1]) {
        distinct.add((int) (pairs[k] >>> Integer.SIZE)).add((int) pairs[k]);
      }
    }
    return distinct.build().toArray();
  }
}
