package epitwin.simulation.run;

import epitwin.model.Model;
import epitwin.model.State;

/** Looks at a run whose population has become large and has multiplied, and may end it. */
public interface GrowthCheck {
  GrowthCheck NONE = (model, time, state) -> {};

  /**
   * Sees the run with the parameters in force, and the compartments in the model's units.
   *
   * @throws ComputationException if the run could never finish
   */
  void check(Model model, double time, State state);
}
