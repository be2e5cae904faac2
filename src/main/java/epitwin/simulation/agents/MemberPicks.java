package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Random members of each compartment, by {@link Picks}. */
final class MemberPicks {
  private final Rosters rosters;
  private final Lookahead lookahead;
  private final Picks[] picks;
  private final int[] places = new int[Picks.AT_ONCE];

  MemberPicks(Rosters rosters, int compartments, Lookahead lookahead) {
    this.rosters = rosters;
    this.lookahead = lookahead;
    picks =
        IntStream.range(0, compartments)
            .mapToObj(compartment -> new Picks(indices -> read(rosters.of(compartment), indices)))
            .toArray(Picks[]::new);
  }

  /** {@link Rosters#NO_SLOT} if the compartment is empty. */
  int anySlot(int compartment, RandomStream random) {
    Rosters.Roster roster = rosters.of(compartment);
    return roster.size() == 0
        ? Rosters.NO_SLOT
        : roster.slot((int) picks[compartment].next(roster.size(), random));
  }

  void forget() {
    Arrays.stream(picks).forEach(Picks::forget);
  }

  void save(Archive archive) {
    IntStream.range(0, picks.length).forEach(i -> picks[i].save(archive.part(String.valueOf(i))));
  }

  void restore(Archive archive) {
    IntStream.range(0, picks.length)
        .forEach(i -> picks[i].restore(archive.part(String.valueOf(i))));
  }

  private long read(Rosters.Roster roster, long[] indices) {
    for (int k = 0; k < places.length; k++) {
      places[k] = roster.slot((int) indices[k]);
    }
    // A loop that only reads has the most misses under way.
    for (int k = 0; k < places.length; k++) {
      places[k] = rosters.place(places[k]);
    }
    return lookahead.expect(places, places.length);
  }
}
