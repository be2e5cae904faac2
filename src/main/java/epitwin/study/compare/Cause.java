package epitwin.study.compare;

/** A reason why the agents' mean leaves the ODE. */
public enum Cause {
  /** Rates are curved, so the mean rate is not the rate at the mean. */
  FINITE_SIZE,
  /** Runs lose their last case, which the ODE never does. */
  EXTINCTION,
  /** Runs take off at different times, and their mean is flatter than any of them. */
  TIMING,
  /** Chance carries runs to another attractor. */
  SWITCHING,
  /** Individuals meet only their neighbours. */
  CONTACTS,
  /** Stays are not exponential. */
  DWELL,
  /** Runs meet a trigger's condition at other times than the ODE does, or not at all. */
  TRIGGER,
  /** A program's rules act on the agents, and the equations do not know them. */
  RULES
}
