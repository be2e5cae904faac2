package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import epitwin.model.FormulaUse;
import epitwin.model.Model;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.network.ContactLists;
import epitwin.simulation.network.Graph;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A run's graph, whose nodes are the population's places. An individual's hazard of infection is
 * the flow's rate per member of its source, with each infected compartment replaced by nodes *
 * weight of the neighbours in it / mean degree.
 */
public final class ContactNetwork {
  /** A node that can infect another, and the weight of their contact. */
  public record Neighbour(int node, double weight) {}

  private final Model model;
  private final double scale;
  private final NetworkHazards hazards;
  private Contacts contacts;
  private @Nullable ContactGraph graph;
  private int chosen;

  ContactNetwork(
      Scenario scenario, Contacts contacts, CompiledModel compiled, Attributions attributions) {
    this.contacts = contacts;
    model = scenario.model();
    scale = scenario.scale();
    hazards =
        groupsNodes(contacts, model)
            ? plainHazards(model, new GroupHazards(compiled, attributions))
            : new NodeHazards(compiled, attributions);
  }

  private static NetworkHazards plainHazards(Model model, GroupHazards groups) {
    return groups.isLinear() ? new EdgeHazards(model, groups) : groups;
  }

  /**
   * Whether nodes share their hazards in groups, which takes less time and memory than a hazard for
   * each.
   */
  public static boolean groupsNodes(Contacts contacts, Model model) {
    return contacts.isPlain() && model.strata().count() == 1 && !FormulaUse.readsNeighbours(model);
  }

  /** Each pair that ever meets. */
  public Graph graph() {
    return requireNonNull(graph).graph();
  }

  /** Those who can infect a node at a time, each once. */
  public List<Neighbour> neighbours(int node, double time) {
    ContactLists incoming = requireNonNull(graph).incoming();
    Map<Integer, Double> weights = new LinkedHashMap<>();
    LongStream.range(incoming.ended(node, time), incoming.begun(node, time))
        .forEach(
            at ->
                weights.merge(
                    incoming.other(node, at),
                    (double) incoming.quanta(node, at) * incoming.quantum(),
                    Double::sum));
    return weights.entrySet().stream()
        .map(each -> new Neighbour(each.getKey(), each.getValue()))
        .toList();
  }

  /** Takes the run's graph, and seats the start's individuals on it. */
  void start(
      RunAddress address,
      Model parameters,
      long[] counts,
      Population population,
      RandomStream random) {
    long individuals = Arrays.stream(counts).sum();
    int nodes = contacts.nodes(address.start(), individuals);
    if (nodes < individuals) {
      throw new ComputationException(
          "The network has "
              + Words.count(nodes, "node")
              + " for "
              + Words.count(individuals, "individual")
              + ". Give \"contacts\" more places.");
    }
    draw(address, nodes, contacts.shape().at(new ParameterValues(parameters)));
    int[] seats = Seats.deal(contacts.seating(), model, counts, nodes, random);
    population.reset(counts, nodes, k -> seats[k]);
    populate(population);
  }

  private void draw(RunAddress address, int nodes, Contacts.Shape shape) {
    boolean varies =
        contacts.seed().isEmpty()
            && contacts.network() != Contacts.Network.GRID
            && contacts.network() != Contacts.Network.FILE;
    if (graph == null || graph.nodes() != nodes || varies || !shape.equals(contacts.shape())) {
      contacts = contacts.withShape(shape);
      graph =
          new ContactGraph(
              contacts,
              nodes,
              (varies ? address : RunAddress.first(contacts.seed().orElse(0)))
                  .stream(RunAddress.Purpose.GRAPH));
    }
  }

  private void populate(Population population) {
    ContactGraph drawn = requireNonNull(graph);
    hazards.populate(
        drawn,
        population,
        drawn.nodes() / Math.max(Double.MIN_NORMAL * drawn.nodes(), drawn.meanDegree()) / scale);
  }

  void save(Archive archive) {
    archive.putDoubles("shape", contacts.degree(), contacts.rewire());
    hazards.save(archive);
  }

  /** The graph is not saved, since the run's address and the shape give it again. */
  void restore(Archive archive, RunAddress address, Population population) {
    Contacts.Shape shape = contacts.shape();
    // The first release's shapes could not change, and were not saved.
    if (archive.has("shape")) {
      double[] saved = new double[2];
      archive.fill("shape", saved);
      shape = new Contacts.Shape(saved[0], saved[1], shape.degreeFormula(), shape.rewireFormula());
    }
    draw(address, population.places(), shape);
    populate(population);
    hazards.restore(archive);
  }

  boolean isLocal(int flow) {
    return hazards.isLocal(flow);
  }

  double bound(int flow, StateBounds box, boolean upper) {
    return hazards.bound(flow, box, upper);
  }

  /** Whether the candidate that covers a position happens. Its node is then the chosen one. */
  boolean accepts(int flow, StateBounds box, double position, RandomStream random) {
    chosen = hazards.accepted(flow, box, position, random);
    return chosen != Rosters.NO_PLACE;
  }

  long expect(int[] nodes, int count) {
    return hazards.expect(nodes, count);
  }

  void forgetPicks() {
    hazards.forgetPicks();
  }

  int chosen() {
    return chosen;
  }

  /** The chosen one's infector, or {@link Rosters#NO_PLACE}. */
  int infector(int flow, StateBounds box, RandomStream random) {
    return hazards.infector(chosen, flow, box, random);
  }

  void move(int node, int to, double time) {
    hazards.move(node, to, time);
  }

  double nextChange() {
    return hazards.nextChange();
  }

  /** Says whether any contact was due. */
  boolean changeContacts(double now, IntConsumer outdated) {
    boolean due = hazards.nextChange() <= now;
    if (due) {
      hazards.changeContacts(now, outdated);
    }
    return due;
  }
}
