package epitwin.model;

/**
 * The discrete map: its method, and the length of its step.
 *
 * @param requested false for the map that a scenario gets by default
 */
public record DiscreteSettings(Method method, double step, boolean requested) {
  public DiscreteSettings(Method method, double step) {
    this(method, step, true);
  }

  /** Backward Euler at the step of the output. */
  public static DiscreteSettings byDefault(TimeGrid time) {
    return new DiscreteSettings(Method.BACKWARD_EULER, time.step(), false);
  }

  /** The ways to turn the rates into a map. */
  public enum Method {
    /** x' = x + h f(x'), which stays non-negative at any step. */
    BACKWARD_EULER,
    /** x' = x + h f(x). */
    FORWARD_EULER
  }
}
