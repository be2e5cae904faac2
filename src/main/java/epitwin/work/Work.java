package epitwin.work;

import epitwin.storage.Archive;
import java.io.Serializable;

/** Numbered units that can be computed in any order, on any thread of any machine. */
public interface Work extends Serializable {
  long units();

  /** The same result wherever and whenever it is computed. */
  Archive compute(long unit);
}
