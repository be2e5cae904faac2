package epitwin.simulation.run;

/**
 * Names one run, and so its random numbers.
 *
 * @param start counted from 0
 * @param run counted from 0
 */
public record RunAddress(long seed, int start, int run) {
  /** Each use has a stream of its own, so that none shifts the numbers of another. */
  public enum Purpose {
    EVENTS(1),
    IDENTITIES(2),
    GRAPH(3),
    DESIGN(4),
    INFECTIOUS_COMPARTMENTS(5),
    INFECTORS(6),
    RULES(7);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }

    int code() {
      return code;
    }
  }

  /** The first run from the first start. */
  public static RunAddress first(long seed) {
    return new RunAddress(seed, 0, 0);
  }

  /** So many runs on, from the same start. */
  public RunAddress later(int runs) {
    return new RunAddress(seed, start, run + runs);
  }

  /** A fresh generator for one purpose. */
  public RandomStream stream(Purpose purpose) {
    RandomStream stream = new RandomStream(purpose);
    stream.reseed(this);
    return stream;
  }

  @Override
  public String toString() {
    return "Run " + (run + 1) + " of start " + (start + 1);
  }
}
