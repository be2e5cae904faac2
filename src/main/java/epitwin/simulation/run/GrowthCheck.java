package epitwin.simulation.run;

import epitwin.model.Moment;

/** Looks at a run whose population has become large and has multiplied, and may end it. */
public interface GrowthCheck {
  GrowthCheck NONE = moment -> {};

  /**
   * Sees where the run stands.
   *
   * @throws ComputationException if the run could never finish
   */
  void check(Moment moment);
}
