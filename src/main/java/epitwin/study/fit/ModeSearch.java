package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.run.RandomStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Finds the peaks of the equations' posterior from several starts, by the simplex method of Nelder
 * and Mead (1965).
 */
final class ModeSearch {
  private static final int STARTS = 6;
  private static final int CANDIDATES_PER_PARAMETER = 10;

  // The gain in the logarithm at which a search from one start ends, and at which the last one
  // does.
  private static final double ROUGH = 1e-2;
  private static final double FINE = 1e-10;
  private static final int MOST_RESTARTS = 8;

  /**
   * So much of the prior keeps a parameter that the data say nothing of from drifting away, and
   * moves no other visibly.
   */
  private static final double TIE_BREAK = 1e-5;

  /**
   * A peak this far below the highest, in the logarithm, holds too little of the posterior to give
   * it a chain.
   */
  private static final double NEGLIGIBLE_PEAK = 6;

  /**
   * What the search found.
   *
   * @param peaks the highest first
   * @param shape the curvature at the highest
   * @param best where the likelihood alone is highest
   * @param possible false if no values make the data possible for the equations, so that all this
   *     is of the softened likelihood
   */
  record Result(List<State> peaks, Ellipsoid shape, State best, boolean possible) {}

  private final FitProblem problem;
  private final boolean softened;

  private ModeSearch(FitProblem problem, boolean softened) {
    this.problem = problem;
    this.softened = softened;
  }

  static Result run(FitProblem problem, FitJob job) {
    List<Archive> found =
        new ArrayList<>(job.compute("Search", problem, STARTS, ModeSearch::climbFromOneStart));
    boolean possible = found.stream().anyMatch(each -> Double.isFinite(each.number("height")));
    String measure = possible ? "height" : "softened height";
    found.sort(Comparator.comparingDouble(each -> -each.number(measure)));
    double highest = found.get(0).number(measure);
    double[] top = found.get(0).doubles("peak");
    if (!Double.isFinite(highest)) {
      throw new ComputationException(
          "No values were found at which the equations can be solved and observed. At the"
              + " scenario's own values: "
              + problem
                  .likelihood(problem.space().written(), 0, problem.random("", 0))
                  .impossibility());
    }
    List<Archive> polished =
        job.compute(
            "Best values",
            problem,
            2,
            (own, unit, result) -> new ModeSearch(own, !possible).polish(top, unit == 0, result));
    double[] mode = polished.get(0).doubles("peak");
    double[][] precision =
        IntStream.range(0, mode.length)
            .mapToObj(i -> polished.get(0).doubles("precision " + i))
            .toArray(double[][]::new);
    return new Result(
        found.stream()
            .filter(each -> each.number(measure) > highest - NEGLIGIBLE_PEAK)
            .map(each -> new State(each.doubles("peak")))
            .toList(),
        Ellipsoid.ofPrecision(mode, precision),
        new State(polished.get(1).doubles("peak")),
        possible);
  }

  /**
   * The first start is the scenario's own values, and each other the best of some draws from the
   * prior.
   */
  private static void climbFromOneStart(FitProblem problem, int start, Archive result) {
    ModeSearch real = new ModeSearch(problem, false);
    ModeSearch soft = new ModeSearch(problem, true);
    RandomStream random = problem.random("search", start);
    double[] point =
        start == 0
            ? problem.space().written()
            : Stream.generate(() -> problem.space().drawFromPrior(random))
                .limit((long) CANDIDATES_PER_PARAMETER * problem.space().size())
                .map(candidate -> new PointValuePair(candidate, soft.posterior(candidate)))
                .max(Comparator.comparingDouble(PointValuePair::getValue))
                .orElseThrow()
                .getPoint();
    if (!Double.isFinite(real.posterior(point))) {
      point = soft.climb(soft::posterior, point, ROUGH, 0.5);
    }
    if (Double.isFinite(real.posterior(point))) {
      point = real.climb(real::posterior, point, ROUGH, 0.5);
    }
    result.putDoubles("peak", point);
    result.putDoubles("height", real.posterior(point));
    result.putDoubles("softened height", soft.posterior(point));
  }

