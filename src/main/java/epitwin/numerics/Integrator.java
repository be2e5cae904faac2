package epitwin.numerics;

import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.util.MathUtils;

/**
 * Solves differential equations to a relative error below 1e-8.
 *
 * <p>Dormand-Prince 8(5,3) goes first. If the problem proves stiff, or the method uses up its
 * allowance of work, {@link Radau} takes over from the last accepted point.
 */
public final class Integrator {
  private static final double RELATIVE_TOLERANCE = 1e-12;

  /** So small that an infection which nearly vanishes and returns keeps its relative accuracy. */
  private static final double ABSOLUTE_TOLERANCE = 1e-60;

  private static final int EVALUATIONS = 60_000;
  private static final int EVALUATIONS_PER_ROW = 3;

  private Integrator() {}

  /**
   * The solution at each of the rising {@code times}, the first of which is the start's.
   *
   * @param size a typical size of the variables
   * @throws ComputationException if the solution grows without bound or cannot be followed
   */
  public static double[][] solve(OdeSystem system, double[] start, double[] times, double size) {
    Trace trace = new Trace(system, start, times);
    if (!trace.isComplete()
        && !explicit(system, trace, size, EVALUATIONS + EVALUATIONS_PER_ROW * times.length)) {
      new Radau(system, size).complete(trace);
    }
    return trace.rows();
  }

  private static boolean explicit(OdeSystem system, Trace trace, double size, int evaluations) {
    double span = trace.end() - trace.time();
    DormandPrince853Integrator method =
        new DormandPrince853Integrator(0, span, ABSOLUTE_TOLERANCE * size, RELATIVE_TOLERANCE);
    method.setInitialStepSize(span * 1e-6);
    method.setMaxEvaluations(evaluations);
    method.addStepHandler(new Follower(system, trace));
    int dimension = trace.point().length;
    try {
      method.integrate(
          new Equations(system, dimension),
          trace.time(),
          trace.point().clone(),
          trace.end(),
          new double[dimension]);
      return true;
    } catch (MaxCountExceededException | MathIllegalArgumentException e) {
      return false;
    }
  }

  private record Equations(OdeSystem system, int dimension)
      implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return dimension;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] slope) {
      System.arraycopy(system.derivative(time, y), 0, slope, 0, dimension);
    }
  }

  private static final class Follower implements StepHandler {
    private static final int STEPS_BETWEEN_CHECKS = 100;

    /** About the longest stable step, in units of the fastest decay time, less a margin. */
    private static final double STABILITY_LIMIT = 3;

    private static final int STEPS_WORTH_FINISHING = 2000;

    private final OdeSystem system;
    private final Trace trace;
    private int steps;

    Follower(OdeSystem system, Trace trace) {
      this.system = system;
      this.trace = trace;
    }

    @Override
    public void init(double start, double[] y, double end) {}

    @Override
    public void handleStep(StepInterpolator step, boolean last) {
      // Commons Math accepts a step whose error estimate is NaN.
      MathUtils.checkFinite(at(step, step.getCurrentTime()));
      trace.advance(last ? trace.end() : step.getCurrentTime(), time -> at(step, time));
      if (++steps % STEPS_BETWEEN_CHECKS == 0
          && isStiff(step.getCurrentTime() - step.getPreviousTime())) {
        throw new MaxCountExceededException(steps);
      }
    }

    /** Whether stability holds the step down, and will for long. */
    private boolean isStiff(double h) {
      double[][] jacobian = system.jacobian(trace.time(), trace.point());
      return trace.end() - trace.time() > STEPS_WORTH_FINISHING * h
          && IntStream.range(0, jacobian[0].length)
              .anyMatch(i -> -jacobian[i][i] * h > STABILITY_LIMIT);
    }

    private static double[] at(StepInterpolator step, double time) {
      step.setInterpolatedTime(time);
      return step.getInterpolatedState().clone();
    }
  }
}
