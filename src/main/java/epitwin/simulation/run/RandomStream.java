package epitwin.simulation.run;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The generator xoshiro256++ (Blackman and Vigna 2021), which can be reseeded and copied in place.
 * Samplers that were built on it therefore stay valid, and nothing is allocated.
 */
public final class RandomStream extends XoShiRo256PlusPlus {
  private static final int SCRAMBLING_ROUNDS = 3;

  private final RunAddress.Purpose purpose;

  /** The stream of the first run of seed 0, until it is reseeded. */
  public RandomStream(RunAddress.Purpose purpose) {
    super(0, 0, 0, 0);
    this.purpose = purpose;
    reseed(RunAddress.first(0));
  }

  /**
   * The 256 bits of state become a one-to-one scrambling of the address and the purpose. So no two
   * streams share a state, and neighbouring seeds have nothing in common.
   */
  public void reseed(RunAddress address) {
    state0 = address.seed();
    state1 = address.start();
    state2 = address.run();
    state3 = purpose.code();
    for (int step = 0; step < 4 * SCRAMBLING_ROUNDS; step += 4) {
      state0 += splitMix(state3 + step);
      state1 += splitMix(state0 + step + 1);
      state2 += splitMix(state1 + step + 2);
      state3 += splitMix(state2 + step + 3);
    }
    resetCachedState();
  }

  /** The next so many longs, in a loop that keeps the state in registers. */
  public void fill(long[] bits, int count) {
    long a = state0;
    long b = state1;
    long c = state2;
    long d = state3;
    for (int k = 0; k < count; k++) {
      bits[k] = Long.rotateLeft(a + d, 23) + a;
      long shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = Long.rotateLeft(d, 45);
    }
    state0 = a;
    state1 = b;
    state2 = c;
    state3 = d;
  }

  /** Continues as {@code other} will, in all draws of longs and doubles. */
  public void copyFrom(RandomStream other) {
    state0 = other.state0;
    state1 = other.state1;
    state2 = other.state2;
    state3 = other.state3;
    resetCachedState();
  }

  /** Writes the four words of its state, so many cells apart. */
  public void store(long[] words, int first, int stride) {
    words[first] = state0;
    words[first + stride] = state1;
    words[first + 2 * stride] = state2;
    words[first + 3 * stride] = state3;
  }

  /** Continues from a state that was stored. */
  public void load(long[] words, int first, int stride) {
    state0 = words[first];
    state1 = words[first + stride];
    state2 = words[first + 2 * stride];
    state3 = words[first + 3 * stride];
    resetCachedState();
  }

  /** The first output of SplitMix64 (Steele, Lea and Flood 2014), without an object for it. */
  private static long splitMix(long seed) {
    long bits = seed + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
