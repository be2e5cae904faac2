package epitwin.study.setup;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.EnsembleSettings.Engine;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.TimeGrid;
import epitwin.simulation.ensemble.MemoryBudget;
import epitwin.simulation.run.GrowthCheck;
import java.util.Arrays;

/** What the ODE foresees of the cost of a run, so that one that could never finish is refused. */
public final class RunForecast {
  private static final double MOST_EVENTS = 1e12;
  private static final int FORECAST_POINTS = 100;

  private RunForecast() {}

  /**
   * Refuses exact runs that would never end.
   *
   * @throws ComputationException if a run would take too many events
   */
  public static void requireFinishable(Scenario scenario, double[] odeEnd) {
    double events = events(scenario, odeEnd);
    if (events > MOST_EVENTS && scenario.ensemble().engine() != Engine.TAU_LEAP) {
      throw new ComputationException(
          "A run would take about "
              + Numbers.rounded(events, 2)
              + " events. Check that the population does not explode, or use a smaller scale, an"
              + " earlier end or the engine tau-leap.");
    }
  }

  /** How many events a run takes, by the flows' totals in the ODE's last row. */
  public static double events(Scenario scenario, double[] odeEnd) {
    return scenario.scale()
        * Arrays.stream(odeEnd, scenario.model().size(), scenario.model().width()).sum();
  }

  /**
   * Ends a run that chance has made explode. Its population is then so large that the ODE from its
   * present state foresees the rest.
   */
  static GrowthCheck growthCheck(Scenario scenario) {
    return moment -> {
      double time = moment.time();
      Model model = moment.parameters();
      if (time >= scenario.time().end()) {
        return;
      }
      String opening =
          "The population has grown to "
              + Numbers.brief(
                  Arrays.stream(moment.variables().toArray(), 0, model.size()).sum()
                      * scenario.scale())
              + " individuals by time "
              + Numbers.brief(time)
              + ". ";
      double[] times =
          new ParameterRange(Model.TIME, time, scenario.time().end()).values(FORECAST_POINTS);
      Trajectory forecast;
      try {
        forecast = ScenarioSolver.ode(scenario, moment, TimeGrid.merged(Arrays.stream(times)));
        requireFinishable(scenario, forecast.last());
      } catch (ComputationException e) {
        throw new ComputationException(
            opening + "The equations foresee the rest from there. " + e.getMessage(), e);
      }
      double most =
          scenario.scale()
              * Vectors.largest(forecast.map(row -> Arrays.stream(row, 0, model.size()).sum()));
      long room = MemoryBudget.mostAgents();
      if (scenario.ensemble().engine() == Engine.AGENTS && most > room) {
        throw new ComputationException(
            opening
                + "From there the equations foresee "
                + Numbers.rounded(most, 2)
                + ", and there is room for "
                + Numbers.grouped(room)
                + " agents. Check the births, or end earlier.");
      }
    };
  }
}
