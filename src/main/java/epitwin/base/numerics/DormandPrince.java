package epitwin.base.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.util.MathUtils;

/** The explicit method of order 8(5,3) of Dormand and Prince (Hairer, Norsett and Wanner 1993). */
final class DormandPrince {
  private static final double RELATIVE_TOLERANCE = 1e-12;
  private static final int MOST_ATTEMPTS = 5_000_000;

  /** Progress is judged after each so many attempts at a step. */
  private static final int WINDOW = 100;

  /** About the longest stable step, in units of the fastest decay time, less a margin. */
  private static final double STABILITY_LIMIT = 3;

  /** A trial of the implicit method costs about this many of its steps. */
  private static final int IMPLICIT_TRIAL = 200;

  private final OdeSystem system;
  private final Tolerance tolerance;
  private final double trialCost;
  private long attempts;

  /** The attempts to make before giving way for stiffness. It doubles with every turn. */
  private long patience = WINDOW;

  private long turnBegan;
  private double windowBegan;
  private double meanStep;
  private double lastStep;

  /** With the cost of an implicit step, in steps of this method. */
  DormandPrince(OdeSystem system, Tolerance tolerance, double implicitCost) {
    this.system = system;
    this.tolerance = tolerance;
    this.trialCost = IMPLICIT_TRIAL * implicitCost;
  }

  /**
   * Goes on until the trace is complete, or the implicit method is worth a trial.
   *
   * @return the time that it has lately covered with each attempt
   */
  double advance(PartialSolution trace) {
    turnBegan = attempts;
    windowBegan = trace.time();
    meanStep = 0;
    lastStep = (trace.end() - trace.time()) * (attempts == 0 ? system.firstStep() : 1e-6);
    boolean suitable = true;
    while (suitable && !trace.isComplete()) {
      suitable = new Stretch(trace).follow();
    }
    patience *= 2;
    return meanStep;
  }

  private boolean shouldGiveWay(PartialSolution trace) {
    if (attempts > MOST_ATTEMPTS) {
      throw new StalledException(trace, true);
    }
    meanStep = (trace.time() - windowBegan) / WINDOW;
    windowBegan = trace.time();
    long made = attempts - turnBegan;
    if (meanStep <= Math.ulp(trace.time())) {
      return true;
    }
    return made >= patience
        && trace.end() - trace.time() > trialCost * meanStep
        && (made >= patience + 2 * trialCost || isStiff(trace));
  }

  /** Whether stability, and not accuracy, holds the step down. */
  private boolean isStiff(PartialSolution trace) {
    double[][] jacobian = system.jacobian(trace.time(), trace.point());
    return IntStream.range(0, system.coupledVariables())
        .anyMatch(i -> -jacobian[i][i] * lastStep > STABILITY_LIMIT);
  }

  /** Leaves the library's loop, which has no other way out. */
  private static final class Interruption extends RuntimeException {
    private final boolean suitable;

    Interruption(boolean suitable) {
      super(null, null, false, false);
      this.suitable = suitable;
    }
  }

  /** One call of the library's integrator, which lasts until the system corrects a point. */
  private final class Stretch extends DormandPrince853Integrator
      implements FirstOrderDifferentialEquations, StepHandler {
    private final PartialSolution trace;

    Stretch(PartialSolution trace) {
      super(
          0,
          trace.end() - trace.time(),
          new double[trace.point().length],
          new double[trace.point().length]);
      this.trace = trace;
    }

    /** Says whether this method should go on. */
    boolean follow() {
      Arrays.fill(vecRelativeTolerance, RELATIVE_TOLERANCE);
      setInitialStepSize(Math.min(lastStep, getMaxStep()));
      addStepHandler(this);
      try {
        integrate(
            this, trace.time(), trace.point().clone(), trace.end(), new double[getDimension()]);
        return true;
      } catch (Interruption e) {
        return e.suitable;
      } catch (MathIllegalArgumentException e) {
        // The span is too short for the library, or a step is not finite.
        return false;
      }
    }

    @Override
    public int getDimension() {
      return trace.point().length;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] slope) {
      System.arraycopy(system.derivative(time, y), 0, slope, 0, slope.length);
    }

    @Override
    protected double estimateError(double[][] slopes, double[] before, double[] after, double h) {
      if (++attempts % WINDOW == 0 && shouldGiveWay(trace)) {
        throw new Interruption(false);
      }
      for (int i = 0; i < before.length; i++) {
        double slope = Math.max(Math.abs(slopes[0][i]), Math.abs(after[i] - before[i]) / h);
        vecAbsoluteTolerance[i] =
            tolerance.allowed(
                Math.max(Math.abs(before[i]), Math.abs(after[i])), slope, trace.instant());
      }
      double error = super.estimateError(slopes, before, after, h);
      // The library would accept a step whose error is NaN.
      return Double.isNaN(error) || !Vectors.isFinite(after) ? Double.POSITIVE_INFINITY : error;
    }

    @Override
    public void init(double start, double[] y, double end) {}

    @Override
    public void handleStep(StepInterpolator step, boolean last) {
      MathUtils.checkFinite(at(step, step.getCurrentTime()));
      lastStep = stepSize;
      if (trace.advance(last ? trace.end() : step.getCurrentTime(), time -> at(step, time))) {
        throw new Interruption(true);
      }
    }

    private static double[] at(StepInterpolator step, double time) {
      step.setInterpolatedTime(time);
      return step.getInterpolatedState().clone();
    }
  }
}
