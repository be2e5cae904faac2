package epitwin.agents;

import epitwin.counts.EventBatch;
import epitwin.counts.RunAddress;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.storage.Archive;
import java.util.function.Consumer;

/** Decides whom each event befalls, and records it in the population. */
interface Identities extends Consumer<EventBatch> {
  /** Begins a run with so many individuals in each compartment. */
  void restart(RunAddress address, Model model, long[] counts);

  void setParameters(Model model);

  /** Moves individuals chosen at random, for one of the scenario's events. */
  void moveAny(Flow move, long count, double time);

  void exchange(Archive archive, RunAddress address);
}
