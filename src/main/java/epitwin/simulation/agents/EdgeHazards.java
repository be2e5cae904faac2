package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.storage.Archive;
import epitwin.model.Model;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.network.Graph;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Infection along plain edges where each infectious neighbour adds the same to a hazard. Candidates
 * come along every edge of the infectious, and are rejected unless the far end is at risk (Cota and
 * Ferreira 2017). So a move touches no neighbour.
 *
 * <p>Where nearly all are rejected, as when everybody stays infectious, the rest of the run is
 * handed to {@link GroupHazards}, which wastes none.
 */
final class EdgeHazards implements NetworkHazards {
  /** A rejection takes about as long as regrouping so many neighbours. */
  private static final int COST_OF_A_REJECTION = 3;

  private static final int SPARE_CREDIT = 1000;

  /** One flow's hazard from one neighbour of each infectious kind. */
  private static final class PerEdge {
    final int source;
    final MemberHazard hazard;
    final double[] least;
    final double[] most;
    long version;

    PerEdge(int source, MemberHazard hazard, int kinds) {
      this.source = source;
      this.hazard = hazard;
      least = new double[kinds];
      most = new double[kinds];
    }
  }

  private final GroupHazards groups;
  private final int[] infectious;

  /** By compartment plus 1: its index among the infectious ones, or -1. */
  private final int[] kinds;

  /** By compartment plus 1: 1 if a local flow leaves it, and otherwise 0. */
  private final int[] atRisk;

  private final @Nullable PerEdge[] flows;
  private final EdgeEnds[] edges;
  private @Nullable ContactGraph graph;
  private @Nullable Population population;
  private short[] compartments = {};
  private int[] positions = {};
  private double amountPerNeighbour;
  private int infector;

  /** The work that groups would have had, less that of the rejections. */
  private long credit;

  private long creditPerMove;
  private double handOverTime;
  private boolean handedOver;

  /** For groups that {@link GroupHazards#isLinear are linear}. */
  EdgeHazards(Model model, GroupHazards groups) {
    this.groups = groups;
    infectious = groups.infectious().stream().mapToInt(Integer::intValue).toArray();
    kinds =
        IntStream.range(Population.VACANT, model.size())
            .map(groups.infectious()::indexOf)
            .toArray();
    edges = new EdgeEnds[infectious.length];
    flows = new PerEdge[model.flows().size()];
    atRisk = new int[kinds.length];
    IntStream.range(0, flows.length)
        .filter(groups::isLocal)
        .forEach(j -> atRisk[model.flows().get(j).from() + 1] = 1);
    Arrays.setAll(
        flows,
        j ->
            groups.isLocal(j)
                ? new PerEdge(model.flows().get(j).from(), groups.hazard(j), infectious.length)
                : null);
  }

  @Override
  public boolean isLocal(int flow) {
    return flows[flow] != null;
  }

  @Override
  public void populate(ContactGraph drawn, Population people, double amount) {
    graph = drawn;
    population = people;
    amountPerNeighbour = amount;
    groups.release();
    handedOver = false;
    handOverTime = Double.POSITIVE_INFINITY;
    credit = SPARE_CREDIT + (long) drawn.nodes();
    creditPerMove = 1 + (long) drawn.meanDegree();
    if (compartments.length != drawn.nodes()) {
      compartments = new short[drawn.nodes()];
      positions = new int[drawn.nodes()];
    }
    emptyEdges();
    for (int node = 0; node < compartments.length; node++) {
      enter(node, people.compartmentAt(node));
    }
  }

  @Override
  public double bound(int flow, StateBounds box, boolean upper) {
    if (handedOver) {
      return groups.bound(flow, box, upper);
    }
    PerEdge each = requireNonNull(flows[flow]);
    if (requireNonNull(population).count(each.source) == 0) {
      return 0;
    }
    if (each.version != box.version()) {
      renew(each, box);
    }
    double sum = 0;
    for (int kind = 0; kind < edges.length; kind++) {
      sum += (double) edges[kind].count() * (upper ? each.most[kind] : each.least[kind]);
    }
    return sum;
  }

  /**
   * One kind's part may be negative or undefined where no node's hazard is, so the groups are left
   * to judge that.
   */
  private void renew(PerEdge each, StateBounds box) {
    for (int kind = 0; kind < edges.length; kind++) {
      seeOne(kind, box);
      boolean sound = each.hazard.boundIfSound(box);
      each.least[kind] = sound ? each.hazard.least() : 0;
      each.most[kind] = sound ? each.hazard.most() : 0;
      handOverTime = sound ? handOverTime : box.time();
    }
    each.version = box.version();
  }

