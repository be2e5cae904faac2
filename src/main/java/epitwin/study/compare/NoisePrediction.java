package epitwin.study.compare;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.Breakpoints;
import epitwin.equations.solvers.EquationState;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.model.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The system-size expansion of van Kampen (1961) along one trajectory. At scale V the runs have the
 * covariance C/V of the linear noise approximation, and their mean is the ODE plus b/V, where C' =
 * A C + C A^T + D and b' = A b + (H : C)/2. A is the Jacobian, D the flows' noise and H the second
 * derivatives.
 */
public final class NoisePrediction {
  /** The work grows as the cube of this. */
  private static final int MOST_VARIABLES = 40;

  private static final int STEPS = 800;

  private final Scenario scenario;
  private final Trajectory ode;
  private final double[][] shifts;
  private final double[][] variances;
  private final double[] prevalenceVariances;

  private NoisePrediction(Scenario scenario, Trajectory ode) {
    this.scenario = scenario;
    this.ode = ode;
    shifts = new double[ode.size()][];
    variances = new double[ode.size()][];
    prevalenceVariances = new double[ode.size()];
  }

  /** Why the expansion does not apply to a scenario, as a clause. */
  public static Optional<String> obstacle(Scenario scenario) {
    if (scenario.model().width() > MOST_VARIABLES) {
      return Optional.of("the model has more than " + MOST_VARIABLES + " compartments and flows");
    }
    if (scenario.needsIndividuals()) {
      return Optional.of(
          "the linear noise approximation assumes that everyone mixes and that stays are"
              + " exponential");
    }
    if (!scenario.triggers().isEmpty()) {
      return Optional.of("a trigger fires at another time in each run");
    }
    Kinetics kinetics = new Kinetics(scenario.model());
    if (scenario.events().stream()
        .flatMap(event -> event.changes().stream())
        .anyMatch(
            change ->
                (change instanceof Event.Move move && move.byChance())
                    || kinetics
                        .term(change.value())
                        .uses(input -> input > kinetics.solverInput()))) {
      return Optional.of("an event moves individuals by chance, or reads a flow's total");
    }
    if (scenario.events().stream()
        .flatMap(event -> event.changes().stream())
        .anyMatch(
            change ->
                change instanceof Event.Assign assign
                    && scenario.model().parameters().containsKey(assign.name())
                    && kinetics
                        .term(assign.value())
                        .uses(input -> input < scenario.model().size()))) {
      return Optional.of("an event sets a parameter from the compartments");
    }
    return VectorField.of(scenario).hasJumps()
        ? Optional.of("a rate jumps at a threshold")
        : Optional.empty();
  }

  /** The prediction at the output times; empty if there is an {@link #obstacle}. */
  public static Optional<NoisePrediction> of(Scenario scenario, State start) {
    if (obstacle(scenario).isPresent()) {
      return Optional.empty();
    }
    double end = scenario.time().end();
    double[] rows = scenario.time().times();
    // An event has a sliver of a step before it, whose middle is the state that the event meets.
    DoubleStream events =
        scenario.changeTimes().flatMap(time -> DoubleStream.of(time * (1 - 1e-10), time));
    DoubleStream even = betweenChanges(scenario);
    double[] edges =
        TimeGrid.merged(
            Arrays.stream(rows),
            events,
            even,
            IntStream.range(0, STEPS)
                .mapToDouble(i -> end * (i / (double) STEPS) * Math.sqrt(i / (double) STEPS)));
    double[] middles =
        IntStream.range(1, edges.length).mapToDouble(k -> (edges[k - 1] + edges[k]) / 2).toArray();
    VectorField field = VectorField.of(scenario);
    Trajectory path =
        ScenarioSolver.ode(
            scenario, start, TimeGrid.merged(Arrays.stream(edges), Arrays.stream(middles)));
    NoisePrediction prediction = new NoisePrediction(scenario, path.at(rows));
    prediction.integrate(field, start, edges, path.at(middles));
    return Optional.of(prediction);
  }

  /** Times that divide each stretch between two changes of the rates, however short it is. */
  private static DoubleStream betweenChanges(Scenario scenario) {
    VectorField field = VectorField.of(scenario);
    double end = scenario.time().end();
    double[] changes =
        DoubleStream.concat(
                field.kinetics().dependsOnTime()
                    ? Breakpoints.between(field, 0, end)
                    : DoubleStream.of(0, end),
                scenario.changeTimes())
            .sorted()
            .toArray();
    int parts = Math.max(1, Math.min(32, 4 * STEPS / changes.length));
    return IntStream.range(0, (changes.length - 1) * parts)
        .mapToDouble(
            k ->
                changes[k / parts]
                    + (changes[k / parts + 1] - changes[k / parts]) * (k % parts) / parts);
  }

