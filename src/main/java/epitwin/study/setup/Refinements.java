package epitwin.study.setup;

import epitwin.equations.refined.NetworkSummary;
import epitwin.equations.refined.Refinement;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import java.util.Optional;

/**
 * Chooses the refined equations of a scenario with one start, and tells them of the agents'
 * network.
 */
public final class Refinements {
  private Refinements() {}

  public static Refinement of(Scenario scenario) {
    Optional<Contacts> contacts = scenario.contacts();
    if (contacts.flatMap(Contacts::timing).isPresent()) {
      return new Refinement.Uncovered(
          "the contacts are timed, and no equations here know the order of meetings");
    }
    if (contacts.filter(given -> given.edges().directed()).isPresent()) {
      return new Refinement.Uncovered(
          "the contacts are directed, and the pair equations need edges that go both ways");
    }
    return network(scenario)
        .map(network -> Refinement.ofNetwork(scenario, network))
        .orElseGet(() -> Refinement.ofClocks(scenario));
  }

  /** Empty if everyone mixes, or if the contacts are timed or directed. */
  public static Optional<NetworkSummary> network(Scenario scenario) {
    return scenario
        .contacts()
        .filter(
            contacts ->
                contacts.network() != Contacts.Network.COMPLETE
                    && contacts.timing().isEmpty()
                    && !contacts.edges().directed())
        .map(contacts -> NetworkSurvey.of(NodeCapacity.provide(scenario)));
  }
}