  @Override
  public int accepted(int flow, StateBounds box, double position, RandomStream random) {
    if (handedOver) {
      return groups.accepted(flow, box, position, random);
    }
    PerEdge each = requireNonNull(flows[flow]);
    double rest = position;
    for (int kind = 0; kind < edges.length; kind++) {
      double count = (double) edges[kind].count();
      if (rest < count * each.most[kind]) {
        return rest < count * each.least[kind] || rest < count * exactly(each, kind, box)
            ? alongAnEdge(each, edges[kind], box, random)
            : rejected(box);
      }
      rest -= count * each.most[kind];
    }
    return Rosters.NO_PLACE;
  }

  private int alongAnEdge(PerEdge each, EdgeEnds ends, StateBounds box, RandomStream random) {
    int node = ends.drawNeighbour(random);
    infector = ends.drawnNode();
    return compartments[node] == each.source ? node : rejected(box);
  }

  private int rejected(StateBounds box) {
    credit -= COST_OF_A_REJECTION;
    if (credit < 0) {
      handOverTime = box.time();
    }
    return Rosters.NO_PLACE;
  }

  private double exactly(PerEdge each, int kind, StateBounds box) {
    seeOne(kind, box);
    return each.hazard.at(box);
  }

  private void seeOne(int kind, StateBounds box) {
    for (int other = 0; other < infectious.length; other++) {
      box.see(infectious[other], other == kind ? amountPerNeighbour : 0);
    }
  }

  @Override
  public int infector(int node, int flow, StateBounds box, RandomStream random) {
    return handedOver ? groups.infector(node, flow, box, random) : infector;
  }

  @Override
  public void move(int node, int to, double time) {
    if (handedOver) {
      groups.move(node, to, time);
      return;
    }
    int kind = kinds[compartments[node] + 1];
    if (kind >= 0) {
      edges[kind].remove(node);
      credit += 2 * creditPerMove;
    }
    enter(node, to);
  }

  @Override
  public long expect(int[] nodes, int count) {
    Graph drawn = requireNonNull(graph).graph();
    long sum = 0;
    for (int k = 0; !handedOver && k < count; k++) {
      sum += (long) compartments[nodes[k]] + positions[nodes[k]] + drawn.degree(nodes[k]);
    }
    return sum;
  }

  /** Only those at risk can move. */
  private long expectTargets(int[] nodes, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      nodes[kept] = nodes[k];
      kept += atRisk[compartments[nodes[k]] + 1];
    }
    return requireNonNull(population).expect(nodes, kept);
  }

  @Override
  public void forgetPicks() {
    if (graph != null) {
      Arrays.stream(edges).forEach(EdgeEnds::forgetPicks);
    }
  }

  private void emptyEdges() {
    Arrays.setAll(
        edges, kind -> new EdgeEnds(requireNonNull(graph).graph(), positions, this::expectTargets));
  }

  private void enter(int node, int compartment) {
    compartments[node] = (short) compartment;
    int kind = kinds[compartment + 1];
    if (kind >= 0) {
      edges[kind].add(node);
    }
  }

  /** The handover is a change of its own, since every local flow then needs a new bound. */
  @Override
  public double nextChange() {
    return handOverTime;
  }

  @Override
  public void changeContacts(double now, IntConsumer outdated) {
    handOver();
    IntStream.range(0, flows.length).filter(this::isLocal).forEach(outdated);
  }

  private void handOver() {
    handedOver = true;
    handOverTime = Double.POSITIVE_INFINITY;
    compartments = new short[0];
    positions = new int[0];
    emptyEdges();
    groups.populate(requireNonNull(graph), requireNonNull(population), amountPerNeighbour);
  }

  @Override
  public void save(Archive archive) {
    if (handedOver) {
      groups.save(archive);
    } else {
      archive.put("spreaders", spreaders());
      IntStream.range(0, edges.length)
          .forEach(kind -> edges[kind].savePicks(archive.part("picks " + kind)));
      archive.put("credit", credit);
      archive.putDoubles("handover", handOverTime);
    }
  }

  private int[] spreaders() {
    return Arrays.stream(edges).flatMapToInt(ends -> Arrays.stream(ends.nodes())).toArray();
  }

  @Override
  public void restore(Archive archive) {
    if (!archive.has("spreaders")) {
      handOver();
      groups.restore(archive);
      return;
    }
    int[] order = archive.ints("spreaders");
    archive.require(
        Arrays.equals(
            Arrays.stream(order).sorted().toArray(), Arrays.stream(spreaders()).sorted().toArray()),
        "spreaders");
    emptyEdges();
    IntStream.range(0, edges.length)
        .forEach(kind -> edges[kind].restorePicks(archive.part("picks " + kind)));
    Arrays.stream(order).forEach(node -> enter(node, compartments[node]));
    credit = archive.whole("credit");
    handOverTime = archive.number("handover");
  }
}
