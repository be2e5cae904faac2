package epitwin.equations.solvers;

import epitwin.model.Event;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** A deterministic solution: at each time, the compartments and then each flow's running total. */
public final class Trajectory {
  /** A trigger that fired on the way. */
  public record Firing(double time, Event event) {}

  private final List<Firing> firings;
  private final double[] times;
  private final double[][] rows;

  private final IntFunction<VectorField> fields;
  private final List<Underflow> underflows;

  /** Takes the arrays over. */
  public Trajectory(
      double[] times,
      double[][] rows,
      IntFunction<VectorField> fields,
      Collection<Underflow> underflows,
      List<Firing> firings) {
    this.firings = List.copyOf(firings);
    this.underflows = List.copyOf(underflows);
    this.times = times;
    this.rows = rows;
    this.fields = fields;
  }

  /** The equations in force from a row's time on. */
  public VectorField field(int row) {
    return fields.apply(row);
  }

  /** In order of time. */
  public List<Firing> firings() {
    return firings;
  }

  /** In order of time. */
  List<Underflow> underflows() {
    return underflows;
  }

  public int size() {
    return times.length;
  }

  public double time(int row) {
    return times[row];
  }

  public double[] times() {
    return times.clone();
  }

  public double value(int row, int variable) {
    return rows[row][variable];
  }

  public double[] row(int row) {
    return rows[row].clone();
  }

  /** The rows at some of this solution's times. */
  public Trajectory at(double[] wanted) {
    return new Trajectory(
        wanted.clone(),
        Arrays.stream(wanted)
            .mapToObj(time -> rows[Arrays.binarySearch(times, time)])
            .toArray(double[][]::new),
        row -> field(Arrays.binarySearch(times, wanted[row])),
        underflows,
        firings);
  }

  public double[] last() {
    return row(size() - 1);
  }

  public double[] column(int variable) {
    return map(row -> row[variable]);
  }

  /** A quantity of the state at each time. */
  public double[] map(ToDoubleFunction<double[]> quantity) {
    return Arrays.stream(rows).map(double[]::clone).mapToDouble(quantity).toArray();
  }
}
