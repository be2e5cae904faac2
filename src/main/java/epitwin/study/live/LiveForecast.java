package epitwin.study.live;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.Warnings;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.study.setup.Outlook;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the equations expect from one moment on, with the parameters of that moment.
 *
 * @param from the time of that moment
 * @param forecast the path from its {@link Origin}; absent if the ODE cannot be followed
 */
public record LiveForecast(
    Model model,
    Outlook outlook,
    double from,
    double horizon,
    Optional<Trajectory> forecast,
    OutputSeries outputs) {
  /** Where the ODE's path begins: at the start, or where the agents stood at the last edit. */
  public record Origin(Scenario scenario, Moment moment) {}

  private static final int POINTS = 300;
  private static final int MOST_POINTS = 1200;

  public static LiveForecast of(Origin origin, Moment moment, double horizon) {
    Scenario scenario = origin.scenario();
    double from = moment.time();
    VectorField field =
        VectorField.of(scenario.frozen()).withModel(moment.parameters().frozenAt(from));
    double first = origin.moment().time();
    int points =
        (int) Math.min(MOST_POINTS, POINTS * Math.ceil((horizon - first) / scenario.time().end()));
    double[] times =
        IntStream.rangeClosed(0, points)
            .mapToDouble(i -> first + (horizon - first) * i / points)
            .toArray();
    OutputSeries outputs = OutputSeries.NONE;
    Optional<Trajectory> forecast;
    try {
      // At the start the ODE has its own state, which is not rounded to individuals.
      forecast =
          Optional.of(
              first == 0
                  ? ScenarioSolver.ode(scenario, scenario.starts().get(0), times)
                  : ScenarioSolver.ode(scenario, origin.moment(), times));
      outputs = outputs(origin, forecast.orElseThrow(), horizon);
    } catch (ComputationException e) {
      forecast = Optional.empty();
    }
    List<State> starts = scenario.starts();
    Warnings unshown = new Warnings();
    return new LiveForecast(
        moment.parameters(),
        Outlook.of(
            scenario.withModel(field.model()).withStarts(starts),
            ReproductionNumber.attempt(scenario, field, unshown),
            Equilibria.attempt(field, starts, unshown),
            unshown),
        from,
        horizon,
        forecast,
        outputs);
  }

  /** At the output times, whose steps go on past the end up to the horizon. */
  private static OutputSeries outputs(Origin origin, Trajectory path, double horizon) {
    Scenario scenario = origin.scenario();
    if (scenario.outputs().isEmpty()) {
      return OutputSeries.NONE;
    }
    Moment moment = origin.moment();
    if (moment.time() == 0 && horizon <= scenario.time().end()) {
      return ScenarioSolver.outputs(scenario, scenario.starts().get(0));
    }
    double[] times =
        IntStream.iterate(0, k -> k + 1)
            .mapToDouble(scenario.time()::time)
            .takeWhile(time -> time <= horizon)
            .filter(time -> time >= moment.time())
            .toArray();
    State first = new State(Arrays.copyOf(path.row(0), scenario.model().width()));
    return ScenarioSolver.outputs(
        scenario, new Moment(moment.time(), moment.parameters(), first, moment.triggers()), times);
  }

  /** The agents' R0. */
  public ReproductionNumber r0() {
    return outlook.r0();
  }

  /** Those that hold for the agents, and so none on a network. */
  public Equilibria equilibria() {
    return outlook.equilibria().orElse(new Equilibria(List.of(), List.of(), false, false));
  }

  /** The regime in a sentence or two, or why there is no R0. */
  public String meaning() {
    if (r0() instanceof ReproductionNumber.Periodic periodic) {
      return periodic.meaning();
    }
    return r0() instanceof ReproductionNumber.Undefined undefined
        ? Words.capitalised(undefined.reason()) + "."
        : outlook.meaning().orElse(String.join(" ", equilibria().notes()));
  }

  /** R0 and the regime in a few words. */
  public String headline() {
    return outlook.label();
  }
}
