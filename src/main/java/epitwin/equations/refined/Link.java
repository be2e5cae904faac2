package epitwin.equations.refined;

/**
 * A flow between two variables of a {@link LinkedSystem}. Either end may be {@link Flow#OUTSIDE}.
 *
 * @param flow the index of the model's flow that it comes from
 * @param timed whether that flow's own clock decides when it is taken, and not a hazard
 * @param carries whether a running clock goes on at the other end
 * @param counts whether it adds to that flow's total
 */
record Link(int from, int to, int flow, boolean timed, boolean carries, boolean counts) {
  /** One that an event takes. */
  static Link ofEvent(int from, int to, boolean carries) {
    return new Link(from, to, -1, false, carries, false);
  }
}
