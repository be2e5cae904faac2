package epitwin.equations.solvers;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.model.DiscreteSettings.Method;
import epitwin.model.Notation;
import epitwin.model.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model in discrete time, by Euler's backward or forward rule. */
public final class DiscreteMap {
  /** A step that lands on 0 may miss it by this share of the amount that it started from. */
  private static final double ROUNDING = 1e-12;

  private final VectorField field;
  private final Method method;
  private final int n;
  private final Map<Integer, Underflow> underflows = new LinkedHashMap<>();

  private DiscreteMap(VectorField field, Method method) {
    this.field = field;
    this.method = method;
    this.n = field.model().size();
  }

  /**
   * The orbit of {@code start}, with one step from each of the {@code times} to the next.
   *
   * @throws ComputationException if a step has no result that is free of negative amounts
   */
  public static Trajectory iterate(VectorField field, Method method, State start, double[] times) {
    if (method == Method.BACKWARD_EULER && field.model().isLarge()) {
      throw new ComputationException(
          "Backward Euler would take too long for "
              + Numbers.grouped(field.model().size())
              + " compartments in strata. Forward Euler has no such limit.");
    }
    DiscreteMap map = new DiscreteMap(field, method);
    double[][] rows = new double[times.length][];
    rows[0] = Arrays.copyOf(start.toArray(), field.model().width());
    for (int row = 1; row < times.length; row++) {
      rows[row] = map.step(rows[row - 1], times[row - 1], times[row]);
    }
    return new Trajectory(times.clone(), rows, row -> field, map.underflows.values(), List.of());
  }

  private double[] step(double[] row, double from, double to) {
    double h = to - from;
    double[] state = Arrays.copyOf(row, n);
    double[] rates;
    double[] next;
    if (method == Method.BACKWARD_EULER) {
      next =
          BackwardEuler.step(field, to, state, h)
              .orElseThrow(
                  () ->
                      new ComputationException(
                          "Backward Euler found no non-negative solution for the step to time "
                              + Numbers.brief(to)
                              + ", from "
                              + Notation.state(field.model(), state)
                              + "."));
      rates = field.checkedRates(to, next);
    } else {
      rates = field.checkedRates(from, state);
      next = forward(state, Vectors.plus(state, h, field.net(rates)), to);
    }
    return Vectors.concatenate(
        Underflow.flushed(field, to, state, next, underflows),
        Vectors.plus(
            Arrays.copyOfRange(row, n, row.length), h, Arrays.copyOf(rates, row.length - n)));
  }

  private double[] forward(double[] state, double[] next, double time) {
    for (int i = 0; i < n; i++) {
      if (!(next[i] >= -ROUNDING * state[i] && Double.isFinite(next[i]))) {
        throw new ComputationException(
            "Forward Euler takes "
                + field.model().compartments().get(i)
                + " to "
                + Numbers.brief(next[i])
                + " at time "
                + Numbers.brief(time)
                + ", and a compartment cannot be negative.");
      }
    }
    return Vectors.nonNegative(next);
  }
}
