package epitwin.equations.theorems;

import java.util.List;

/**
 * Something computed along trajectories. It proves nothing, whichever way it comes out.
 *
 * @param value the figure that the finding quotes
 * @param curves a Lyapunov function's values from each start; empty for other evidence
 */
public record Evidence(
    String name, String finding, double value, boolean supportsStability, List<Curve> curves) {
  /** Values over time from one start, counted from 0. */
  public record Curve(int start, List<Double> times, List<Double> values) {}
}
