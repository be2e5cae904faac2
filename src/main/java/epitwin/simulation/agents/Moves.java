package epitwin.simulation.agents;

import epitwin.simulation.counts.EventBatch;

/** For each event of a batch, the slots that it touches. */
final class Moves {
  /** The slot of the individual whom it befalls. */
  final int[] chosen = new int[EventBatch.CAPACITY];

  /** The last slot of the source, whose record fills the hole. */
  final int[] lasts = new int[EventBatch.CAPACITY];

  final int[] targets = new int[EventBatch.CAPACITY];

  /** The size that the event met in its roster among {@link InfectorSampler#rostersByFlow}. */
  final int[] suspects = new int[EventBatch.CAPACITY];

  /** The infector's slot, or {@link Rosters#NO_SLOT}. */
  final int[] causes = new int[EventBatch.CAPACITY];
}