  private void polish(double[] start, boolean withPrior, Archive result) {
    double[] peak =
        climb(
            point -> height(point, withPrior ? 1 : TIE_BREAK),
            start,
            withPrior ? ROUGH / 10 : FINE,
            0.05);
    result.putDoubles("peak", peak);
    if (withPrior) {
      double[][] precision = curvature(peak);
      IntStream.range(0, peak.length)
          .forEach(i -> result.putDoubles("precision " + i, precision[i]));
    }
  }

  private double likelihood(double[] point) {
    try {
      if (!Double.isFinite(problem.space().logPrior(point))) {
        return Double.NEGATIVE_INFINITY;
      }
      Scenario variant = problem.space().scenarioAt(point);
      return softened
          ? problem.equations().softenedLikelihood(variant)
          : problem.equations().likelihood(variant).value();
    } catch (ComputationException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private double posterior(double[] point) {
    return height(point, 1);
  }

  private double height(double[] point, double weightOfPrior) {
    double likelihood = likelihood(point);
    return Double.isFinite(likelihood)
        ? likelihood + weightOfPrior * problem.space().logPrior(point)
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * A simplex can collapse on a ridge, so the search starts again from its result for as long as
   * that gains.
   */
  private double[] climb(
      MultivariateFunction height, double[] start, double tolerance, double shareOfPrior) {
    int mostEvaluations = 150 * start.length * (1 + start.length / 4);
    PointValuePair best = new PointValuePair(start, height.value(start));
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      double before = best.getValue();
      PointValuePair end =
          new SimplexOptimizer(new SimpleValueChecker(0, tolerance, mostEvaluations / 2))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(point -> Math.max(-Double.MAX_VALUE, height.value(point))),
                  GoalType.MAXIMIZE,
                  new InitialGuess(best.getPoint()),
                  new NelderMeadSimplex(
                      Vectors.times(
                          restart == 0 ? shareOfPrior : -shareOfPrior / 10,
                          problem.space().widths())));
      best = end.getValue() > before ? end : best;
      if (!(best.getValue() - before > Math.max(1e-6, 100 * tolerance))) {
        break;
      }
    }
    return best.getPoint();
  }

  /**
   * Minus the posterior's second derivatives, by differences over steps that lower it a little. It
   * is never flatter than the prior is wide.
   */
  private double[][] curvature(double[] peak) {
    int size = peak.length;
    double top = posterior(peak);
    double[] widths = problem.space().widths();
    ToDoubleFunction<double[]> drop =
        step -> {
          double ahead = posterior(Vectors.plus(peak, 1, step));
          double behind = posterior(Vectors.plus(peak, -1, step));
          // A peak against a wall has only one side.
          return Double.isFinite(ahead + behind)
              ? 2 * top - ahead - behind
              : 2 * (top - Math.max(ahead, behind));
        };
    double[][] steps = new double[size][size];
    double[] drops = new double[size];
    double[][] precision = new double[size][size];
    for (int i = 0; i < size; i++) {
      steps[i][i] = widths[i];
      do {
        steps[i][i] /= 3;
        drops[i] = drop.applyAsDouble(steps[i]);
      } while (!(drops[i] < 0.1) && steps[i][i] > 1e-9 * widths[i]);
      precision[i][i] =
          Math.max(
              Double.isFinite(drops[i])
                  ? drops[i] / (steps[i][i] * steps[i][i])
                  : 1e4 / (widths[i] * widths[i]),
              0.25 / (widths[i] * widths[i]));
      for (int j = 0; j < i; j++) {
        precision[i][j] =
            (drop.applyAsDouble(Vectors.plus(steps[i], 1, steps[j]))
                    - drop.applyAsDouble(Vectors.plus(steps[i], -1, steps[j])))
                / (4 * steps[i][i] * steps[j][j]);
      }
    }
    return precision;
  }
}
