package epitwin.study.compare;

import epitwin.base.errors.ComputationException;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.study.setup.PreparedScenario;
import epitwin.study.setup.RunForecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The gap and the spread at several scales, for one compartment at one time from the first start.
 *
 * <p>Theory picks that cell, as the one where the bias is largest against the noise. Picking the
 * largest observed gap would find noise at every scale, and flatten the slope.
 */
public record Convergence(String variable, double time, ScaleLimit limit, List<Point> points) {
  /** One scale's gap from the limit and its spread, each with a standard error. */
  public record Point(
      double scale, double gap, double gapError, double spread, double spreadError) {
    public boolean isLostInNoise() {
      return !(Math.abs(gap) > 3 * gapError);
    }
  }

  /** A straight line on log axes, with the half-width of its slope's 95% interval. */
  public record Fit(double slope, double margin, double logIntercept) {
    public double at(double scale) {
      return StrictMath.exp(logIntercept + slope * StrictMath.log(scale));
    }
  }

  public static Convergence measure(
      Scenario given, double[] scales, int threads, Runnable progress) {
    Scenario scenario = given.withOnlyStart(0);
    GapTest.Cell cell = clearest(scenario.withScale(scales[scales.length - 1]));
    double time = scenario.time().time(cell.row());
    int i = cell.variable();
    List<Point> points = new ArrayList<>();
    List<ScaleLimit> limits = new ArrayList<>();
    for (double scale : scales) {
      Scenario scaled = rounded(scenario.withScale(scale)).withTime(new TimeGrid(time, time));
      double[] ode =
          ScenarioSolver.ode(scaled, scaled.starts().get(0), scaled.time().times()).last();
      RunForecast.requireFinishable(scaled, ode);
      ScaleLimit.Solved solved = ScaleLimit.solve(scaled, ode);
      limits.add(solved.limit());
      Distribution values =
          Ensemble.run(PreparedScenario.of(scaled), threads, outcome -> progress.run())
              .get(0)
              .at(1, i);
      points.add(
          new Point(
              scale,
              values.mean() - solved.end().get(i),
              values.sd() / Math.sqrt((double) values.runs()),
              values.sd(),
              values.sd() / Math.sqrt(2.0 * (values.runs() - 1))));
    }
    // A small random graph is clustered by chance, so the largest scale tells what the limit is.
    ScaleLimit limit = limits.get(limits.size() - 1);
    if (limits.stream().anyMatch(other -> !other.name().equals(limit.name()))) {
      throw new ComputationException(
          "The refined equations cover only some of these scales, so their gaps cannot be compared."
              + " Use smaller scales.");
    }
    return new Convergence(scenario.model().variables().get(i), time, limit, List.copyOf(points));
  }

  /** With the start that the agents really have, so that rounding is no part of the gap. */
  private static Scenario rounded(Scenario scenario) {
    return scenario.withStarts(List.of(scenario.starts().get(0).rounded(scenario.scale())));
  }

  private static GapTest.Cell clearest(Scenario given) {
    Scenario scenario = rounded(given);
    State start = scenario.starts().get(0);
    Trajectory ode = ScenarioSolver.ode(scenario, start, scenario.time().times());
    Model model = scenario.model();
    int n = model.kinds().size();
    return NoisePrediction.of(scenario, start)
        .flatMap(
            noise ->
                IntStream.range(n, n * Math.max(2, noise.validRows()))
                    .mapToObj(k -> new GapTest.Cell(k / n, model.variableOfKind(k % n)))
                    .filter(cell -> noise.sd(cell.row(), cell.variable()) * scenario.scale() > 1)
                    .max(
                        Comparator.comparingDouble(
                            cell ->
                                Math.abs(
                                        noise.mean(cell.row(), cell.variable())
                                            - ode.value(cell.row(), cell.variable()))
                                    / noise.sd(cell.row(), cell.variable()))))
        .orElse(new GapTest.Cell(ode.size() - 1, model.variableOfKind(0)));
  }

  /** Over the points that stand clear of the noise; empty with fewer than two. */
  public Optional<Fit> gapFit() {
    return fit(
        points.stream().filter(point -> !point.isLostInNoise() && point.gapError() > 0).toList(),
        point -> Math.abs(point.gap()),
        Point::gapError);
  }

  public Optional<Fit> spreadFit() {
    return fit(
        points.stream().filter(point -> point.spread() > 0).toList(),
        Point::spread,
        Point::spreadError);
  }

  /** Weighted least squares. The interval widens if the points scatter more than their errors. */
  private static Optional<Fit> fit(
      List<Point> used, ToDoubleFunction<Point> value, ToDoubleFunction<Point> error) {
    if (used.size() < 2) {
      return Optional.empty();
    }
    double[] weights =
        used.stream()
            .mapToDouble(point -> value.applyAsDouble(point) / error.applyAsDouble(point))
            .toArray();
    RealMatrix design =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, weights.length)
                .mapToObj(
                    k ->
                        new double[] {weights[k], weights[k] * StrictMath.log(used.get(k).scale())})
                .toArray(double[][]::new));
    RealVector logs =
        new ArrayRealVector(
            IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * StrictMath.log(value.applyAsDouble(used.get(k))))
                .toArray());
    RealMatrix covariance = MatrixUtils.inverse(design.transpose().multiply(design));
    RealVector line = covariance.operate(design.preMultiply(logs));
    double scatter =
        used.size() > 2 ? design.operate(line).getDistance(logs) / Math.sqrt(used.size() - 2.0) : 1;
    return Optional.of(
        new Fit(
            line.getEntry(1),
            1.96 * Math.sqrt(covariance.getEntry(1, 1)) * Math.max(1, scatter),
            line.getEntry(0)));
  }
}
