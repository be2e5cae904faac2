package epitwin.simulation.run;

import epitwin.base.storage.Archive;
import epitwin.model.Model;

/**
 * One random history of a scenario. Every stochastic engine offers this, and ensembles and sweeps
 * know no more. An instance belongs to one thread, and can be started again for another history.
 * The scenario's events happen by themselves as time passes.
 */
public interface Run {
  /** Begins afresh at time 0, after the events of that time, with the scenario's parameters. */
  void start(RunAddress address);

  /** The time that the run has reached. */
  double time();

  /**
   * Lives up to and through a later time. An exact run is the same wherever it pauses.
   *
   * @throws ComputationException if a rate is negative or not finite, or the population explodes
   */
  void advanceTo(double time);

  /** How many individuals are in a compartment now. */
  long count(int compartment);

  RunHistory history();

  /** The model with the parameters in force now. */
  Model parameters();

  /** Goes on from this moment with the parameters of a variant of the scenario's model. */
  void setParameters(Model parameters);

  /**
   * Becomes a copy of another run from the same engine and scenario. The copy has the same future
   * until one of the two is reseeded. Copying a run of counts allocates nothing.
   */
  void copyFrom(Run other);

  /**
   * Draws all further chances from the streams of another address. What has been decided stays,
   * which for agents includes the contact network and the own clocks that are already running.
   */
  void reseed(RunAddress streams);

  void save(Archive archive);

  /**
   * Becomes the run that was saved.
   *
   * @throws Archive.MismatchException if the archive is not from this engine and scenario
   */
  void restore(Archive archive);
}
