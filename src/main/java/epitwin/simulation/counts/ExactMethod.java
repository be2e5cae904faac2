package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.model.Model;

/** A way to fire a process's events one by one, with their true chances. */
sealed interface ExactMethod permits DirectMethod, Thinning {
  /** Comes before a new run, which must not depend on the one before. */
  void forgetTuning();

  /** Starts afresh after the parameters or the counts have changed from outside. */
  void restart(Model parameters);

  /** Puts events up to {@code until} in an empty batch, and says whether more may come. */
  boolean run(double until);

  /** From the same method for the same model. */
  void copyFrom(ExactMethod other);

  /** Into the archive of its process. */
  void save(Archive process);

  /** For a process that had these parameters, and had reached a time. */
  void restore(Archive process, Model parameters, double now);
}
