package epitwin.equations.theorems;

import epitwin.base.text.Numbers;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The test of Li and Muldowney (1996) on (S, E, I). With P = diag(1, E/I, E/I) and J[2] the second
 * additive compound of the Jacobian, it averages over time a bound on the Lozinskii measure of B =
 * P' P^-1 + P J[2] P^-1, in the norm max(|u|, |v| + |w|).
 */
final class LiMuldowney {
  private static final double HORIZON = 400;
  private static final int POINTS = 1000;

  private LiMuldowney() {}

  /** The worst average over the starts that have cases; empty if none has. */
  static List<Evidence> test(TheoremContext setting) {
    OptionalDouble worst =
        setting.scenario().starts().stream()
            .mapToDouble(start -> average(setting.field(), start))
            .filter(Double::isFinite)
            .max();
    return worst.stream()
        .mapToObj(
            average ->
                new Evidence(
                    "Li-Muldowney test",
                    "The bound averages "
                        + Numbers.rounded(average, 3)
                        + " up to time "
                        + Numbers.brief(HORIZON)
                        + (average < 0
                            ? ", which speaks for global stability."
                            : ", which is inconclusive."),
                    average,
                    average < 0,
                    List.of()))
        .toList();
  }

  private static double average(VectorField field, State start) {
    // P is singular while E or I is 0, so such a start is judged from a little later.
    double from = start.get(1) > 0 && start.get(2) > 0 ? 0 : 1;
    double[] times =
        IntStream.rangeClosed(-1, POINTS)
            .mapToDouble(i -> i < 0 ? 0 : from + (HORIZON - from) * i * i / POINTS / POINTS)
            .distinct()
            .toArray();
    Trajectory path = Ode.solve(field, start, times);
    double[] bounds = path.map(state -> bound(field, state));
    double integral = 0;
    for (int row = from > 0 ? 2 : 1; row < times.length; row++) {
      integral += (times[row] - times[row - 1]) * (bounds[row] + bounds[row - 1]) / 2;
    }
    return integral / (HORIZON - from);
  }

  private static double bound(VectorField field, double[] state) {
    double[][] j = field.jacobian(0, state);
    double[] slope = field.derivative(0, state);
    double ratio = state[1] / state[2];
    double drift = slope[1] / state[1] - slope[2] / state[2];
    double first = j[0][0] + j[1][1] + Math.max(Math.abs(j[1][2]), Math.abs(j[0][2])) / ratio;
    double block =
        Math.max(j[0][0] + j[2][2] + Math.abs(j[1][0]), j[1][1] + j[2][2] + Math.abs(j[0][1]));
    return Math.max(first, drift + block + ratio * (Math.abs(j[2][1]) + Math.abs(j[2][0])));
  }
}
