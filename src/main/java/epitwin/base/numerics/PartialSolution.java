package epitwin.base.numerics;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/** A solution in the making: the rows found so far, and the point reached. */
final class PartialSolution {
  /** A share of the time that is too short to show in a result, yet far above its rounding. */
  private static final double INSTANT = 1e-10;

  private final OdeSystem system;
  private final double[] times;
  private final double[][] rows;
  private int filled = 1;
  private double time;
  private double[] point;

  PartialSolution(OdeSystem system, double[] start, double[] times) {
    this.system = system;
    this.times = times;
    this.rows = new double[times.length][];
    this.time = times[0];
    this.point = start.clone();
    rows[0] = start.clone();
  }

  double time() {
    return time;
  }

  double[] point() {
    return point;
  }

  double end() {
    return times[times.length - 1];
  }

  /** A time so short that what happens within it counts as a jump. */
  double instant() {
    return INSTANT * Math.max(end() - times[0], Math.abs(end()));
  }

  double nextTime() {
    return times[filled];
  }

  boolean isComplete() {
    return filled == times.length;
  }

  double[][] rows() {
    return rows;
  }

  /**
   * Moves on to a later time, taking the rows on the way from {@code solution}.
   *
   * @return whether the system has corrected the point reached
   */
  boolean advance(double later, DoubleFunction<double[]> solution) {
    while (!isComplete() && nextTime() <= later) {
      rows[filled] = solution.apply(nextTime());
      filled++;
    }
    time = later;
    double[] reached = solution.apply(later);
    point = system.accept(time, point, reached);
    return !Arrays.equals(point, reached);
  }
}
