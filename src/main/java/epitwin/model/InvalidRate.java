package epitwin.model;

import epitwin.base.text.Numbers;

/** The one message that every solver gives for a rate that is negative, infinite or undefined. */
public final class InvalidRate {
  private InvalidRate() {}

  public static String message(Model model, Flow flow, double rate, double time, double[] state) {
    return "The rate of flow \""
        + flow.name()
        + "\" is "
        + Numbers.brief(rate)
        + " at time "
        + Numbers.brief(time)
        + ", when the state is "
        + Notation.state(model, state)
        + ". A rate must be finite and at least 0. Check the parameters in "
        + flow.rate().text()
        + (rate < 0 ? ", or keep it at 0 or above with max(..., 0)." : ".");
  }
}
