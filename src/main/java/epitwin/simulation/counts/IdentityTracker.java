package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.simulation.run.RunAddress;
import java.util.function.Consumer;

/** Follows a run's counts, and decides which individual each event befalls. */
public interface IdentityTracker extends Consumer<EventBatch> {
  /** Begins a run with so many individuals in each compartment. */
  void start(RunAddress address, Model parameters, long[] counts);

  void setParameters(Model parameters);

  void reseed(RunAddress streams);

  /** Moves individuals chosen at random, for one of the scenario's events. */
  void moveAny(Flow move, long count, double time);

  /** Moves the individual at a place, for a rule. */
  void moveOne(int place, Flow move, double time);

  void save(Archive archive);

  void restore(Archive archive, RunAddress address);
}
