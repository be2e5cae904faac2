package epitwin.ensemble;

import epitwin.analysis.ParameterRange;
import epitwin.counts.GrowthCheck;
import epitwin.errors.ComputationException;
import epitwin.meanfield.Piecewise;
import epitwin.meanfield.Trajectory;
import epitwin.model.Model;
import epitwin.model.TimeGrid;
import epitwin.numerics.Vectors;
import epitwin.scenario.EnsembleSettings.Engine;
import epitwin.scenario.Scenario;
import epitwin.text.Numbers;
import epitwin.work.Backend;
import epitwin.work.LocalBackend;
import java.util.Arrays;

/** What is known of a scenario's cost before its runs begin, so that a refusal is quick. */
public final class Limits {
  private static final double MOST_EVENTS = 1e12;
  private static final int BYTES_PER_INDIVIDUAL = 24;
  private static final int BYTES_PER_CLOCK = 12;
  private static final int BYTES_PER_NODE = 32;
  private static final int BYTES_PER_EDGE_END = 12;

  private static final long MOST_AGENTS = 1_000_000_000;
  private static final int FORECAST_POINTS = 100;

  private Limits() {}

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
    return scenario.scale() * Arrays.stream(odeEnd).skip(scenario.model().size()).sum();
  }

  /**
   * Each thread holds a whole population, so a large one gets fewer of this machine's threads.
   *
   * @throws ComputationException if it does not fit even once
   */
  public static Backend fitted(Backend backend, Scenario scenario) {
    if (!(backend instanceof LocalBackend) || scenario.ensemble().runs() == 0) {
      return backend;
    }
    double bytes = bytes(scenario);
    long heap = Runtime.getRuntime().maxMemory();
    requireRoom(scenario, bytes, heap);
    return new LocalBackend((int) Math.max(1, Math.min(backend.parallelism(), heap / (2 * bytes))));
  }

  /**
   * Ends a run that chance has made explode. Its population is then so large that the ODE from its
   * present state foresees the rest.
   */
  public static GrowthCheck growthCheck(Scenario scenario) {
    return (model, time, state) -> {
      if (time >= scenario.time().end()) {
        return;
      }
      String opening =
          "The population has grown to "
              + Numbers.brief(state.total() * scenario.scale())
              + " individuals by time "
              + Numbers.brief(time)
              + ". ";
      double[] times =
          new ParameterRange(Model.TIME, time, scenario.time().end()).values(FORECAST_POINTS);
      Trajectory forecast;
      try {
        forecast =
            Piecewise.ode(scenario.withModel(model), state, TimeGrid.merged(Arrays.stream(times)));
        requireFinishable(scenario, forecast.last());
      } catch (ComputationException e) {
        throw new ComputationException(
            opening + "The equations foresee the rest from there. " + e.getMessage(), e);
      }
      double most =
          scenario.scale()
              * Vectors.largest(forecast.map(row -> Arrays.stream(row, 0, model.size()).sum()));
      long room = Math.min(MOST_AGENTS, Runtime.getRuntime().maxMemory() / BYTES_PER_INDIVIDUAL);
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

  private static double bytes(Scenario scenario) {
    double individuals = scenario.typicalSize() * scenario.scale();
    double network =
        scenario
            .contacts()
            .map(
                contacts ->
                    Math.max(individuals, contacts.mostPlaces())
                        * (BYTES_PER_NODE + BYTES_PER_EDGE_END * contacts.degree()))
            .orElse(0.0);
    double each = BYTES_PER_INDIVIDUAL + (scenario.model().hasOwnClocks() ? BYTES_PER_CLOCK : 0);
    return scenario.ensemble().engine() == Engine.AGENTS ? individuals * each + network : 0;
  }

  private static void requireRoom(Scenario scenario, double bytes, long heap) {
    if (bytes > heap) {
      throw new ComputationException(
          Numbers.brief(scenario.typicalSize() * scenario.scale())
              + " individuals need about "
              + Numbers.grouped((long) bytes >> 20)
              + " MB, and Java has "
              + Numbers.grouped(heap >> 20)
              + ". Use a smaller scale, the engine counts or tau-leap, or more heap, as in"
              + " EPITWIN_OPTS=-Xmx16g.");
    }
  }
}
