package epitwin.simulation.counts;

/** Gillespie's direct method (1977) for one model. */
interface EventLoop {
  /**
   * Fills the batch with events, stopping when it is full or the next would come after {@code
   * until}. A doubtful candidate ends the batch too.
   *
   * @return false if it stopped instead at a rate that is negative or not finite
   */
  boolean run(LoopState state, double until);
}
