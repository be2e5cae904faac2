package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.model.Model;
import epitwin.network.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a network, grouped by compartment and by their numbers of infectious neighbours.
 * Members of a group share their hazards, so a draw needs only the occupied groups, and an event
 * regroups only the neighbours of one node.
 */
final class Neighbourhoods {
  /** The nodes of one compartment with the same counts of infectious neighbours. */
  static final class Group {
    final int compartment;
    final int[] seen;
    final Roster nodes = new Roster();

    /** For each flow, bounds on a member's hazard, and the version of the box that they are for. */
    final double[][] bounds;

    final long[] versions;
    private final @Nullable Group[] adjacent;
    private int activeIndex;

    private Group(int compartment, int[] seen, int flows) {
      this.compartment = compartment;
      this.seen = seen;
      bounds = new double[flows][];
      versions = new long[flows];
      adjacent = new Group[2 * seen.length];
    }
  }

  private final Graph graph;
  private final int flows;
  private final List<Integer> infectious;

  /**
   * By compartment plus 1: its index among the infectious ones or -1, and whether it is at risk.
   */
  private final int[] kinds;

  private final boolean[] atRisk;
  private final short[] compartments;
  private final @Nullable Group[] groups;
  private final int[] positions;
  private final Map<List<Integer>, Group> known = new HashMap<>();
  private final List<Group> active = new ArrayList<>();

  /** With each node's compartment, or {@link Population#VACANT}; none is grouped yet. */
  Neighbourhoods(Model model, List<Integer> infectious, Graph graph, short[] compartments) {
    this.graph = graph;
    this.infectious = infectious;
    this.compartments = compartments;
    flows = model.flows().size();
    kinds = IntStream.range(-1, model.size()).map(infectious::indexOf).toArray();
    atRisk = new boolean[model.size() + 1];
    model.flows().stream()
        .filter(flow -> model.isInfection(flow) && !flow.isBirth())
        .forEach(flow -> atRisk[flow.from() + 1] = true);
    groups = new Group[graph.nodes()];
    positions = new int[graph.nodes()];
  }

  List<Group> active() {
    return active;
  }

  /** The grouped nodes, in the order in which {@link #enrol} would rebuild the same groups. */
  int[] order() {
    return active.stream().flatMapToInt(group -> group.nodes.stream()).toArray();
  }

  /** Groups a node by a look at its neighbours, if it can be infected. */
  void enrol(int node) {
    if (atRisk[compartments[node] + 1]) {
      Group group = group(compartments[node], new int[infectious.size()]);
      for (int k = 0; k < graph.degree(node); k++) {
        int kind = kinds[compartments[graph.neighbour(node, k)] + 1];
        group = kind < 0 ? group : adjacent(group, kind, 1);
      }
      join(node, group);
    }
  }

  void move(int node, int to) {
    int lost = kinds[compartments[node] + 1];
    int gained = kinds[to + 1];
    compartments[node] = (short) to;
    leave(node);
    enrol(node);
    for (int k = 0, degree = lost == gained ? 0 : graph.degree(node); k < degree; k++) {
      int neighbour = graph.neighbour(node, k);
      Group group = groups[neighbour];
      if (group != null) {
        group = lost < 0 ? group : adjacent(group, lost, -1);
        leave(neighbour);
        join(neighbour, gained < 0 ? group : adjacent(group, gained, 1));
      }
    }
  }

  /** A random one of a grouped node's neighbours in an infectious compartment, if it has any. */
  int neighbourIn(int node, int compartment, UniformRandomProvider random) {
    int kind = kinds[compartment + 1];
    int count = kind < 0 ? 0 : requireNonNull(groups[node]).seen[kind];
    for (int k = 0, skipped = count == 0 ? -1 : random.nextInt(count); skipped >= 0; k++) {
      if (compartments[graph.neighbour(node, k)] == compartment && skipped-- == 0) {
        return graph.neighbour(node, k);
      }
    }
    return Roster.NONE;
  }

  private Group adjacent(Group group, int kind, int step) {
    int slot = 2 * kind + (step + 1) / 2;
    Group found = group.adjacent[slot];
    if (found == null) {
      int[] seen = group.seen.clone();
      seen[kind] += step;
      found = group(group.compartment, seen);
      group.adjacent[slot] = found;
    }
    return found;
  }

  private Group group(int compartment, int[] seen) {
    List<Integer> key = new ArrayList<>(seen.length + 1);
    key.add(compartment);
    for (int count : seen) {
      key.add(count);
    }
    return known.computeIfAbsent(key, unused -> new Group(compartment, seen, flows));
  }

  private void join(int node, Group group) {
    if (group.nodes.size() == 0) {
      group.activeIndex = active.size();
      active.add(group);
    }
    groups[node] = group;
    group.nodes.add(node, positions);
  }

  private void leave(int node) {
    Group group = groups[node];
    if (group != null) {
      groups[node] = null;
      group.nodes.remove(node, positions);
      if (group.nodes.size() == 0) {
        Group last = active.get(active.size() - 1);
        last.activeIndex = group.activeIndex;
        active.set(group.activeIndex, last);
        active.remove(active.size() - 1);
      }
    }
  }
}
