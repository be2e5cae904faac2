package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.agents.Neighbourhoods.Group;
import epitwin.counts.Box;
import epitwin.counts.BoxedRate;
import epitwin.counts.RunAddress;
import epitwin.errors.ComputationException;
import epitwin.expression.Circuit;
import epitwin.expression.Tape;
import epitwin.expression.Term;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.network.Graph;
import epitwin.network.Graphs;
import epitwin.numerics.Vectors;
import epitwin.scenario.Contacts;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import epitwin.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/**
 * Infection along the edges of a graph. An individual's hazard is the flow's rate per member of its
 * source, with each infected compartment replaced by nodes * neighbours in it / mean degree.
 */
public final class ContactNetwork {
  private final Scenario scenario;
  private final Contacts contacts;
  private final Model model;
  private final List<Integer> infectious;
  private final @Nullable BoxedRate[] hazards;
  private final @Nullable Transmission[] transmissions;
  private @Nullable Graph graph;
  private @Nullable Neighbourhoods neighbourhoods;
  private int[] nodeAt = {};
  private int[] placeAt = {};
  private double amountPerNeighbour;
  private int chosen;

  ContactNetwork(Scenario scenario, Contacts contacts, Kinetics kinetics) {
    this.scenario = scenario;
    this.contacts = contacts;
    model = scenario.model();
    Circuit circuit = kinetics.circuit();
    Map<Term, Term> seen = new HashMap<>();
    model
        .infected()
        .forEach(i -> seen.put(circuit.input(i), circuit.input(Box.seenInput(kinetics, i))));
    Stream.of(kinetics.sum(), kinetics.term(Model.TOTAL))
        .filter(total -> !total.isInput())
        .forEach(total -> seen.put(total, Box.withSumAsInput(kinetics, List.of(total)).get(0)));
    hazards = new BoxedRate[model.flows().size()];
    transmissions = new Transmission[hazards.length];
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < hazards.length; j++) {
      Flow flow = model.flows().get(j);
      if (model.isInfection(flow) && !flow.isBirth() && flow.dwell() == null) {
        terms.add(
            Term.substitute(List.of(kinetics.rates().get(j)), seen)
                .get(0)
                .over(circuit.input(flow.from())));
        hazards[j] = new BoxedRate(new Tape(terms.subList(terms.size() - 1, terms.size())));
        transmissions[j] = new Transmission(kinetics, j, seen);
      }
    }
    infectious =
        model.infected().stream()
            .filter(
                i ->
                    terms.stream()
                        .anyMatch(term -> term.uses(input -> input == Box.seenInput(kinetics, i))))
            .toList();
  }

  public Graph graph() {
    return requireNonNull(graph);
  }

  /** The node on which a place lies. */
  public int nodeAt(int place) {
    return nodeAt[place];
  }

  /** Draws the run's graph, and gives the population a place on every node. */
  void restart(RunAddress address, Population population, int nodes, UniformRandomProvider random) {
    if (nodes < population.places()) {
      throw new ComputationException(
          "The network has "
              + Words.count(nodes, "node")
              + " for "
              + Words.count(population.places(), "individual")
              + ". Give \"contacts\" more places.");
    }
    boolean varies =
        contacts.seed().isEmpty()
            && contacts.network() != Contacts.Network.GRID
            && contacts.network() != Contacts.Network.FILE;
    if (graph == null || graph.nodes() != nodes || varies) {
      graph =
          Graphs.draw(
              contacts,
              nodes,
              (varies ? address : new RunAddress(contacts.seed().orElse(0), 0, 0))
                  .stream(RunAddress.Purpose.GRAPH));
    }
    amountPerNeighbour =
        nodes / Math.max(Double.MIN_NORMAL * nodes, graph.meanDegree()) / scenario.scale();
    while (population.places() < nodes) {
      population.addPlace();
    }
    nodeAt = ArraySampler.shuffle(random, IntStream.range(0, nodes).toArray());
    regroup(population, IntStream.range(0, nodes).toArray());
  }

  void exchange(Archive archive, Population population) {
    nodeAt = archive.ints("nodes", nodeAt);
    archive.require(nodeAt.length == graph().nodes(), "nodes");
    int[] order = archive.ints("order", groups().order());
    if (archive.isReading()) {
      regroup(population, order);
    }
  }

  private void regroup(Population population, int[] order) {
    placeAt = new int[nodeAt.length];
    short[] compartments = new short[nodeAt.length];
    for (int place = 0; place < nodeAt.length; place++) {
      placeAt[nodeAt[place]] = place;
      compartments[nodeAt[place]] = (short) population.compartmentAt(place);
    }
    neighbourhoods = new Neighbourhoods(model, infectious, graph(), compartments);
    for (int node : order) {
      neighbourhoods.enrol(node);
    }
  }

  private Neighbourhoods groups() {
    return requireNonNull(neighbourhoods);
  }

  boolean isLocal(int flow) {
    return hazards[flow] != null;
  }

  double bound(int flow, Box box, boolean upper) {
    double sum = 0;
    List<Group> active = groups().active();
    for (int g = 0; g < active.size(); g++) {
      sum += active.get(g).nodes.size() * bounds(active.get(g), flow, box)[upper ? 1 : 0];
    }
    return sum;
  }

  /** Draws a candidate, and keeps it as the chosen one. */
  boolean accepts(int flow, Box box, XoShiRo256PlusPlus random) {
    double rest = random.nextDouble() * bound(flow, box, true);
    List<Group> active = groups().active();
    for (int g = 0; g < active.size(); g++) {
      Group group = active.get(g);
      double[] bounds = bounds(group, flow, box);
      rest -= group.nodes.size() * bounds[1];
      if (rest < 0) {
        chosen = group.nodes.anyOrNone(random.nextLong());
        see(group, box);
        double u = random.nextDouble() * bounds[1];
        return u < bounds[0] || u < hazard(flow, box);
      }
    }
    return false;
  }

  int chosenPlace() {
    return placeAt[chosen];
  }

  /** The place of the chosen one's infector, or {@link Roster#NONE}. */
  int infector(int flow, Box box, UniformRandomProvider random) {
    int node =
        groups()
            .neighbourIn(
                chosen, requireNonNull(transmissions[flow]).source(box.point(), random), random);
    return node == Roster.NONE ? node : placeAt[node];
  }

  void move(int place, int to) {
    groups().move(nodeAt[place], to);
  }

  private double[] bounds(Group group, int flow, Box box) {
    if (group.versions[flow] != box.version()) {
      see(group, box);
      double[] bounds =
          group.compartment == model.flows().get(flow).from()
              ? requireNonNull(hazards[flow]).bounds(box)
              : new double[2];
      if (bounds[0] < 0) {
        hazard(flow, box);
      }
      group.bounds[flow] = Vectors.nonNegative(bounds);
      group.versions[flow] = box.version();
    }
    return group.bounds[flow];
  }

  private double hazard(int flow, Box box) {
    double hazard = requireNonNull(hazards[flow]).at(box);
    if (!(hazard >= 0 && Double.isFinite(hazard))) {
      throw new ComputationException(
          model.badRate(model.flows().get(flow), hazard, box.time(), box.point()));
    }
    return hazard;
  }

  private void see(Group group, Box box) {
    for (int k = 0; k < group.seen.length; k++) {
      box.see(infectious.get(k), group.seen[k] * amountPerNeighbour);
    }
  }
}
