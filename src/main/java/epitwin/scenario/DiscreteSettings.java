package epitwin.scenario;

/** The discrete map: its method, and the length of its step. */
public record DiscreteSettings(Method method, double step) {
  /** The ways to turn the rates into a map. */
  public enum Method {
    /** x' = x + h f(x'), which stays non-negative at any step. */
    BACKWARD_EULER,
    /** x' = x + h f(x). */
    FORWARD_EULER
  }
}
