package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.storage.Archive;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.ExposureGroups.Group;
import epitwin.simulation.counts.BoundedRate;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.Graph;
import epitwin.simulation.network.Graphs;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/**
 * Infection along the edges of a graph, whose nodes are the population's places. An individual's
 * hazard is the flow's rate per member of its source, with each infected compartment replaced by
 * nodes * neighbours in it / mean degree.
 */
public final class ContactNetwork {
  private final Scenario scenario;
  private final Contacts contacts;
  private final Model model;
  private final List<Integer> infectious;
  private final @Nullable BoundedRate[] hazards;
  private final @Nullable InfectorAttribution[] transmissions;
  private final ExposureGroups groups;
  private @Nullable Graph graph;
  private @Nullable Neighbourhoods neighbourhoods;

  private double amountPerNeighbour;
  private int chosen;

  ContactNetwork(
      Scenario scenario, Contacts contacts, CompiledModel compiled, Attributions attributions) {
    Kinetics kinetics = compiled.kinetics();
    this.scenario = scenario;
    this.contacts = contacts;
    model = scenario.model();
    groups = new ExposureGroups(model.flows().size());
    TermGraph circuit = kinetics.circuit();
    Map<Term, Term> seen = new HashMap<>();
    model
        .infected()
        .forEach(
            i -> seen.put(circuit.input(i), circuit.input(StateBounds.seenInput(kinetics, i))));
    Stream.of(kinetics.sum(), kinetics.term(Model.TOTAL))
        .filter(total -> !total.isInput())
        .forEach(
            total -> seen.put(total, StateBounds.withSumAsInput(kinetics, List.of(total)).get(0)));
    hazards = new BoundedRate[model.flows().size()];
    transmissions = new InfectorAttribution[hazards.length];
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < hazards.length; j++) {
      Flow flow = model.flows().get(j);
      if (model.isInfection(flow) && !flow.isBirth() && flow.dwell() == null) {
        terms.add(
            Term.substitute(List.of(kinetics.rates().get(j)), seen)
                .get(0)
                .over(circuit.input(flow.from())));
        hazards[j] = new BoundedRate(new Tape(terms.subList(terms.size() - 1, terms.size())));
        transmissions[j] = attributions.of(j, seen);
      }
    }
    infectious =
        model.infected().stream()
            .filter(
                i ->
                    terms.stream()
                        .anyMatch(
                            term ->
                                term.uses(input -> input == StateBounds.seenInput(kinetics, i))))
            .toList();
  }

  public Graph graph() {
    return requireNonNull(graph);
  }

  /** A node that can infect another, and the weight of their contact. */
  public record Neighbour(int node, double weight) {}

  /** Those who can infect a node at a time. */
  public List<Neighbour> neighbours(int node, double time) {
    return IntStream.range(0, graph().degree(node))
        .mapToObj(k -> new Neighbour(graph().neighbour(node, k), 1))
        .toList();
  }

  void start(
      RunAddress address,
      Model parameters,
      long[] counts,
      Population population,
      RandomStream random) {
    drawGraph(address, Arrays.stream(counts).sum());
    int[] nodes = ArraySampler.shuffle(random, IntStream.range(0, graph().nodes()).toArray());
    population.reset(counts, nodes.length, k -> nodes[k]);
    populate(population);
  }

  double nextChange() {
    return Double.POSITIVE_INFINITY;
  }

  boolean changeContacts(double now) {
    return false;
  }

  /** Takes the run's graph, for a start with so many individuals. */
  void drawGraph(RunAddress address, long individuals) {
    int nodes = contacts.nodes(address.start(), individuals);
    if (nodes < individuals) {
      throw new ComputationException(
          "The network has "
              + Words.count(nodes, "node")
              + " for "
              + Words.count(individuals, "individual")
              + ". Give \"contacts\" more places.");
    }
    drawNodes(address, nodes);
  }

  private void drawNodes(RunAddress address, int nodes) {
    boolean varies =
        contacts.seed().isEmpty()
            && contacts.network() != Contacts.Network.GRID
            && contacts.network() != Contacts.Network.FILE;
    if (graph == null || graph.nodes() != nodes || varies) {
      graph =
          Graphs.draw(
              contacts,
              nodes,
              (varies ? address : RunAddress.first(contacts.seed().orElse(0)))
                  .stream(RunAddress.Purpose.GRAPH));
    }
    amountPerNeighbour =
        nodes / Math.max(Double.MIN_NORMAL * nodes, graph.meanDegree()) / scenario.scale();
  }

  /** Groups a population whose places are the graph's nodes. */
  void populate(Population population) {
    if (neighbourhoods == null) {
      neighbourhoods = new Neighbourhoods(model, infectious, graph(), groups);
    }
    neighbourhoods.populate(graph(), population);
  }

  void save(Archive archive) {
    groups.save(archive);
  }

  /** The graph is not saved, since the run's address gives it again. */
  void restore(Archive archive, RunAddress address, Population population) {
    drawNodes(address, population.places());
    archive.require(population.places() == graph().nodes(), "nodes");
    populate(population);
    groups.restore(archive);
  }

  private Neighbourhoods neighbourhoods() {
    return requireNonNull(neighbourhoods);
  }

  boolean isLocal(int flow) {
    return hazards[flow] != null;
  }

  double bound(int flow, StateBounds box, boolean upper) {
    double sum = 0;
    for (int g = 0; g < groups.occupied(); g++) {
      Group group = bounded(groups.get(g), flow, box);
      sum += group.size() * (upper ? group.most[flow] : group.least[flow]);
    }
    return sum;
  }

  /** Draws a candidate from the group that covers the position, and keeps it as the chosen one. */
  boolean accepts(int flow, StateBounds box, double position, RandomStream random) {

    double rest = position;
    for (int g = 0; g < groups.occupied(); g++) {
      Group group = bounded(groups.get(g), flow, box);
      rest -= group.size() * group.most[flow];
      if (rest < 0) {
        chosen = group.any(random.nextLong());
        see(group, box);
        double u = random.nextDouble() * group.most[flow];
        return u < group.least[flow] || u < hazard(flow, box);
      }
    }
    return false;
  }

  int chosen() {
    return chosen;
  }

  /** The chosen one's infector, or {@link Rosters#NO_PLACE}. */
  int infector(int flow, StateBounds box, UniformRandomProvider random) {
    return neighbourhoods()
        .neighbourIn(chosen, requireNonNull(transmissions[flow]).source(box, random), random);
  }

  void move(int node, int to, double time) {
    neighbourhoods().move(node, to);
  }

  /** The group, with its bounds for the flow brought up to date. */
  private Group bounded(Group group, int flow, StateBounds box) {
    if (group.versions[flow] != box.version()) {
      renew(group, flow, box);
    }
    return group;
  }

  private void renew(Group group, int flow, StateBounds box) {
    see(group, box);
    if (group.compartment == model.flows().get(flow).from()) {
      BoundedRate hazard = requireNonNull(hazards[flow]);
      hazard.bound(box);
      if (hazard.least() < 0) {
        hazard(flow, box);
      }
      group.least[flow] = Math.max(0, hazard.least());
      group.most[flow] = Math.max(0, hazard.most());
    }
    group.versions[flow] = box.version();
  }

  private double hazard(int flow, StateBounds box) {
    double hazard = requireNonNull(hazards[flow]).at(box);
    if (!(hazard >= 0 && Double.isFinite(hazard))) {
      throw new ComputationException(
          InvalidRate.message(model, model.flows().get(flow), hazard, box.time(), box.point()));
    }
    return hazard;
  }

  private void see(Group group, StateBounds box) {
    for (int k = 0; k < group.seen.length; k++) {
      box.see(infectious.get(k), group.seen[k] * amountPerNeighbour);
    }
  }
}
