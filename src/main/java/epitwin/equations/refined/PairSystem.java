package epitwin.equations.refined;

import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pair approximation by degree (Eames and Keeling 2002; Gleeson 2013), for any flows. The
 * neighbours of a node with a given state and degree are taken as independent draws. On a random
 * graph where each neighbour infects by itself and nobody is infected twice they are, and this is
 * then the edge-based model of Miller, Slim and Volz (2012).
 */
final class PairSystem implements LinkedSystem {
  private final Model model;
  private final NetworkSummary network;
  private final PairLayout layout;
  private final MixedSystem mixed;
  private final List<Link> links = new ArrayList<>();

  /** By flow: where its links begin, and its hazard if neighbours decide that. */
  private final int[] firstLinks;

  private final @Nullable NeighbourHazard[] local;
  private final double[] degrees;

  /** The nodes in each state at the start, in the model's units. */
  private final double[] amounts;

  private final double allNodes;
  private final BitSet infected = new BitSet();

  PairSystem(Scenario scenario, Kinetics kinetics, NetworkSummary network, PairLayout layout) {
    model = scenario.model();
    this.network = network;
    this.layout = layout;
    State start = scenario.starts().get(0);
    mixed = new MixedSystem(model, start);
    degrees = network.degrees().stream().mapToDouble(NetworkSummary.DegreeClass::degree).toArray();
    amounts = Arrays.copyOf(start.toArray(), layout.states());
    amounts[layout.empty()] =
        (double) (network.nodes() - Arrays.stream(start.individuals(scenario.scale())).sum())
            / scenario.scale();
    allNodes = Arrays.stream(amounts).sum();
    firstLinks = new int[model.flows().size() + 1];
    local = new NeighbourHazard[model.flows().size()];
    for (int j = 0; j < local.length; j++) {
      Flow flow = model.flows().get(j);
      links.addAll(layout.links(flow, j));
      firstLinks[j + 1] = links.size();
      local[j] =
          MemberRates.isLocal(model, flow) ? new NeighbourHazard(kinetics, flow, network) : null;
    }
    for (int state : model.infected()) {
      for (int k = 0; k < degrees.length; k++) {
        int degreeClass = k;
        infected.set(layout.nodes(state, k));
        layout.exposed().forEach(near -> infected.set(layout.edges(near, degreeClass, state)));
      }
    }
  }

  Stream<NeighbourHazard> localHazards() {
    return Arrays.stream(local).filter(Objects::nonNull);
  }

  @Override
  public List<Link> links() {
    return links;
  }

  @Override
  public double[] start() {
    NetworkSummary.Placement placement = network.placement().orElse(new AtRandom());
    double[] variables = new double[layout.size()];
    for (int state = 0; state < layout.states(); state++) {
      for (int k = 0; k < degrees.length; k++) {
        variables[layout.nodes(state, k)] += allNodes * placement.nodes(k, state);
        for (int other = 0; other < layout.states() && layout.isExposed(state); other++) {
          variables[layout.edges(state, k, other)] = allNodes * placement.edges(k, state, other);
        }
      }
    }
    return variables;
  }

  @Override
  public void hazards(VectorField field, double time, double[] variables, double[] into) {
    double[] compartments = compartments(variables);
    double[] shared = new double[local.length];
    mixed.hazards(field, time, compartments, shared);
    double[] inputs =
        Arrays.copyOf(
            field.inputs(time, compartments), field.kinetics().solverInput() + 1 + model.size());
    inputs[field.kinetics().solverInput()] =
        allNodes / Math.max(Double.MIN_NORMAL * allNodes, network.meanDegree());
    for (int j = 0; j < local.length; j++) {
      Flow flow = model.flows().get(j);
      NeighbourHazard hazard = local[j];
      if (hazard == null) {
        Arrays.fill(
            into,
            firstLinks[j],
            firstLinks[j + 1],
            flow.isBirth() && shared[j] != 0 ? shared[j] / room(variables) : shared[j]);
      } else {
        hazard.setInputs(inputs);
        localHazards(hazard, flow.from(), variables, into, firstLinks[j]);
      }
    }
  }

  /** In the order of {@link PairLayout#links}. */
  private void localHazards(
      NeighbourHazard hazard, int source, double[] variables, double[] into, int first) {
    int states = layout.states();
    double[] chances = new double[states];
    double[] given = new double[states];
    // Over all degrees, by the state at their far end: the source's edges, and how fast their near
    // ends leave.
    double[] edges = new double[states];
    double[] leaving = new double[states];
    int next = first;
    for (int k = 0; k < degrees.length; k++) {
      int offset = layout.edges(source, k, 0);
      double all = Double.MIN_NORMAL;
      for (int other = 0; other < states; other++) {
        all += Math.abs(variables[offset + other]);
      }
      for (int other = 0; other < states; other++) {
        chances[other] = variables[offset + other] / all;
      }
      into[next++] = hazard.mean(degrees[k], chances, given);
      for (int other = 0; other < states; other++) {
        // Where there are no such edges yet, the first will come in proportion to the nodes' edges.
        double weight = Math.abs(variables[offset + other]) + 1e-30 * all;
        edges[other] += weight;
        leaving[other] += weight * given[other];
        into[next++] = given[other];
      }
    }
    for (int near = 0; near < states; near++) {
      if (layout.isExposed(near)) {
        Arrays.fill(
            into, next, next + degrees.length, edges[near] > 0 ? leaving[near] / edges[near] : 0);
        next += degrees.length;
      }
    }
  }

  @Override
  public double[] compartments(double[] variables) {
    double[] compartments = new double[model.size()];
    Arrays.setAll(compartments, state -> total(state, variables));
    return compartments;
  }

  private double total(int state, double[] variables) {
    double sum = 0;
    for (int k = 0; k < layout.classes(state); k++) {
      sum += variables[layout.nodes(state, k)];
    }
    return sum;
  }

  @Override
  public boolean isInfected(int variable) {
    return infected.get(variable);
  }

  @Override
  public List<Link> eventLinks(int from, int to) {
    return layout.links(Flow.ofEvent(from, to), -1);
  }

  @Override
  public double room(double[] variables) {
    return total(layout.empty(), variables);
  }

  private final class AtRandom implements NetworkSummary.Placement {
    @Override
    public double nodes(int degreeClass, int state) {
      return network.degrees().get(degreeClass).share() * amounts[state] / allNodes;
    }

    @Override
    public double edges(int degreeClass, int state, int other) {
      return nodes(degreeClass, state) * degrees[degreeClass] * amounts[other] / allNodes;
    }
  }
}
