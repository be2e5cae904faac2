package epitwin.study.compare;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The exact effect of one time step on a linear system with constant noise, by scaling and squaring
 * (Van Loan 1978). Stiffness costs only a few more doublings.
 *
 * @param transition exp(A h)
 * @param accumulation the integral of exp(A s) over the step
 * @param noise the covariance that the step adds
 */
record LinearNoiseStep(RealMatrix transition, RealMatrix accumulation, RealMatrix noise) {
  private static final int SERIES_TERMS = 5;
  private static final double SHORT = 0.1;

  static LinearNoiseStep of(RealMatrix drift, RealMatrix diffusion, double length) {
    int doublings = Math.max(0, Math.getExponent(drift.getNorm() * length / SHORT) + 1);
    double h = Math.scalb(length, -doublings);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(drift.getRowDimension());
    RealMatrix accumulation = identity;
    RealMatrix noise = diffusion;
    for (int k = SERIES_TERMS; k > 1; k--) {
      accumulation = identity.add(drift.multiply(accumulation).scalarMultiply(h / k));
      RealMatrix carried = drift.multiply(noise);
      noise = diffusion.add(carried.add(carried.transpose()).scalarMultiply(h / k));
    }
    LinearNoiseStep step =
        new LinearNoiseStep(
            identity.add(drift.multiply(accumulation).scalarMultiply(h)),
            accumulation.scalarMultiply(h),
            noise.scalarMultiply(h));
    for (int i = 0; i < doublings; i++) {
      step =
          new LinearNoiseStep(
              step.transition.multiply(step.transition),
              step.accumulation.add(step.transition.multiply(step.accumulation)),
              step.carry(step.noise));
    }
    return step;
  }

  /** A covariance at the step's end, from that at its start. */
  RealMatrix carry(RealMatrix covariance) {
    return transition.multiply(covariance).multiply(transition.transpose()).add(noise);
  }
}
