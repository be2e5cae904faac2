package epitwin.study.compare;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The ensemble's mean less a solution at every time and variable, with a test of them all at once.
 *
 * <p>Bonferroni's rule shares a false-alarm rate of 1% among the cells. Counts near 0 are far from
 * normal, so each limit also has Bernstein's term for skewness, and takes the predicted variance
 * where the sample's is smaller: rare outcomes that no run showed still count. With a network or
 * own clocks, that variance comes from the {@link Dispersion}.
 */
public final class GapTest {
  /** One variable at one output time. */
  public record Cell(int row, int variable) {}

  private static final double FALSE_ALARMS = 0.01;
  private static final double ODE_ERROR = 1e-8;

  /** The refined equations are solved to this share of a variable's peak. */
  private static final double REFINED_ERROR = 1e-5;

  private static final double TELLING_GAP = 0.25;

  /**
   * A compartment that never holds this many individuals is noisy in any ensemble of a usual size.
   */
  private static final double FEWEST_TO_JUDGE = 10;

  private final Trajectory ode;
  private final Statistics runs;
  private final Optional<NoisePrediction> noise;
  private final Optional<Dispersion> dispersion;
  private final boolean refined;
  private final double[] solverErrors;
  private final Scenario scenario;
  private final double critical;
  private final List<Cell> significant;

  GapTest(Scenario scenario, Trajectory ode, Statistics runs, Optional<NoisePrediction> noise) {
    this(scenario, ode, runs, noise, false);
  }

  /** The same test against the refined equations. */
  static GapTest ofRefined(Scenario scenario, Trajectory path, Statistics runs) {
    return new GapTest(scenario, path, runs, Optional.empty(), true);
  }

  private GapTest(
      Scenario scenario,
      Trajectory ode,
      Statistics runs,
      Optional<NoisePrediction> noise,
      boolean refined) {
    this.refined = refined;
    this.scenario = scenario;
    this.ode = ode;
    this.runs = runs;
    this.noise = noise;
    int variables = scenario.model().variables().size();
    dispersion =
        scenario.needsIndividuals()
            ? Optional.of(new Dispersion(runs, variables, scenario.scale()))
            : Optional.empty();
    solverErrors =
        IntStream.range(0, variables).mapToDouble(v -> solverError(() -> ode.column(v))).toArray();
    critical =
        runs.runs() < 2
            ? Double.POSITIVE_INFINITY
            : -new TDistribution(null, runs.runs() - 1.0)
                .inverseCumulativeProbability(
                    FALSE_ALARMS / 2 / (ode.size() - 1) / scenario.series().size());
    significant =
        cells(variables)
            .filter(cell -> cell.row() > 0 && Math.abs(gap(cell)) > limit(cell))
            .toList();
  }

  /** The variables of the compartments, which with strata are their totals. */
  private IntStream kinds() {
    return IntStream.range(0, scenario.model().kinds().size())
        .map(scenario.model()::variableOfKind);
  }

  /** A compartment's total tells most, then a compartment in one stratum, then a flow. */
  private int rank(int variable) {
    return kinds().anyMatch(total -> total == variable)
        ? 2
        : variable < scenario.model().size() ? 1 : 0;
  }

  private Stream<Cell> cells(int variables) {
    return IntStream.range(0, ode.size() * variables)
        .mapToObj(k -> new Cell(k / variables, k % variables));
  }

  public double gap(Cell cell) {
    return runs.mean(cell.row(), cell.variable()) - ode.value(cell.row(), cell.variable());
  }

  public double standardError(Cell cell) {
    return runs.sd(cell.row(), cell.variable()) / Math.sqrt((double) runs.runs());
  }

  /** The largest gap that chance explains. */
  public double limit(Cell cell) {
    return limit(spread(cell), clump(cell), ode.value(cell.row(), cell.variable()))
        + solverErrors[cell.variable()];
  }

  /**
   * What the solver may miss of a quantity with this course, beyond the ODE's share of its value.
   */
  double solverError(Supplier<double[]> course) {
    return refined
        ? REFINED_ERROR
            * Arrays.stream(course.get()).filter(Double::isFinite).map(Math::abs).max().orElse(0)
        : 0;
  }

  /** The same for any quantity with this sd, whose rare outcomes come in clumps of this size. */
  double limit(double sd, double clump, double expected) {
    return critical * sd / Math.sqrt((double) runs.runs())
        + critical * critical * clump / 3 / runs.runs()
        + ODE_ERROR * Math.abs(expected);
  }

  private double predictedSpread(Cell cell) {
    return noise
        .filter(known -> known.converges(cell.row()))
        .map(known -> known.sd(cell.row(), cell.variable()))
        .or(() -> dispersion.map(known -> known.sd(cell, ode.value(cell.row(), cell.variable()))))
        .orElse(0.0);
  }

  private double spread(Cell cell) {
    return Math.max(runs.sd(cell.row(), cell.variable()), predictedSpread(cell));
  }

  /** The predicted variance over the mean, and at least one individual. */
  double clump(Cell cell) {
    double expected = ode.value(cell.row(), cell.variable());
    double predicted = predictedSpread(cell);
    return Math.max(
        1 / scenario.scale(),
        expected > 0
            ? Math.min(
                predicted * predicted / expected, spread(cell) * Math.sqrt((double) runs.runs()))
            : 0);
  }

  /** Whether a gap of a quarter of some compartment's peak could pass for noise. */
  boolean isTooNoisy() {
    Cell widest = widest();
    return kinds()
            .anyMatch(
                i -> {
                  double peak = Vectors.largest(ode.column(i));
                  return peak * scenario.scale() >= FEWEST_TO_JUDGE
                      && Vectors.largest(
                              runs.overTime(row -> row == 0 ? 0 : limit(new Cell(row, i))))
                          > TELLING_GAP * peak;
                })
        || (gap(widest) != 0 && limit(widest) > Vectors.largest(ode.row(widest.row())));
  }

  /** How many standard errors a gap must reach. */
  double critical() {
    return critical;
  }

  /** The cells whose gap is past its limit. */
  List<Cell> significant() {
    return significant;
  }

  /** The largest gap beyond chance, in a compartment if there is one; else {@link #widest}. */
  public Cell mostTelling() {
    return significant.stream()
        .max(
            Comparator.comparing((Cell cell) -> rank(cell.variable()))
                .thenComparingDouble(cell -> Math.abs(gap(cell))))
        .orElseGet(this::widest);
  }

  /** The compartment and time of the largest gap. */
  public Cell widest() {
    return IntStream.range(0, ode.size())
        .boxed()
        .flatMap(row -> kinds().mapToObj(variable -> new Cell(row, variable)))
        .max(Comparator.comparingDouble(cell -> Math.abs(gap(cell))))
        .orElseThrow();
  }

  /** A variable's largest gap at any time. */
  double largest(int variable) {
    return Vectors.largest(runs.overTime(row -> gap(new Cell(row, variable))));
  }
}
