package epitwin.equations.analysis;

/** What the eigenvalues say of small disturbances. */
public enum Stability {
  /** Every real part is negative. */
  STABLE,
  /** Some real part is positive. */
  UNSTABLE,
  /** The largest real part is 0 within rounding, so the eigenvalues do not decide. */
  MARGINAL,
  /** The eigenvalues could not be computed. */
  UNKNOWN
}
