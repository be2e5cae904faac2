package epitwin.agents;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.network.Graph;
import epitwin.storage.Archive;
import java.util.Arrays;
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

    // For each flow, bounds on a member's hazard, and the version of the box that they are for.
    final double[] least;
    final double[] most;
    final long[] versions;

    private final int number;

    /** For each kind of infectious neighbour, the groups with one fewer and one more. */
    private final @Nullable Group[] adjacent;

    private int[] members = new int[4];
    private int size;
    private int rank;

    private Group(int number, int compartment, int[] seen, int flows) {
      this.number = number;
      this.compartment = compartment;
      this.seen = seen;
      least = new double[flows];
      most = new double[flows];
      versions = new long[flows];
      adjacent = new Group[2 * seen.length];
    }

    int size() {
      return size;
    }

    int any(long bits) {
      return members[Picks.below(size, bits)];
    }
  }

  /** The group number of a node that cannot be infected, and the kind of one that cannot infect. */
  private static final int NONE = -1;

  private final int flows;

  // By compartment plus 1: its index among the infectious ones, and its group that sees no case.
  private final int[] kinds;
  private final int[] unexposed;

  private Graph graph;

  // By node. Like the groups, they are kept from run to run.
  private short[] compartments = {};

  /** Side by side, so that one cache line has both: its group's number, and its index there. */
  private int[] memberships = {};

  private final Map<List<Integer>, Group> known = new HashMap<>();
  private Group[] groups = new Group[16];
  private int[] occupiedNumbers = new int[16];
  private int occupied;
  private int[] scratch = {};

  Neighbourhoods(Model model, List<Integer> infectious, Graph graph) {
    this.graph = graph;
    flows = model.flows().size();
    kinds = IntStream.range(Population.VACANT, model.size()).map(infectious::indexOf).toArray();
    unexposed = new int[model.size() + 1];
    Arrays.fill(unexposed, NONE);
    for (Flow flow : model.flows()) {
      if (model.isInfection(flow) && !flow.isBirth()) {
        unexposed[flow.from() + 1] = group(flow.from(), new int[infectious.size()]).number;
      }
    }
  }

  /** Starts afresh, with a population whose places are the graph's nodes. */
  void populate(Graph drawn, Population population) {
    graph = drawn;
    if (compartments.length != graph.nodes()) {
      compartments = new short[graph.nodes()];
      memberships = new int[2 * graph.nodes()];
    }
    empty();
    known.values().forEach(group -> Arrays.fill(group.versions, 0));
    for (int node = 0; node < compartments.length; node++) {
      compartments[node] = (short) population.compartmentAt(node);
      memberships[2 * node] = unexposed[compartments[node] + 1];
      if (memberships[2 * node] != NONE) {
        join(node, groupOf(node));
      }
    }
    for (int node = 0; node < compartments.length; node++) {
      tellNeighbours(node, NONE, kinds[compartments[node] + 1]);
    }
  }

  /** The number of groups that have members. */
  int occupied() {
    return occupied;
  }

  /** One of the groups that have members. */
  Group get(int rank) {
    return groups[occupiedNumbers[rank]];
  }

  /** Who is in which group follows from the population; their order does not. */
  void exchange(Archive archive) {
    int[] present =
        IntStream.range(0, occupied)
            .flatMap(rank -> Arrays.stream(get(rank).members, 0, get(rank).size))
            .toArray();
    int[] order = archive.ints("order", present);
    archive.require(
        Arrays.equals(
            Arrays.stream(order).sorted().toArray(), Arrays.stream(present).sorted().toArray()),
        "order");
    empty();
    for (int node : order) {
      join(node, groupOf(node));
    }
  }

  private void empty() {
    known.values().forEach(group -> group.size = 0);
    occupied = 0;
  }

  void move(int node, int to) {
    int lost = kinds[compartments[node] + 1];
    compartments[node] = (short) to;
    if (memberships[2 * node] != NONE) {
      leave(node, groupOf(node));
      memberships[2 * node] = NONE;
    }
    if (unexposed[to + 1] != NONE) {
      enrol(node, groups[unexposed[to + 1]]);
    }
    tellNeighbours(node, lost, kinds[to + 1]);
  }

  /** A random one of a grouped node's neighbours in an infectious compartment, if it has any. */
  int neighbourIn(int node, int compartment, UniformRandomProvider random) {
    int kind = kinds[compartment + 1];
    int count = kind == NONE ? 0 : groupOf(node).seen[kind];
    if (count == 0) {
      return Rosters.NO_PLACE;
    }
    int found = 0;
    for (int k = 0, degree = fetchNeighbours(node); k < degree; k++) {
      int neighbour = scratch[k];
      scratch[found] = neighbour;
      found += compartments[neighbour] == compartment ? 1 : 0;
    }
    return scratch[Picks.below(count, random.nextLong())];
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
      group = adjacent(group, kinds[compartments[scratch[k]] + 1], 1);
    }
    join(node, group);
  }

  /** Regroups the neighbours of a node that has turned from one kind into another. */
  private void tellNeighbours(int node, int lost, int gained) {
    if (lost == gained) {
      return;
    }
    int degree = fetchNeighbours(node);
    // Which neighbours are at risk cannot be predicted, so they are sifted without a branch.
    int count = 0;
    for (int k = 0; k < degree; k++) {
      int neighbour = scratch[k];
      scratch[count] = neighbour;
      count += ~memberships[2 * neighbour] >>> 31;
    }
    for (int k = 0; k < count; k++) {
      Group group = groupOf(scratch[k]);
      leave(scratch[k], group);
      join(scratch[k], adjacent(adjacent(group, lost, -1), gained, 1));
    }
  }

  private Group groupOf(int node) {
    return groups[memberships[2 * node]];
  }

  private Group adjacent(Group group, int kind, int step) {
    if (kind == NONE) {
      return group;
    }
    int side = 2 * kind + (step + 1) / 2;
    Group found = group.adjacent[side];
    if (found == null) {
      int[] seen = group.seen.clone();
      seen[kind] += step;
      found = group(group.compartment, seen);
      group.adjacent[side] = found;
    }
    return found;
  }

  private Group group(int compartment, int[] seen) {
    List<Integer> key =
        IntStream.concat(IntStream.of(compartment), Arrays.stream(seen)).boxed().toList();
    int number = known.size();
    if (number == groups.length) {
      groups = Arrays.copyOf(groups, 2 * number);
      occupiedNumbers = Arrays.copyOf(occupiedNumbers, 2 * number);
    }
    Group group = known.computeIfAbsent(key, unused -> new Group(number, compartment, seen, flows));
    groups[group.number] = group;
    return group;
  }

  private void join(int node, Group group) {
    if (group.size == 0) {
      group.rank = occupied;
      occupiedNumbers[occupied++] = group.number;
    } else if (group.size == group.members.length) {
      group.members = Arrays.copyOf(group.members, 2 * group.size);
    }
    memberships[2 * node] = group.number;
    memberships[2 * node + 1] = group.size;
    group.members[group.size++] = node;
  }

  private void leave(int node, Group group) {
    int last = group.members[--group.size];
    int position = memberships[2 * node + 1];
    group.members[position] = last;
    memberships[2 * last + 1] = position;
    if (group.size == 0) {
      Group moved = get(--occupied);
      moved.rank = group.rank;
      occupiedNumbers[group.rank] = moved.number;
    }
  }
}
