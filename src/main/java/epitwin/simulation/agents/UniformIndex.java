package epitwin.simulation.agents;

/** Uniform choices from random bits. */
final class UniformIndex {
  private UniformIndex() {}

  /**
   * Lemire's multiply-and-shift (2019). Uniform within one part in 2^33, without the branches of
   * rejection sampling. A bound of 0 gives 0.
   */
  static int below(int bound, long bits) {
    return (int) Math.multiplyHigh(bits >>> 1, 2L * bound);
  }
}
