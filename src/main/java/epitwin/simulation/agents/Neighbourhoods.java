package epitwin.simulation.agents;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.simulation.agents.ExposureGroups.Group;
import epitwin.simulation.network.Graph;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each node of a network in the one of the {@link ExposureGroups} that fits its neighbours.
 * An event regroups only the neighbours of one node.
 */
final class Neighbourhoods {
  private static final int NOT_INFECTIOUS = -1;

  private final ExposureGroups groups;

  // By compartment plus 1: its index among the infectious ones, and, if it can be infected, its
  // group that sees no case.
  private final int[] kinds;
  private final @Nullable Group[] unexposed;

  private Graph graph;
  private short[] compartments = {};
  private int[] scratch = {};

  Neighbourhoods(Model model, List<Integer> infectious, Graph graph, ExposureGroups groups) {
    this.graph = graph;
    this.groups = groups;
    kinds = IntStream.range(Population.VACANT, model.size()).map(infectious::indexOf).toArray();
    unexposed = new Group[model.size() + 1];
    for (Flow flow : model.flows()) {
      if (model.isInfection(flow) && !flow.isBirth()) {
        unexposed[flow.from() + 1] = groups.find(flow.from(), new int[infectious.size()]);
      }
    }
  }

  /** Starts afresh, with a population whose places are the graph's nodes. */
  void populate(Graph drawn, Population population) {
    graph = drawn;
    compartments = compartments.length == graph.nodes() ? compartments : new short[graph.nodes()];
    groups.clear(graph.nodes());
    for (int node = 0; node < compartments.length; node++) {
      compartments[node] = (short) population.compartmentAt(node);
      Group alone = unexposed[compartments[node] + 1];
      if (alone != null) {
        groups.join(node, alone);
      }
    }
    for (int node = 0; node < compartments.length; node++) {
      tellNeighbours(node, NOT_INFECTIOUS, kinds[compartments[node] + 1]);
    }
  }

  void move(int node, int to) {
    int lost = kinds[compartments[node] + 1];
    compartments[node] = (short) to;
    if (groups.holds(node) > 0) {
      groups.leave(node);
    }
    Group alone = unexposed[to + 1];
    if (alone != null) {
      enrol(node, alone);
    }
    tellNeighbours(node, lost, kinds[to + 1]);
  }

  /** A random one of a grouped node's neighbours in an infectious compartment, if it has any. */
  int neighbourIn(int node, int compartment, UniformRandomProvider random) {
    int kind = kinds[compartment + 1];
    if (kind == NOT_INFECTIOUS || groups.of(node).seen[kind] == 0) {
      return Rosters.NO_PLACE;
    }
    int found = 0;
    for (int k = 0, degree = fetchNeighbours(node); k < degree; k++) {
      int neighbour = scratch[k];
      scratch[found] = neighbour;
      found += compartments[neighbour] == compartment ? 1 : 0;
    }
    return scratch[UniformIndex.below(found, random.nextLong())];
  }

  /** Puts a node's neighbours in the scratch array, and returns their number. */
  private int fetchNeighbours(int node) {
    int degree = graph.degree(node);
    scratch = scratch.length < degree ? new int[degree] : scratch;
    graph.copyNeighbours(node, scratch);
    return degree;
  }

  private void enrol(int node, Group alone) {
    Group group = alone;
    for (int k = fetchNeighbours(node) - 1; k >= 0; k--) {
      group = groups.adjacent(group, kinds[compartments[scratch[k]] + 1], 1);
    }
    groups.join(node, group);
  }

  /** Regroups the neighbours of a node that has turned from one kind into another. */
  private void tellNeighbours(int node, int lost, int gained) {
    if (lost == gained) {
      return;
    }
    // Which neighbours are at risk cannot be predicted, so they are sifted without a branch.
    int count = 0;
    for (int k = 0, degree = fetchNeighbours(node); k < degree; k++) {
      int neighbour = scratch[k];
      scratch[count] = neighbour;
      count += groups.holds(neighbour);
    }
    for (int k = 0; k < count; k++) {
      Group left = groups.leave(scratch[k]);
      groups.join(scratch[k], groups.adjacent(groups.adjacent(left, lost, -1), gained, 1));
    }
    groups.tidy();
  }
}
