package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.network.ContactLists;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each node, the weight of its neighbours of this moment in each compartment that some hazard
 * reads. Only the members of those compartments have their timed contacts followed, so the record
 * costs nothing while nobody is infectious.
 */
final class Exposures {
  private static final int UNREAD = -1;

  /** By compartment plus 1: its index among those that are read. */
  private final int[] channels;

  private final int width;
  private final IntConsumer onChange;
  private final ClockQueue changes = new ClockQueue();
  private @Nullable ContactGraph graph;
  private @Nullable ContactLists outgoing;
  private int[] compartments = {};
  private long[] quanta = {};

  // By node, with timed contacts: how many have ended, and how many have begun.
  private long[] ended = {};
  private long[] begun = {};
  private double now;

  /** Gives {@code onChange} each node whose exposure changes. */
  Exposures(int compartments, List<Integer> read, IntConsumer onChange) {
    channels = IntStream.range(Population.VACANT, compartments).map(read::indexOf).toArray();
    width = read.size();
    this.onChange = onChange;
  }

  void populate(ContactGraph drawn, Population population) {
    graph = drawn;
    outgoing = drawn.outgoing();
    if (compartments.length != drawn.nodes()) {
      compartments = new int[drawn.nodes()];
      quanta = new long[Math.multiplyExact(drawn.nodes(), width)];
      ended = new long[outgoing.isTimed() ? drawn.nodes() : 0];
      begun = ended.clone();
    }
    Arrays.setAll(compartments, population::compartmentAt);
    recount(0);
  }

  /** Finds every exposure afresh, with the contacts of a time. */
  void recount(double time) {
    now = time;
    changes.clear();
    Arrays.fill(quanta, 0);
    for (int node = 0; node < compartments.length; node++) {
      enter(node);
    }
  }

  /** The time of the latest change. */
  double time() {
    return now;
  }

  int compartment(int node) {
    return compartments[node];
  }

  /** The weight of a node's neighbours in a compartment that is read. */
  double weight(int node, int compartment) {
    return (double) quanta[node * width + channels[compartment + 1]] * outgoing().quantum();
  }

  void move(int node, int to, double time) {
    now = time;
    if (channel(node) != UNREAD) {
      boolean timed = outgoing().isTimed();
      expose(node, timed ? ended[node] : 0, timed ? begun[node] : outgoing().begun(node, now), -1);
      changes.cancel(node);
    }
    compartments[node] = to;
    enter(node);
  }

  double nextChange() {
    return changes.firstTime();
  }

  void changeContacts(double time) {
    now = time;
    ContactLists lists = outgoing();
    while (changes.firstTime() <= now) {
      int node = changes.firstPlace();
      changes.cancel(node);
      for (; lists.beginning(node, begun[node]) <= now; begun[node]++) {
        expose(node, begun[node], begun[node] + 1, 1);
      }
      for (; lists.end(node, ended[node]) <= now; ended[node]++) {
        expose(node, ended[node], ended[node] + 1, -1);
      }
      changes.add(node, lists.nextChange(node, ended[node], begun[node]), 0);
    }
  }

  /** One of a node's neighbours in a compartment, drawn by weight, or {@link Rosters#NO_PLACE}. */
  int neighbourIn(int node, int compartment, double time, RandomStream random) {
    int channel = channels[compartment + 1];
    if (channel == UNREAD || quanta[node * width + channel] == 0) {
      return Rosters.NO_PLACE;
    }
    ContactLists incoming = requireNonNull(graph).incoming();
    double rest = random.nextDouble() * (double) quanta[node * width + channel];
    int found = Rosters.NO_PLACE;
    for (long at = incoming.ended(node, time), last = incoming.begun(node, time);
        at < last && rest >= 0;
        at++) {
      if (compartments[incoming.other(node, at)] == compartment) {
        found = incoming.other(node, at);
        rest -= (double) incoming.quanta(node, at);
      }
    }
    return found;
  }

  private void enter(int node) {
    if (channel(node) != UNREAD) {
      ContactLists lists = outgoing();
      long first = lists.ended(node, now);
      long last = lists.begun(node, now);
      expose(node, first, last, 1);
      if (lists.isTimed()) {
        ended[node] = first;
        begun[node] = last;
        changes.add(node, lists.nextChange(node, first, last), 0);
      }
    }
  }

  /**
   * Adds a range of a node's contacts to its neighbours' exposures, or with the sign -1 takes them
   * away.
   */
  private void expose(int node, long first, long last, int sign) {
    ContactLists lists = outgoing();
    int channel = channel(node);
    for (long at = first; at < last; at++) {
      int neighbour = lists.other(node, at);
      quanta[neighbour * width + channel] += sign * lists.quanta(node, at);
      onChange.accept(neighbour);
    }
  }

  private int channel(int node) {
    return channels[compartments[node] + 1];
  }

  private ContactLists outgoing() {
    return requireNonNull(outgoing);
  }
}
