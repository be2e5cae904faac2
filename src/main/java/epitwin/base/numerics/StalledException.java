package epitwin.base.numerics;

/** An integrator cannot get past a point. Only its caller can say what that means to the user. */
public final class StalledException extends RuntimeException {
  private final double time;
  private final double[] point;
  private final boolean outOfSteps;

  StalledException(PartialSolution trace, boolean outOfSteps) {
    super("The integrator stalled at " + trace.time());
    this.time = trace.time();
    this.point = trace.point().clone();
    this.outOfSteps = outOfSteps;
  }

  public double time() {
    return time;
  }

  /** The last point accepted. */
  public double[] point() {
    return point.clone();
  }

  /** Whether the steps were too many. If not, they became too short for time to pass. */
  public boolean isOutOfSteps() {
    return outOfSteps;
  }
}
