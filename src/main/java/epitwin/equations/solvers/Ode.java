package epitwin.equations.solvers;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Integrator;
import epitwin.base.numerics.OdeSystem;
import epitwin.base.numerics.StalledException;
import epitwin.base.numerics.Tolerance;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.model.Conditions;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The differential equations of the compartments and of each flow's running total. */
public final class Ode implements OdeSystem {
  private static final double SLIVER = 1e-12;

  /** A compartment this many times the starting population has exploded. */
  private static final double EXPLODED = 1e6;

  private final VectorField field;
  private final Tolerance tolerance;
  private final Map<Integer, Underflow> underflows = new LinkedHashMap<>();

  // The rates read the time as no earlier and no later than these.
  private double earliest;
  private double latest;

  /** Whether the piece in hand goes on smoothly from the one before. */
  private boolean continues;

  private Consumer<Conditions.Point> listener = point -> {};

  private Ode(VectorField field, Tolerance tolerance) {
    this.field = field;
    this.tolerance = tolerance;
  }

  /**
   * The solution from {@code start} at the first of the rising {@code times}, with every variable
   * to a relative 1e-8 however small it becomes.
   *
   * @throws ComputationException if a rate is faulty, or the solution cannot be followed
   */
  public static Trajectory solve(VectorField field, State start, double[] times) {
    return new Ode(field, Tolerance.relative(field.size())).trajectory(start, times);
  }

  /** The state after a long time, found quickly by ignoring what is far below the population. */
  public static double[] roughEnd(VectorField field, State start, double end) {
    return new Ode(field, Tolerance.absolute(field.size()))
        .trajectory(start, new double[] {0, end})
        .last();
  }

  /** Solves up to {@code end}, and shows {@code listener} the end of each step. */
  static void follow(
      VectorField field, Conditions.Point from, double end, Consumer<Conditions.Point> listener) {
    Ode ode = new Ode(field, Tolerance.relative(field.size()));
    ode.listener = listener;
    ode.trajectory(new State(from.variables()), new double[] {from.time(), end});
  }

  private Trajectory trajectory(State start, double[] times) {
    double[] first = Arrays.copyOf(start.toArray(), field.model().width());
    earliest = times[0];
    latest = times[times.length - 1];
    double[][] rows;
    try {
      rows =
          field.kinetics().dependsOnTime()
              ? inPieces(first, times)
              : Integrator.solve(this, first, times, tolerance);
    } catch (StalledException e) {
      throw new ComputationException(describe(e), e);
    }
    double smallest = Tolerance.smallestAmount(field.size());
    for (int row = 1; row < rows.length; row++) {
      // What lies below this, or below 0, is within the solver's absolute tolerance.
      rows[row] = Arrays.stream(rows[row]).map(amount -> amount < smallest ? 0 : amount).toArray();
    }
    return new Trajectory(times.clone(), rows, row -> field, underflows.values(), List.of());
  }

  private double[][] inPieces(double[] first, double[] times) {
    double[] stops = Breakpoints.between(field, times[0], times[times.length - 1]).toArray();
    double[] all = TimeGrid.merged(Arrays.stream(times), Arrays.stream(stops));
    double[][] rows = new double[all.length][];
    rows[0] = first;
    for (int k = 1; k < stops.length; k++) {
      int from = Arrays.binarySearch(all, stops[k - 1]);
      continues = k > 1 && earliest < latest;
      keepTimeInside(stops[k - 1], stops[k], stops[stops.length - 1] - stops[0]);
      double[][] piece =
          Integrator.solve(
              this,
              rows[from],
              Arrays.copyOfRange(all, from, Arrays.binarySearch(all, stops[k]) + 1),
              tolerance);
      System.arraycopy(piece, 0, rows, from, piece.length);
    }
    return Arrays.stream(times)
        .mapToObj(time -> rows[Arrays.binarySearch(all, time)])
        .toArray(double[][]::new);
  }

  /** Between two breakpoints. A rate may jump at either, or anywhere in a sliver between them. */
  private void keepTimeInside(double from, double to, double span) {
    boolean sliver = to - from < SLIVER * span + 4 * Math.ulp(to);
    earliest = sliver ? to : Math.nextUp(from);
    latest = sliver ? to : Math.nextDown(to);
  }

  private double clamped(double time) {
    return Math.max(earliest, Math.min(time, latest));
  }

  /** Says only what the last point shows. */
  private String describe(StalledException stall) {
    Model model = field.model();
    double[] state = Arrays.copyOf(stall.point(), model.size());
    String opening = "The ODE cannot be followed past time " + Numbers.brief(stall.time());
    int largest = Vectors.indexOfLargest(state);
    if (state[largest] > EXPLODED * field.size()
        && field.derivative(clamped(stall.time()), state)[largest] > 0) {
      return opening
          + ", where "
          + model.compartments().get(largest)
          + " has reached "
          + Numbers.rounded(state[largest], 2)
          + " and is still growing. Check the flows that feed it, or end earlier.";
    }
    if (stall.isOutOfSteps()) {
      return opening
          + ", because the solver has used up its steps. The solution changes much faster than the"
          + " scenario is long, so end earlier.";
    }
    double[] rates = field.rates(clamped(stall.time()), state);
    int fastest = Vectors.indexOfLargest(rates);
    return opening
        + ", because the solver's steps shrink to nothing there. The state is "
        + Notation.state(model, state)
        + ", and the fastest flow is \""
        + model.flows().get(fastest).name()
        + "\", at the rate "
        + Numbers.rounded(rates[fastest], 2)
        + ". Check the rates near that state, or end earlier.";
  }

  @Override
  public double firstStep() {
    return continues ? 1 : OdeSystem.super.firstStep();
  }

  @Override
  public int coupledVariables() {
    return field.model().size();
  }

  @Override
  public double[] derivative(double time, double[] y) {
    double[] rates = field.rates(clamped(time), y);
    return field.growth(rates);
  }

  @Override
  public double[][] jacobian(double time, double[] y) {
    double[][] slopes = field.finiteRateJacobian(clamped(time), y);
    return Stream.of(field.net(slopes), Arrays.copyOf(slopes, field.model().countedFlows()))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  @Override
  public double[] accept(double time, double[] before, double[] after) {
    field.checkedRates(time, after);
    listener.accept(new Conditions.Point(time, after));
    return Underflow.flushed(field, time, before, after, underflows);
  }
}
