package epitwin.base.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The three-stage Radau IIA method: implicit, of order 5 and L-stable, with the error estimate of
 * Hairer and Wanner (1996). Newton's method takes a fresh Jacobian at each stage, which lets it
 * follow rules with kinks and steep ramps.
 */
final class Radau {
  private static final double RELATIVE_TOLERANCE = 2e-10;

  private static final double NEWTON_SHARE_OF_TOLERANCE = 0.01;
  private static final int MOST_ITERATIONS = 12;
  private static final int MOST_ATTEMPTS = 400_000;
  private static final int MOST_STALLED_ATTEMPTS = 3000;

  private static final int STAGES = 3;

  /** Progress is judged after each so many attempts at a step. */
  private static final int WINDOW = 60;

  /** A few units in the last place. */
  private static final double ROUNDING = 1e-15;

  /** A variable is noisy once it has spoiled this many attempts more than its usual share. */
  private static final double MOST_BLAME = 60;

  private static final double USUAL_SHARE = 0.15;

  private static final double ROOT6 = Math.sqrt(6);
  private static final double[] NODES = {(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1};
  private static final double[][] WEIGHTS = {
    {(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225},
    {(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225},
    {(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1.0 / 9}
  };
  private static final double[] ERROR_WEIGHTS = {
    -(13 + 7 * ROOT6) / 3, (-13 + 7 * ROOT6) / 3, -1.0 / 3
  };

  /** The real eigenvalue of the weights. */
  private static final double GAMMA = (6 + StrictMath.cbrt(81) - StrictMath.cbrt(9)) / 30;

  private final OdeSystem system;
  private final Tolerance tolerance;
  private double instant;
  private int attempts;

  /** For each variable, how many attempts it has lately spoiled. */
  private double[] blame = {};

  /** The variables that keep spoiling attempts, because rounding in their rates swamps them. */
  private final BitSet noisy = new BitSet();

  /** The variable with the largest error in the last norm taken. */
  private int worst;

  Radau(OdeSystem system, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
  }

  /** Goes on until the trace is complete, or its steps stay shorter than {@code worthwhile}. */
  void advance(PartialSolution trace, double worthwhile) {
    instant = trace.instant();
    blame = new double[trace.point().length];
    noisy.clear();
    double proposed = (trace.end() - trace.time()) * 1e-6;
    double longest = 0;
    int stalled = 0;
    for (int made = 1; !trace.isComplete(); made++) {
      stalled = trace.time() + proposed == trace.time() ? stalled + 1 : 0;
      if (stalled > MOST_STALLED_ATTEMPTS || proposed < Double.MIN_NORMAL) {
        throw new StalledException(trace, false);
      }
      if (++attempts > MOST_ATTEMPTS + trace.rows().length) {
        throw new StalledException(trace, true);
      }
      double[] before = trace.point();
      proposed = attempt(trace, proposed);
      judge(trace.point() == before);
      longest = Math.max(longest, proposed);
      if (made % WINDOW == 0) {
        if (longest < worthwhile && proposed > instant) {
          return;
        }
        longest = 0;
      }
    }
  }

  private void judge(boolean spoiled) {
    Arrays.setAll(blame, i -> Math.max(0, blame[i] - USUAL_SHARE));
    blame[worst] += spoiled ? 1 : 0;
    if (blame[worst] > MOST_BLAME) {
      noisy.set(worst);
    }
  }

  /** Takes a step if it is accurate enough, and returns the length to try next. */
  private double attempt(PartialSolution trace, double proposed) {
    double time = trace.time();
    double[] y = trace.point();
    boolean lands = proposed >= trace.nextTime() - time;
    double h = lands ? trace.nextTime() - time : proposed;
    double[][] stages = stages(time, y, h);
    if (stages == null) {
      return h / 2;
    }
    double[] next = Vectors.plus(y, 1, stages[STAGES - 1]);
    double error = error(time, y, h, stages, next);
    double factor =
        Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(5, 0.85 / Math.sqrt(Math.sqrt(error))));
    if (!(error <= 1)) {
      return h * factor;
    }
    // A step too short to move the clock still moves the state, which is how it enters a ramp.
    trace.advance(lands ? trace.nextTime() : time + h, unused -> next);
    return lands ? Math.max(proposed, h * factor) : h * factor;
  }

  /** Each stage's change from y, the last being the whole step's; null if Newton's method fails. */
  double @Nullable [][] stages(double time, double[] y, double h) {
    double[][] stages = new double[STAGES][y.length];
    int smallUpdates = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double update = improve(time, y, h, stages);
      if (!Double.isFinite(update)) {
        return null;
      }
      // One small update may only have reached the edge of a ramp.
      smallUpdates = update < NEWTON_SHARE_OF_TOLERANCE ? smallUpdates + 1 : 0;
      if (smallUpdates == 2) {
        return stages;
      }
    }
    return null;
  }

  /** One Newton iteration in place; returns the update's size against the tolerance. */
  private double improve(double time, double[] y, double h, double[][] stages) {
    double[][] residuals = new double[STAGES][];
    double[][][] jacobians = new double[STAGES][][];
    Arrays.setAll(residuals, s -> Vectors.times(-1, stages[s]));
    double[] floors = new double[y.length];
    for (int s = 0; s < STAGES; s++) {
      double[] point = Vectors.plus(y, 1, stages[s]);
      double[] slope = system.derivative(time + NODES[s] * h, point);
      jacobians[s] = system.jacobian(time + NODES[s] * h, point);
      raiseFloors(floors, magnitudes(y, point), slope, jacobians[s], h);
      for (int r = 0; r < STAGES; r++) {
        residuals[r] = Vectors.plus(residuals[r], h * WEIGHTS[r][s], slope);
      }
    }
    double[][] updates =
        solve(
            WEIGHTS,
            h,
            jacobians,
            residuals,
            magnitudes(y, Vectors.plus(y, 1, stages[STAGES - 1])));
    double largest = 0;
    for (int s = 0; s < STAGES; s++) {
      stages[s] = Vectors.plus(stages[s], 1, updates[s]);
      largest =
          Math.max(
              largest,
              norm(
                  Arrays.copyOf(updates[s], system.coupledVariables()),
                  magnitudes(y, Vectors.plus(y, 1, stages[s])),
                  floors));
    }
    return largest;
  }

  private double error(double time, double[] y, double h, double[][] stages, double[] next) {
    double[] slope = system.derivative(time, y);
    double[] defect = Vectors.times(GAMMA * h, slope);
    for (int s = 0; s < STAGES; s++) {
      defect = Vectors.plus(defect, GAMMA * ERROR_WEIGHTS[s], stages[s]);
    }
    double[] magnitudes = magnitudes(y, next);
    double[] floors = new double[y.length];
    List<double[][]> jacobians = List.of(system.jacobian(time, y), system.jacobian(time + h, next));
    raiseFloors(floors, magnitudes, slope, jacobians.get(0), h);
    raiseFloors(floors, magnitudes, Vectors.times(1 / h, stages[STAGES - 1]), jacobians.get(1), h);
    // The Jacobian damps the estimate of stiff parts. At a kink only one end may be stiff.
    double largest = 0;
    for (double[][] jacobian : jacobians) {
      double[][] damped =
          solve(
              new double[][] {{GAMMA}},
              h,
              new double[][][] {jacobian},
              new double[][] {defect},
              magnitudes);
      largest = Math.max(largest, norm(damped[0], magnitudes, floors));
    }
    return largest;
  }

  /** Solves u[r] - h sum over s of weights[r][s] J[s] u[s] = right[r]; NaN if singular. */
  private static double[][] solve(
      double[][] weights, double h, double[][][] jacobians, double[][] right, double[] magnitudes) {
    int n = jacobians[0][0].length;
    int size = weights.length * n;
    double[][] matrix = new double[size][size];
    double[] stacked = new double[size];
    double[] scales = new double[size];
    for (int row = 0; row < size; row++) {
      stacked[row] = right[row / n][row % n];
      scales[row] = magnitudes[row % n];
      for (int s = 0; s < weights.length; s++) {
        for (int j = 0; j < n; j++) {
          matrix[row][s * n + j] = -h * weights[row / n][s] * jacobians[s][row % n][j];
        }
      }
      matrix[row][row] += 1;
    }
    double[] coupled = Matrices.solve(matrix, stacked, scales);
    double[][] solution = right.clone();
    for (int s = 0; s < weights.length; s++) {
      double[] effect = Matrices.times(jacobians[s], Arrays.copyOfRange(coupled, s * n, s * n + n));
      for (int r = 0; r < weights.length; r++) {
        solution[r] = Vectors.plus(solution[r], h * weights[r][s], effect);
      }
    }
    for (int r = 0; r < weights.length; r++) {
      System.arraycopy(coupled, r * n, solution[r], 0, n);
    }
    return solution;
  }

  /**
   * Raises each variable's absolute tolerance to what one point of the step needs. A small
   * difference of large terms, such as 1 - S/K, is no more exact than their rounding.
   */
  private void raiseFloors(
      double[] floors, double[] magnitudes, double[] slope, double[][] jacobian, double h) {
    for (int i = 0; i < floors.length; i++) {
      double terms = 0;
      for (int j = 0; j < jacobian[i].length; j++) {
        terms += Math.abs(jacobian[i][j]) * magnitudes[j];
      }
      double damping = i < jacobian[i].length ? Math.abs(jacobian[i][i]) : 0;
      double rounding =
          noisy.get(i)
              ? tolerance.coarse()
              : Math.min(
                  tolerance.coarse(),
                  ROUNDING * terms / (1 / h + damping) / NEWTON_SHARE_OF_TOLERANCE);
      floors[i] =
          Math.max(
              floors[i], Math.max(rounding, tolerance.allowed(magnitudes[i], slope[i], instant)));
    }
  }

  private static double[] magnitudes(double[] before, double[] after) {
    double[] magnitudes = new double[before.length];
    Arrays.setAll(magnitudes, i -> Math.max(Math.abs(before[i]), Math.abs(after[i])));
    return magnitudes;
  }

  private double norm(double[] error, double[] magnitudes, double[] floors) {
    double[] shares = new double[error.length];
    Arrays.setAll(
        shares, i -> Math.abs(error[i]) / (floors[i] + RELATIVE_TOLERANCE * magnitudes[i]));
    worst = Vectors.indexOfLargest(shares);
    return Vectors.largest(shares);
  }
}
