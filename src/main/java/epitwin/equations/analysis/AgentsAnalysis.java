package epitwin.equations.analysis;

import epitwin.base.errors.Warnings;
import epitwin.equations.refined.NetworkSummary;
import epitwin.model.Contacts;
import epitwin.model.DrawnExits;
import epitwin.model.FormulaUse;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * R0 and the equilibria of agents that have a network or own clocks, which the plain ODE ignores.
 */
public final class AgentsAnalysis {
  /**
   * R0 with the network and the clocks.
   *
   * @param approximations clauses, each naming something that it ignores
   */
  public record Threshold(ReproductionNumber r0, List<String> approximations) {
    public static Threshold undefined(String reason) {
      return new Threshold(new ReproductionNumber.Undefined(reason), List.of());
    }
  }

  /** A random graph has some triangles too, which change R0 by about their share. */
  private static final double NOTABLE_CLUSTERING = 0.02;

  private static final int MOST_FLOWS_FOR_ELASTICITIES = 500;
  private static final double STEP = 1e-4;
  private static final double RESOLUTION = 1e6;

  private final Scenario scenario;
  private final Optional<NetworkSummary> network;

  /**
   * For a scenario whose tables are frozen.
   *
   * @param network empty unless it has one whose edges are fixed and go both ways
   */
  public AgentsAnalysis(Scenario scenario, Optional<NetworkSummary> network) {
    this.scenario = scenario;
    this.network = network;
  }

  /** Whether it matters who neighbours whom, as it does not in a complete graph. */
  public static boolean hasNetwork(Scenario scenario) {
    return scenario
        .contacts()
        .filter(contacts -> contacts.network() != Contacts.Network.COMPLETE)
        .isPresent();
  }

  public Threshold threshold() {
    Model model = scenario.model();
    if (model.infected().isEmpty()) {
      return Threshold.undefined("the model lists no infected compartments");
    }
    if (hasNetwork(scenario) && network.isEmpty()) {
      return Threshold.undefined(
          scenario.contacts().orElseThrow().timing().isPresent()
              ? "no equations cover contacts that come and go"
              : "no equations cover a directed network");
    }
    try {
      ClockedModel clocked = new ClockedModel(scenario);
      if (!TimeDependence.isSteady(clocked.plain())) {
        return Threshold.undefined("the rates depend on time");
      }
      return network
          .map(summary -> onNetwork(clocked, summary))
          .orElseGet(
              () ->
                  new Threshold(
                      ClockedReproduction.of(clocked, scenario.starts().get(0)), List.of()));
    } catch (UndefinedException e) {
      return Threshold.undefined(e.reason());
    }
  }

  private Threshold onNetwork(ClockedModel clocked, NetworkSummary summary) {
    ClockedModel.Rest diseaseFree = clocked.diseaseFree(scenario.starts().get(0));
    EdgeChain chain = new EdgeChain(clocked, diseaseFree, scenario, summary);
    Contacts contacts = scenario.contacts().orElseThrow();
    List<String> approximations = new ArrayList<>();
    if (summary.clustering() > NOTABLE_CLUSTERING
        || contacts.network() == Contacts.Network.GRID
        || contacts.network() == Contacts.Network.SMALL_WORLD) {
      approximations.add("the network's short loops, which slow the spread");
    }
    if (contacts.network() == Contacts.Network.FILE
        || contacts.network() == Contacts.Network.SCALE_FREE) {
      approximations.add(
          "any tendency of nodes to join others of a certain "
              + (contacts.seating().strata().isEmpty() ? "degree" : "degree or stratum"));
    }
    if (summary.weighted()) {
      approximations.add("the differences between the edges' weights");
    }
    if (chain.transmitsAgain()) {
      approximations.add("reinfection of a node by way of a third one");
    }
    if (chain.simplifiesClocks()) {
      approximations.add("the shape of the clocks of a case's neighbours");
    }
    if (scenario.model().flows().stream()
        .anyMatch(
            flow ->
                FormulaUse.readsNeighbours(scenario.model(), flow.rate())
                    && !scenario.model().isInfection(flow))) {
      approximations.add(
          "what a case's infector and its other cases add to rates that read neighbours");
    }
    return new Threshold(
        new ReproductionNumber.Defined(chain.r0(), diseaseFree.amounts()),
        List.copyOf(approximations));
  }

  /**
   * Those of the renewal equations. Empty on a network, and where the plain ODE's were not searched
   * for.
   */
  public Optional<Equilibria> equilibria(Equilibria plain, Warnings warnings) {
    if (hasNetwork(scenario) || !plain.searched()) {
      return Optional.empty();
    }
    Supplier<Equilibria> search =
        () -> {
          try {
            return ClockedEquilibria.find(new ClockedModel(scenario), scenario.starts(), plain);
          } catch (UndefinedException e) {
            return new Equilibria(
                List.of(),
                List.of(
                    "The equilibria with the clocks are not known, because " + e.reason() + "."),
                false,
                false);
          }
        };
    return warnings.attempt("The equilibria with the clocks are left out.", search);
  }

  /**
   * Of a positive R0, by central differences. The graph is held, so the parameters of its shape
   * have none.
   */
  public Map<String, Double> elasticities() {
    Model model = scenario.model();
    Set<String> shape =
        scenario.contacts().map(contacts -> contacts.shape().parameters(model)).orElse(Set.of());
    Map<String, Double> elasticities = new LinkedHashMap<>();
    Stream.concat(model.scalarParameters().stream(), model.arrays().keySet().stream())
        .filter(
            name ->
                model.flows().size() <= MOST_FLOWS_FOR_ELASTICITIES
                    && Collections.disjoint(model.scaled(name, 1).keySet(), shape))
        .forEach(
            name -> {
              double elasticity = (logR0(name, STEP) - logR0(name, -STEP)) / (2 * STEP);
              if (Double.isFinite(elasticity)) {
                elasticities.put(name, Math.rint(elasticity * RESOLUTION) / RESOLUTION + 0.0);
              }
            });
    return Collections.unmodifiableMap(elasticities);
  }

  private double logR0(String name, double shift) {
    Model model = scenario.model();
    Scenario varied =
        scenario.withModel(model.withParameters(model.scaled(name, StrictMath.exp(shift))));
    Kinetics kinetics = new Kinetics(varied.model());
    boolean valid =
        Arrays.stream(varied.starts().get(0).toArray()).allMatch(amount -> amount >= 0)
            && DrawnExits.of(kinetics).stream()
                .allMatch(exits -> exits.fault(kinetics.inputs(varied.model())).isEmpty());
    return valid
        ? StrictMath.log(
            new AgentsAnalysis(varied, network).threshold().r0().number().orElse(Double.NaN))
        : Double.NaN;
  }
}
