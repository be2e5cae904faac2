package epitwin.counts;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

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
    INFECTORS(6);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }
  }

  /**
   * A fresh generator. Its 256 bits of state are a one-to-one scrambling of the address and the
   * purpose, so no two share a state, and neighbouring seeds have nothing in common.
   */
  public XoShiRo256PlusPlus stream(Purpose purpose) {
    long[] state = {seed, start, run, purpose.code};
    for (int i = 0; i < 3 * state.length; i++) {
      state[i % 4] += new SplitMix64(state[(i + 3) % 4] + i).nextLong();
    }
    return new XoShiRo256PlusPlus(state);
  }

  @Override
  public String toString() {
    return "Run " + (run + 1) + " of start " + (start + 1);
  }
}
