package epitwin.study.live;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.Warnings;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Regime;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the equations expect from one moment on, with the parameters of that moment.
 *
 * @param forecast absent if the ODE cannot be followed
 */
public record LiveForecast(
    Model model,
    ReproductionNumber r0,
    Equilibria equilibria,
    double from,
    double horizon,
    Optional<Trajectory> forecast,
    OutputSeries outputs) {
  private static final int POINTS = 300;

  public static LiveForecast of(Scenario scenario, Moment moment, double horizon) {
    double from = moment.time();
    VectorField field =
        VectorField.of(scenario.frozen()).withModel(moment.parameters().frozenAt(from));
    double[] outputTimes =
        Arrays.stream(scenario.time().times()).filter(time -> time >= from).toArray();
    OutputSeries outputs = OutputSeries.NONE;
    double[] times =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> from + (horizon - from) * i / POINTS)
            .toArray();
    Optional<Trajectory> forecast;
    try {
      // At the start the ODE has its own state, which is not rounded to individuals.
      forecast =
          Optional.of(
              from == 0
                  ? ScenarioSolver.ode(scenario, scenario.starts().get(0), times)
                  : ScenarioSolver.ode(scenario, moment, times));
      outputs =
          from == 0
              ? ScenarioSolver.outputs(scenario, scenario.starts().get(0))
              : ScenarioSolver.outputs(scenario, moment, outputTimes);
    } catch (ComputationException e) {
      forecast = Optional.empty();
    }
    List<State> starts = scenario.starts();
    Warnings unshown = new Warnings();
    return new LiveForecast(
        moment.parameters(),
        ReproductionNumber.attempt(field, starts.get(0), unshown),
        Equilibria.attempt(field, starts, unshown),
        from,
        horizon,
        forecast,
        outputs);
  }

  /** The regime in a sentence or two, or why there is no R0. */
  public String meaning() {
    return r0 instanceof ReproductionNumber.Undefined undefined
        ? Words.capitalised(undefined.reason()) + "."
        : regime().map(Regime::meaning).orElse(String.join(" ", equilibria.notes()));
  }

  private Optional<Regime> regime() {
    return Regime.of(r0, equilibria);
  }

  /** R0 and the regime in a few words. */
  public String headline() {
    return r0.headline()
        + regime().map(regime -> ", " + Words.label(regime).replace('-', ' ')).orElse("");
  }
}
