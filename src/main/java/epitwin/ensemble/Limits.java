package epitwin.ensemble;

import epitwin.errors.ComputationException;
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

  private static double bytes(Scenario scenario) {
    double individuals = scenario.typicalSize() * scenario.scale();
    double network =
        scenario
            .contacts()
            .map(
                contacts ->
                    Math.max(individuals, contacts.places())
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
