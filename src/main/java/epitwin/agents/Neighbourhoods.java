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

  private final Graph graph;
  private final int flows;

  // By compartment plus 1: its index among the infectious ones, and its group that sees no case.
  private final int[] kinds;
  private final int[] unexposed;

  // By node.
  private final short[] compartments;
  private final int[] numbers;
  private final int[] positions;

  private final Map<List<Integer>, Group> known = new HashMap<>();
  private Group[] groups = new Group[16];
  private int[] occupiedNumbers = new int[16];
  private int occupied;
  private int[] affected = {};

  Neighbourhoods(Model model, List<Integer> infectious, Graph graph, Population population) {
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
    compartments = new short[graph.nodes()];
    numbers = new int[graph.nodes()];
    positions = new int[graph.nodes()];
    for (int node = 0; node < numbers.length; node++) {
      compartments[node] = (short) population.compartmentAt(node);
      numbers[node] = unexposed[compartments[node] + 1];
      if (numbers[node] != NONE) {
        join(node, groups[numbers[node]]);
      }
    }
    for (int node = 0; node < numbers.length; node++) {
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
    known.values().forEach(group -> group.size = 0);
    occupied = 0;
    for (int node : order) {
      join(node, groups[numbers[node]]);
    }
  }

  void move(int node, int to) {
    int lost = kinds[compartments[node] + 1];
    compartments[node] = (short) to;
    if (numbers[node] != NONE) {
      leave(node, groups[numbers[node]]);
      numbers[node] = NONE;
    }
    if (unexposed[to + 1] != NONE) {
      enrol(node, groups[unexposed[to + 1]]);
    }
    tellNeighbours(node, lost, kinds[to + 1]);
  }

  /** A random one of a grouped node's neighbours in an infectious compartment, if it has any. */
  int neighbourIn(int node, int compartment, UniformRandomProvider random) {
    int kind = kinds[compartment + 1];
    int count = kind == NONE ? 0 : groups[numbers[node]].seen[kind];
    if (count == 0) {
      return Rosters.NO_PLACE;
    }
    int k = -1;
    for (int left = Picks.below(count, random.nextLong()); left >= 0; ) {
      left -= compartments[graph.neighbour(node, ++k)] == compartment ? 1 : 0;
    }
    return graph.neighbour(node, k);
  }

  private void enrol(int node, Group alone) {
    Group group = alone;
    for (int k = 0, degree = graph.degree(node); k < degree; k++) {
      group = adjacent(group, kinds[compartments[graph.neighbour(node, k)] + 1], 1);
    }
    join(node, group);
  }

  /** Regroups the neighbours of a node that has turned from one kind into another. */
  private void tellNeighbours(int node, int lost, int gained) {
    if (lost == gained) {
      return;
    }
    int degree = graph.degree(node);
    affected = affected.length < degree ? new int[degree] : affected;
    // Which neighbours are at risk cannot be predicted, so they are sifted without a branch.
    int count = 0;
    for (int k = 0; k < degree; k++) {
      int neighbour = graph.neighbour(node, k);
      affected[count] = neighbour;
      count += ~numbers[neighbour] >>> 31;
    }
    for (int k = 0; k < count; k++) {
      Group group = groups[numbers[affected[k]]];
      leave(affected[k], group);
      join(affected[k], adjacent(adjacent(group, lost, -1), gained, 1));
    }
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
    numbers[node] = group.number;
    positions[node] = group.size;
    group.members[group.size++] = node;
  }

  private void leave(int node, Group group) {
    int last = group.members[--group.size];
    group.members[positions[node]] = last;
    positions[last] = positions[node];
    if (group.size == 0) {
      Group moved = get(--occupied);
      moved.rank = group.rank;
      occupiedNumbers[group.rank] = moved.number;
    }
  }
}
