package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.run.RandomStream;
import java.util.function.IntConsumer;

/** The hazards that differ between the nodes of a network, kept ready for thinning. */
sealed interface NetworkHazards permits EdgeHazards, GroupHazards, NodeHazards {
  /** Whether a flow's hazard depends on each member's neighbours. */
  boolean isLocal(int flow);

  /**
   * Starts afresh, with a population whose places are the graph's nodes.
   *
   * @param amountPerNeighbour how much of a compartment one neighbour stands for
   */
  void populate(ContactGraph graph, Population population, double amountPerNeighbour);

  /** A bound on a local flow's events per unit of time, anywhere in the box. */
  double bound(int flow, StateBounds box, boolean upper);

  /**
   * The node whose candidate covers a position below the upper bound, or {@link Rosters#NO_PLACE}
   * if it is rejected.
   */
  int accepted(int flow, StateBounds box, double position, RandomStream random);

  /** The infector of the node just accepted, or {@link Rosters#NO_PLACE}. */
  int infector(int node, int flow, StateBounds box, RandomStream random);

  void move(int node, int to, double time);

  /** When a contact that matters next begins or ends. */
  default double nextChange() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Begins and ends the contacts that are due, and gives {@code outdated} each flow whose bound
   * this changes.
   */
  default void changeContacts(double now, IntConsumer outdated) {}

  /** As a {@link Lookahead}. */
  default long expect(int[] nodes, int count) {
    return 0;
  }

  /** Drops whatever it has drawn ahead. */
  default void forgetPicks() {}

  void save(Archive archive);

  /** Comes after {@link #populate}. */
  void restore(Archive archive);
}