  private void integrate(VectorField initial, State start, double[] edges, Trajectory middles) {
    VectorField field = initial;
    double[] state = start.toArray();
    Timeline timeline = new Timeline(scenario, initial.kinetics());
    double[] eventTimes = scenario.eventTimes();
    Model model = field.model();
    int n = model.size();
    int size = model.width();
    int flows = model.flows().size();
    RealMatrix changes =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, size)
                .mapToObj(
                    v ->
                        IntStream.range(0, flows)
                            .mapToDouble(
                                j -> v < n ? model.flows().get(j).change(v) : v - n == j ? 1 : 0)
                            .toArray())
                .toArray(double[][]::new));
    RateCurvature curvature = new RateCurvature(field);
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    // Rounding the start to whole individuals is itself a shift of order 1/V.
    long[] individuals = start.individuals(scenario.scale());
    double[] shift =
        IntStream.range(0, size)
            .mapToDouble(i -> i < n ? individuals[i] - start.get(i) * scenario.scale() : 0)
            .toArray();
    for (int k = 0, row = 0; k < edges.length; k++) {
      if (k > 0) {
        double time = middles.time(k - 1);
        state = middles.row(k - 1);
        field = middles.field(k - 1);
        RealMatrix slopes = MatrixUtils.createRealMatrix(flows, size);
        slopes.setSubMatrix(field.finiteRateJacobian(time, state), 0, 0);
        LinearNoiseStep step =
            LinearNoiseStep.of(
                changes.multiply(slopes),
                changes
                    .multiply(
                        MatrixUtils.createRealDiagonalMatrix(
                            Vectors.nonNegative(field.rates(time, state))))
                    .multiply(changes.transpose()),
                edges[k] - edges[k - 1]);
        RealMatrix next = step.carry(covariance);
        double[] push =
            changes.operate(
                curvature.meanRateChange(
                    field, time, state, covariance.add(next).scalarMultiply(0.5)));
        shift =
            Vectors.plus(step.transition().operate(shift), 1, step.accumulation().operate(push));
        covariance = next;
      }
      if (Arrays.binarySearch(eventTimes, edges[k]) >= 0) {
        RealMatrix jump = eventSlopes(timeline, edges[k], field, state);
        covariance = jump.multiply(covariance).multiply(jump.transpose());
        shift = jump.operate(shift);
      }
      if (edges[k] == ode.time(row)) {
        keep(row++, shift, covariance);
      }
    }
  }

  /** How the state after a moment's events answers to the state before them. */
  private static RealMatrix eventSlopes(
      Timeline timeline, double time, VectorField field, double[] state) {
    UnaryOperator<double[]> events =
        before -> {
          EquationState target = new EquationState(field, before);
          timeline.applyScheduled(time, target);
          return Arrays.copyOf(target.variables(), field.model().size());
        };
    RealMatrix slopes = MatrixUtils.createRealIdentityMatrix(field.model().width());
    double nudge = 1e-7 * field.size();
    for (int i = 0; i < field.model().size(); i++) {
      double[] moved = state.clone();
      moved[i] += nudge;
      slopes.setSubMatrix(
          MatrixUtils.createColumnRealMatrix(
                  Vectors.times(
                      1 / nudge, Vectors.plus(events.apply(moved), -1, events.apply(state))))
              .getData(),
          0,
          i);
    }
    return slopes;
  }

  private void keep(int row, double[] shift, RealMatrix covariance) {
    Model model = scenario.model();
    shifts[row] = model.withTotals(shift);
    variances[row] =
        DoubleStream.concat(
                IntStream.range(0, shift.length).mapToDouble(v -> covariance.getEntry(v, v)),
                model.totals().stream()
                    .mapToDouble(
                        total ->
                            varianceOfSum(
                                IntStream.range(total.from(), total.to()).boxed().toList(),
                                covariance)))
            .map(variance -> Math.max(0, variance))
            .toArray();
    prevalenceVariances[row] = varianceOfSum(model.infected(), covariance);
  }

  private static double varianceOfSum(List<Integer> variables, RealMatrix covariance) {
    return variables.stream()
        .flatMapToDouble(i -> variables.stream().mapToDouble(k -> covariance.getEntry(i, k)))
        .sum();
  }

  public double mean(int row, int variable) {
    return ode.value(row, variable) + shifts[row][variable] / scenario.scale();
  }

  public double sd(int row, int variable) {
    return Math.sqrt(variances[row][variable] / scenario.scale());
  }

  /** Whether each correction is small beside the spread, as it must be for the series to hold. */
  boolean converges(int row) {
    return IntStream.range(0, scenario.model().size())
        .allMatch(
            i ->
                Math.abs(shifts[row][i])
                    <= 0.5 + 0.5 * Math.sqrt(variances[row][i] * scenario.scale()));
  }

  /**
   * How many output times, from the first, the prediction holds for. It ends where the series fails
   * or the spread of the cases reaches half their number, so that runs begin to die out.
   */
  public int validRows() {
    return (int)
        IntStream.range(0, ode.size())
            .takeWhile(
                row ->
                    converges(row)
                        && Math.sqrt(Math.max(0, prevalenceVariances[row]) / scenario.scale())
                            <= scenario.model().prevalence(ode.row(row)) / 2)
            .count();
  }
}
