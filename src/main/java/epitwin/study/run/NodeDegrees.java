package epitwin.study.run;

import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The degrees of a network that is the same in every run. */
public final class NodeDegrees {
  private NodeDegrees() {}

  /** For each of a start's nodes, the weight that comes in to it, averaged over time. */
  public static double[] of(Scenario scenario, int start, int nodes) {
    Contacts contacts = scenario.contacts().orElseThrow();
    if (contacts.network() != Contacts.Network.FILE) {
      Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
      epidemic.start(new RunAddress(scenario.ensemble().seed(), start, 0));
      return IntStream.range(0, nodes)
          .mapToDouble(epidemic.network().orElseThrow().graph()::degree)
          .toArray();
    }
    Edges edges = contacts.edges();
    double[] degrees = new double[nodes];
    for (int row = 0; row < edges.size(); row++) {
      degrees[edges.ends()[2 * row + 1]] += edges.weight(row);
      degrees[edges.ends()[2 * row]] += edges.directed() ? 0 : edges.weight(row);
    }
    double share = contacts.timing().map(timed -> timed.lasts() / timed.span(edges)).orElse(1.0);
    return Arrays.stream(degrees).map(degree -> degree * share).toArray();
  }
}
