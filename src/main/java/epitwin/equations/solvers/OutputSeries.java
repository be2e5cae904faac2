package epitwin.equations.solvers;

import epitwin.model.Model;
import epitwin.model.State;
import java.util.List;

/** A scenario's outputs along the ODE. It has no rows if the scenario has no outputs. */
public record OutputSeries(List<Row> rows) {
  public static final OutputSeries NONE = new OutputSeries(List.of());

  /**
   * The outputs at one time, with what they were computed from.
   *
   * @param variables the compartments, each flow's total, and its firings since the row before
   * @param values NaN where an output has no finite value
   */
  public record Row(double time, Model parameters, State variables, State values) {}

  public double value(int row, int output) {
    return rows.get(row).values().get(output);
  }

  public double[] column(int output) {
    return rows.stream().mapToDouble(row -> row.values().get(output)).toArray();
  }
}
