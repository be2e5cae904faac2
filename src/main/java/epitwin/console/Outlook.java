package epitwin.console;

import epitwin.analysis.Equilibria;
import epitwin.analysis.Regime;
import epitwin.analysis.ReproductionNumber;
import epitwin.errors.ComputationException;
import epitwin.errors.Warnings;
import epitwin.meanfield.Piecewise;
import epitwin.meanfield.Trajectory;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.scenario.Scenario;
import epitwin.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the equations expect from one moment on, with the parameters of that moment.
 *
 * @param forecast absent if the ODE cannot be followed
 */
record Outlook(
    Model model,
    ReproductionNumber r0,
    Equilibria equilibria,
    double from,
    double horizon,
    Optional<Trajectory> forecast) {
  private static final int POINTS = 300;

  static Outlook of(Scenario scenario, State state, double from, double horizon) {
    VectorField field = VectorField.of(scenario);
    double[] times =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> from + (horizon - from) * i / POINTS)
            .toArray();
    Optional<Trajectory> forecast;
    try {
      forecast = Optional.of(Piecewise.ode(scenario, state, times));
    } catch (ComputationException e) {
      forecast = Optional.empty();
    }
    List<State> starts = scenario.starts();
    Warnings unshown = new Warnings();
    return new Outlook(
        scenario.model(),
        ReproductionNumber.attempt(field, starts.get(0), unshown),
        Equilibria.attempt(field, starts, unshown),
        from,
        horizon,
        forecast);
  }

  /** The regime in a sentence or two, or why there is no R0. */
  String meaning() {
    return r0 instanceof ReproductionNumber.Undefined undefined
        ? Words.capitalised(undefined.reason()) + "."
        : regime().map(Regime::meaning).orElse(String.join(" ", equilibria.notes()));
  }

  private Optional<Regime> regime() {
    return Regime.of(r0, equilibria);
  }

  /** R0 and the regime in a few words. */
  String headline() {
    return r0.headline()
        + regime().map(regime -> ", " + Words.label(regime).replace('-', ' ')).orElse("");
  }
}
