package epitwin.model;

/** How many random runs to make from each start, and with what. */
public record EnsembleSettings(int runs, long seed, Engine engine) {
  /** The ways to simulate a run. */
  public enum Engine {
    /** Individuals with identity, exact in continuous time. */
    AGENTS,
    /** The same runs without the individuals. */
    COUNTS,
    /** Counts in leaps of many events, which is approximate. */
    TAU_LEAP
  }
}
