package epitwin.meanfield;

import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.numerics.Integrator;
import epitwin.numerics.OdeSystem;
import epitwin.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/** The differential equations of the compartments and of each flow's running total. */
public final class Ode implements OdeSystem {
  private static final double SLIVER = 1e-12;

  private final VectorField field;

  private final double earliest;
  private final double latest;

  /** Equations that read the time as no earlier and no later than the given ones. */
  private Ode(VectorField field, double earliest, double latest) {
    this.field = field;
    this.earliest = earliest;
    this.latest = latest;
  }

  /** Between two breakpoints. A rate may jump at either, or anywhere in a sliver between them. */
  private static Ode inside(VectorField field, double from, double to, double span) {
    return to - from < SLIVER * span + 4 * Math.ulp(to)
        ? new Ode(field, to, to)
        : new Ode(field, Math.nextUp(from), Math.nextDown(to));
  }

  private double clamped(double time) {
    return Math.max(earliest, Math.min(time, latest));
  }

  /** The solution from {@code start} at the first of the rising {@code times}. */
  public static Trajectory solve(VectorField field, State start, double[] times) {
    double[] first = Arrays.copyOf(start.toArray(), field.model().variables().size());
    double[][] rows =
        field.kinetics().dependsOnTime()
            ? inPieces(field, first, times)
            : Integrator.solve(
                new Ode(field, times[0], times[times.length - 1]), first, times, field.size());
    // What lies below 0 is within the solver's absolute tolerance.
    Arrays.setAll(rows, row -> Vectors.nonNegative(rows[row]));
    return new Trajectory(times.clone(), rows, row -> field);
  }

  private static double[][] inPieces(VectorField field, double[] first, double[] times) {
    double[] stops = Breakpoints.between(field, times[0], times[times.length - 1]).toArray();
    double[] all = TimeGrid.merged(Arrays.stream(times), Arrays.stream(stops));
    double[][] rows = new double[all.length][];
    rows[0] = first;
    for (int k = 1; k < stops.length; k++) {
      int from = Arrays.binarySearch(all, stops[k - 1]);
      double[][] piece =
          Integrator.solve(
              inside(field, stops[k - 1], stops[k], stops[stops.length - 1] - stops[0]),
              rows[from],
              Arrays.copyOfRange(all, from, Arrays.binarySearch(all, stops[k]) + 1),
              field.size());
      System.arraycopy(piece, 0, rows, from, piece.length);
    }
    return Arrays.stream(times)
        .mapToObj(time -> rows[Arrays.binarySearch(all, time)])
        .toArray(double[][]::new);
  }

  @Override
  public double[] derivative(double time, double[] y) {
    double[] rates = field.rates(clamped(time), y);
    return Vectors.concatenate(field.net(rates), rates);
  }

  @Override
  public double[][] jacobian(double time, double[] y) {
    double[][] slopes = field.finiteRateJacobian(clamped(time), y);
    return Stream.of(field.net(slopes), slopes).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  @Override
  public void accept(double time, double[] y) {
    field.checkedRates(time, y);
  }
}
