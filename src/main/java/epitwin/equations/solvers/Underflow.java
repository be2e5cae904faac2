package epitwin.equations.solvers;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Tolerance;
import epitwin.model.DiscreteSettings;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A compartment that became too small for a double, and was taken as 0 from then on.
 *
 * @param time when that first happened
 */
public record Underflow(int compartment, double time) {
  private static final int SAMPLES = 4000;

  /**
   * A rise by less than this logarithm stays far below anything visible, and within the sampling's
   * error.
   */
  private static final double TELLING_RISE = 50;

  /** The first underflow in the ODE's {@code solution} that hides a return. */
  public static Optional<Underflow> hidingReturn(
      Scenario scenario, State start, Trajectory solution) {
    if (solution.underflows().isEmpty()) {
      return Optional.empty();
    }

    // Even samples could all fall in one phase of a season, or of a repeated event.
    SplitMix64 jitter = new SplitMix64(1L);
    double step = scenario.time().end() / SAMPLES;
    double[] times =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(0, SAMPLES).mapToDouble(k -> (k + jitter.nextDouble()) * step))
            .toArray();
    Trajectory samples = ScenarioSolver.ode(scenario, start, times);
    return solution.underflows().stream()
        .filter(loss -> loss.wouldReturn(samples, rate -> rate * step))
        .findFirst();
  }

  /** The first underflow in a map's {@code orbit} that hides a return. */
  public static Optional<Underflow> hidingReturn(DiscreteSettings map, Trajectory orbit) {
    DoubleUnaryOperator logMultiplier =
        rate ->
            map.method() == DiscreteSettings.Method.FORWARD_EULER
                ? StrictMath.log(Math.max(0, 1 + rate * map.step()))
                : -StrictMath.log(Math.max(0, 1 - rate * map.step()));
    return orbit.underflows().stream()
        .filter(loss -> loss.wouldReturn(orbit, logMultiplier))
        .findFirst();
  }

  /** Adds up what the lost amount would gain at each row, from its rate of growth there. */
  private boolean wouldReturn(Trajectory samples, DoubleUnaryOperator logGain) {
    if (samples.field(0).model().isLarge()) {
      throw new ComputationException(
          "The model has too many strata to see whether they would return.");
    }
    double logRise = 0;
    for (int row = 0; row < samples.size() && logRise <= TELLING_RISE; row++) {
      if (samples.time(row) > time) {
        if (samples.value(row, compartment) > 0) {
          return false;
        }
        logRise += logGain.applyAsDouble(growthRate(samples, row));
      }
    }
    return logRise > TELLING_RISE;
  }

  /**
   * The leading eigenvalue among the empty compartments that feed this one, directly or through
   * each other.
   */
  private double growthRate(Trajectory solution, int row) {
    double[] state = solution.row(row);
    double[][] jacobian = solution.field(row).jacobian(solution.time(row), state);
    List<Integer> feeding = new ArrayList<>(List.of(compartment));
    for (int k = 0; k < feeding.size(); k++) {
      double[] slopes = jacobian[feeding.get(k)];
      IntStream.range(0, slopes.length)
          .filter(i -> state[i] == 0 && slopes[i] > 0 && !feeding.contains(i))
          .forEach(feeding::add);
    }
    double[][] block = Matrices.select(jacobian, feeding);
    return Matrices.isFinite(block) ? Eigenvalue.of(block).get(0).re() : Double.NEGATIVE_INFINITY;
  }

  /**
   * Sets to 0 what has fallen below the smallest amount, and notes each compartment's first time.
   */
  static double[] flushed(
      VectorField field,
      double time,
      double[] before,
      double[] after,
      Map<Integer, Underflow> found) {
    double smallest = Tolerance.smallestAmount(field.size());
    double[] flushed = after;
    for (int i = 0; i < field.model().size(); i++) {
      if (after[i] < smallest && after[i] != 0 && after[i] <= before[i]) {
        flushed = flushed.clone();
        flushed[i] = 0;
        if (before[i] >= smallest) {
          found.putIfAbsent(i, new Underflow(i, time));
        }
      }
    }
    return flushed;
  }
}
