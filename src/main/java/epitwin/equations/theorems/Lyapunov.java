package epitwin.equations.theorems;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.DiscreteMap;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.DiscreteSettings;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Follows a paper's Lyapunov function along the trajectories of a scenario. */
final class Lyapunov {
  private static final int POINTS = 200;
  private static final double TOLERANCE = 1e-9;

  private Lyapunov() {}

  /** Along the ODE, where the population is at most {@code bound}, as the proofs require. */
  static List<Evidence> alongOde(
      TheoremContext setting, String formula, ToDoubleFunction<double[]> function, double bound) {
    double[] times = TimeGrid.dividing(setting.scenario().time().end(), POINTS).times();
    return along(
        setting,
        "Lyapunov function " + formula,
        start -> Ode.solve(setting.field(), start, times),
        state ->
            state[0] + state[1] + state[2] <= bound * (1 + TOLERANCE)
                ? function.applyAsDouble(state)
                : Double.NaN);
  }

  /** Along the backward Euler map. */
  static List<Evidence> alongMap(
      TheoremContext setting, String name, ToDoubleFunction<double[]> function) {
    double step =
        setting
            .scenario()
            .discrete()
            .orElse(DiscreteSettings.byDefault(setting.scenario().time()))
            .step();
    double[] times =
        new TimeGrid(Math.min(setting.scenario().time().end(), POINTS * step), step).times();
    return along(
        setting,
        name,
        start ->
            DiscreteMap.iterate(
                setting.field(), DiscreteSettings.Method.BACKWARD_EULER, start, times),
        function);
  }

  /** Empty if the function exists on no trajectory. */
  private static List<Evidence> along(
      TheoremContext setting,
      String name,
      Function<State, Trajectory> solver,
      ToDoubleFunction<double[]> function) {
    List<Evidence.Curve> curves = new ArrayList<>();
    double largestRise = 0;
    for (int start = 0; start < setting.scenario().starts().size(); start++) {
      Trajectory path = solver.apply(setting.scenario().starts().get(start));
      double[] all = path.map(function);
      List<Integer> rows =
          IntStream.range(0, all.length).filter(row -> Double.isFinite(all[row])).boxed().toList();
      double[] values = Vectors.select(all, rows);
      for (int k = 1; k < values.length; k++) {
        double rise = values[k] - values[k - 1];
        largestRise =
            rise > TOLERANCE * Math.max(Vectors.largest(values), 1e-3 * setting.field().size())
                ? Math.max(largestRise, rise)
                : largestRise;
      }
      if (rows.size() > 1) {
        curves.add(
            new Evidence.Curve(
                start,
                rows.stream().map(path::time).toList(),
                Arrays.stream(values).boxed().toList()));
      }
    }
    String finding =
        largestRise == 0
            ? "It never rises along the trajectories."
            : "It rises in places, by up to " + Numbers.rounded(largestRise, 3) + " in a step.";
    return curves.isEmpty()
        ? List.of()
        : List.of(new Evidence(name, finding, largestRise, largestRise == 0, curves));
  }
}
