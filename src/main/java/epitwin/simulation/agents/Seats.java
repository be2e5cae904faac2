package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.model.Contacts;
import epitwin.model.Model;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Seats a start's individuals on the nodes of a network. */
final class Seats {
  private Seats() {}

  /** The nodes of each compartment's members in turn, and then the empty ones. */
  static int[] deal(
      Contacts.Seating seating, Model model, long[] counts, int nodes, RandomStream random) {
    int[] shuffled = shuffled(nodes, random);
    if (seating.equals(Contacts.Seating.RANDOM)) {
      return shuffled;
    }
    BitSet taken = new BitSet();
    seating.seats().values().forEach(seats -> seats.forEach(taken::set));
    boolean byStratum = !seating.strata().isEmpty();
    int[] cursors = new int[model.strata().count()];
    IntStream.Builder dealt = IntStream.builder();
    for (int compartment = 0; compartment < counts.length; compartment++) {
      List<Integer> seats = seating.seats().getOrDefault(compartment, List.of());
      if (seats.size() > counts[compartment] || seats.stream().anyMatch(node -> node >= nodes)) {
        throw new ComputationException(
            "\"seats\" names nodes for "
                + model.compartments().get(compartment)
                + " that this start cannot fill. Name fewer, or start with more.");
      }
      seats.forEach(dealt::add);
      int stratum = byStratum ? model.stratumOf(compartment) : 0;
      for (long left = counts[compartment] - seats.size(); left > 0; cursors[stratum]++) {
        if (cursors[stratum] == nodes) {
          throw new ComputationException(
              "The network has too few nodes of the right stratum for "
                  + model.compartments().get(compartment)
                  + ". Start with fewer there.");
        }
        int node = shuffled[cursors[stratum]];
        if (!taken.get(node)
            && (!byStratum
                || (node < seating.strata().size() && seating.strata().get(node) == stratum))) {
          taken.set(node);
          dealt.add(node);
          left--;
        }
      }
    }
    Arrays.stream(shuffled).filter(node -> !taken.get(node)).forEach(dealt::add);
    return dealt.build().toArray();
  }

  /** Fisher and Yates's shuffle, inside out. */
  private static int[] shuffled(int nodes, RandomStream random) {
    int[] order = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      int other = UniformIndex.below(node + 1, random.nextLong());
      order[node] = order[other];
      order[other] = node;
    }
    return order;
  }
}
