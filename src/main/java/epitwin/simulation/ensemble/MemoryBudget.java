package epitwin.simulation.ensemble;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.base.work.Backend;
import epitwin.base.work.LocalBackend;
import epitwin.model.Contacts;
import epitwin.model.EnsembleSettings.Engine;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.ContactNetwork;

/**
 * How many individuals the heap can hold, known before any run begins so that a refusal is quick.
 */
public final class MemoryBudget {
  private static final int BYTES_PER_INDIVIDUAL = 24;
  private static final int BYTES_PER_CLOCK = 12;
  private static final int BYTES_PER_NODE = 32;
  private static final int BYTES_PER_EDGE_END = 12;

  private static final long MOST_AGENTS = 1_000_000_000;

  private MemoryBudget() {}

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

  /** The most agents that one run can hold. */
  public static long mostAgents() {
    return Math.min(MOST_AGENTS, Runtime.getRuntime().maxMemory() / BYTES_PER_INDIVIDUAL);
  }

  private static double bytes(Scenario scenario) {
    double individuals = scenario.typicalSize() * scenario.scale();
    double network =
        scenario
            .contacts()
            .map(
                contacts ->
                    Math.max(individuals, contacts.mostPlaces())
                        * (BYTES_PER_NODE
                            + BYTES_PER_EDGE_END * contacts.degree()
                            + bytesOfOwnHazards(scenario, contacts)))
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

  /**
   * At most, for a node: its exposure to each compartment, and a tree of bounds for each flow that
   * reads neighbours.
   */
  private static double bytesOfOwnHazards(Scenario scenario, Contacts contacts) {
    Model model = scenario.model();
    long local = model.flows().stream().filter(flow -> MemberRates.isLocal(model, flow)).count();
    return ContactNetwork.groupsNodes(contacts, model)
        ? 0
        : (double) Long.BYTES * model.infected().size() + 3.0 * Double.BYTES * (double) local;
  }
}
