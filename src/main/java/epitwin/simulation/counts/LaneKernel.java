package epitwin.simulation.counts;

/**
 * One event for each of several runs at once, in the arrays of a {@link LaneLayout}. Lanes past the
 * last asked for may be overwritten.
 */
interface LaneKernel {
  /** Draws each lane's uniform number, and the bits for its next wait. */
  void draw(long[] words, long[] nextWords, double[] fixed, int lanes);

  /**
   * Writes all that the event changes but the wait, or marks the lane as {@link
   * LaneLayout#STOPPED}.
   */
  void fire(double[] before, double[] after, double[] fixed, long[] nextWords, int lanes);
}
