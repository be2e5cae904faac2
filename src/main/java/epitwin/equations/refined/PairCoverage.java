package epitwin.equations.refined;

import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Decides whether the pair equations cover a scenario, and in what ways they are only an
 * approximation.
 */
final class PairCoverage {
  private static final int MOST_VARIABLES = 30_000;
  private static final double NOTABLE_CLUSTERING = 0.01;

  private PairCoverage() {}

  static Refinement refinement(Scenario scenario, NetworkSummary network) {
    Model model = scenario.model();
    PairLayout layout = new PairLayout(scenario, network.degrees().size());
    Optional<Flow> returning =
        model.flows().stream()
            .filter(flow -> flow.dwell() != null && layout.isExposed(flow.from()))
            .findFirst();
    if (returning.isPresent()) {
      int clocked = returning.orElseThrow().from();
      return new Refinement.Uncovered(
          "those in "
              + model.compartments().get(clocked)
              + " have an own clock and "
              + (layout.isExposedInLife(clocked)
                  ? "can be exposed to their neighbours then or later"
                  : "a newcomer can later be exposed on the same node")
              + ", so an edge would need the times of both its ends");
    }
    if (layout.size() > MOST_VARIABLES) {
      return new Refinement.Uncovered(
          "the pair equations would have "
              + Numbers.grouped(layout.size())
              + " variables, and Epitwin solves up to "
              + Numbers.grouped(MOST_VARIABLES));
    }
    VectorField field = VectorField.of(scenario);
    Supplier<PairSystem> system = () -> new PairSystem(scenario, field.kinetics(), network, layout);
    List<NeighbourHazard> hazards = system.get().localHazards().toList();
    if (!hazards.stream().allMatch(NeighbourHazard::isAffordable)) {
      return new Refinement.Uncovered(
          "a rate is not linear in the neighbours, and nodes have too many different neighbourhoods"
              + " to add up");
    }
    List<String> approximations = new ArrayList<>();
    if (model.flows().stream()
        .anyMatch(
            flow -> MemberRates.isLocal(model, flow) && !MemberRates.followsEdges(model, flow))) {
      approximations.add("neighbours act on each other in more ways than by infection");
    } else if (model.infected().stream().anyMatch(layout::isExposedInLife)) {
      approximations.add("an individual can be infected more than once");
    } else if (model.infected().stream().anyMatch(layout::isExposed)) {
      approximations.add("a newcomer can take over a former case's node and neighbours");
    }
    if (!hazards.stream().allMatch(NeighbourHazard::isLinear)) {
      approximations.add("a rate is not linear in the neighbours");
    }
    if (network.weighted()) {
      approximations.add("they give every edge the mean weight");
    }
    if (network.clustering() > NOTABLE_CLUSTERING) {
      approximations.add(
          "the network is clustered ("
              + Numbers.rounded(100 * network.clustering(), 2)
              + "% of a node's pairs of neighbours are joined)");
    }
    network.structure().ifPresent(approximations::add);
    return new Refinement.Equations(
        "the pair equations", approximations, scenario, field, system::get);
  }
}
