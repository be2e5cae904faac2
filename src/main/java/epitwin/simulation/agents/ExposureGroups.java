package epitwin.simulation.agents;

import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network's susceptible nodes, grouped by compartment and by their numbers of infectious
 * neighbours. Members of a group share their hazards, so a draw needs only the occupied groups.
 */
final class ExposureGroups {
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

    private int[] members = new int[FEWEST_CELLS];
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
      return members[UniformIndex.below(size, bits)];
    }
  }

  private static final int NONE = -1;
  private static final int FEWEST_CELLS = 4;

  /** About what a group costs beside its members, in cells of an int array. */
  private static final int CELLS_OF_A_GROUP = 100;

  private static final int SPARE_CELLS = 1 << 20;

  private final int flows;
  private final Map<List<Integer>, Group> known = new HashMap<>();
  private final BitSet numbersInUse = new BitSet();
  private Group[] byNumber = new Group[16];
  private int[] occupiedNumbers = new int[16];
  private int occupied;

  /** For each node, side by side on one cache line: its group's number, and its index there. */
  private int[] memberships = {};

  private long cellsSinceTidying;

  ExposureGroups(int flows) {
    this.flows = flows;
  }

  /** Leaves so many nodes in no group, and the groups without bounds. */
  void clear(int nodes) {
    memberships = memberships.length == 2 * nodes ? memberships : new int[2 * nodes];
    Arrays.fill(memberships, NONE);
    for (Group group : known.values()) {
      group.size = 0;
      Arrays.fill(group.versions, 0);
    }
    occupied = 0;
  }

  /** The number of groups that have members. */
  int occupied() {
    return occupied;
  }

  /** One of the groups that have members. */
  Group get(int rank) {
    return byNumber[occupiedNumbers[rank]];
  }

  /** 1 for a node that is in a group and otherwise 0, for counting without a branch. */
  int holds(int node) {
    return Branchless.oneUnlessNegative(memberships[groupCell(node)]);
  }

  Group of(int node) {
    return byNumber[memberships[groupCell(node)]];
  }

  /** A group, which stays valid until the next {@link #tidy}. */
  Group find(int compartment, int[] seen) {
    return known.computeIfAbsent(
        IntStream.concat(IntStream.of(compartment), Arrays.stream(seen)).boxed().toList(),
        key -> create(compartment, seen));
  }

  private Group create(int compartment, int[] seen) {
    int number = numbersInUse.nextClearBit(0);
    numbersInUse.set(number);
    if (number == byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, 2 * number);
      occupiedNumbers = Arrays.copyOf(occupiedNumbers, 2 * number);
    }
    cellsSinceTidying += CELLS_OF_A_GROUP;
    byNumber[number] = new Group(number, compartment, seen, flows);
    return byNumber[number];
  }

  /** The group that sees one more or one fewer of a kind; the same one for a kind below 0. */
  Group adjacent(Group group, int kind, int step) {
    if (kind < 0) {
      return group;
    }
    int side = 2 * kind + (step + 1) / 2;
    Group found = group.adjacent[side];
    if (found == null) {
      int[] seen = group.seen.clone();
      seen[kind] += step;
      found = find(group.compartment, seen);
      group.adjacent[side] = found;
    }
    return found;
  }

  void join(int node, Group group) {
    if (group.size == 0) {
      group.rank = occupied;
      occupiedNumbers[occupied++] = group.number;
    } else if (group.size == group.members.length) {
      group.members = Arrays.copyOf(group.members, 2 * group.size);
      cellsSinceTidying += group.size;
    }
    memberships[groupCell(node)] = group.number;
    memberships[indexCell(node)] = group.size;
    group.members[group.size++] = node;
  }

  /** Takes a node out of its group, and returns that. */
  Group leave(int node) {
    Group group = of(node);
    int last = group.members[--group.size];
    int position = memberships[indexCell(node)];
    group.members[position] = last;
    memberships[indexCell(last)] = position;
    memberships[groupCell(node)] = NONE;
    if (group.size == 0) {
      Group moved = get(--occupied);
      moved.rank = group.rank;
      occupiedNumbers[group.rank] = moved.number;
    }
    return group;
  }

  /**
   * Forgets the empty groups once they take much memory, as on a dense graph, where nodes keep
   * moving on to new ones. A group that sees no case stays.
   */
  void tidy() {
    if (cellsSinceTidying > SPARE_CELLS + 4L * memberships.length) {
      cellsSinceTidying = 0;
      known
          .values()
          .removeIf(
              group -> group.size == 0 && Arrays.stream(group.seen).anyMatch(count -> count > 0));
      numbersInUse.clear();
      byNumber = new Group[byNumber.length];
      for (Group group : known.values()) {
        numbersInUse.set(group.number);
        byNumber[group.number] = group;
        Arrays.fill(group.adjacent, null);
        group.members = Arrays.copyOf(group.members, Math.max(FEWEST_CELLS, group.size));
      }
    }
  }

  /** Who is in which group follows from the population; their order does not. */
  void save(Archive archive) {
    archive.put("order", membersInOrder());
  }

  private int[] membersInOrder() {
    return IntStream.range(0, occupied)
        .flatMap(rank -> Arrays.stream(get(rank).members, 0, get(rank).size))
        .toArray();
  }

  void restore(Archive archive) {
    int[] order = archive.ints("order");
    archive.require(
        Arrays.equals(
            Arrays.stream(order).sorted().toArray(),
            Arrays.stream(membersInOrder()).sorted().toArray()),
        "order");
    known.values().forEach(group -> group.size = 0);
    occupied = 0;
    for (int node : order) {
      join(node, of(node));
    }
  }

  private static int groupCell(int node) {
    return 2 * node;
  }

  private static int indexCell(int node) {
    return 2 * node + 1;
  }
}
