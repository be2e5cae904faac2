package epitwin.equations.analysis;

import static java.util.Objects.requireNonNull;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.refined.NetworkSummary;
import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * R0 on a random network, from the fate of one edge of a new case. The chain's state is the pair of
 * its ends' compartments, and only this edge transmits. Each transmission gives a new case, whose
 * other edges start afresh. The first end keeps its clocks, and the second's act as rates.
 */
final class EdgeChain {
  private static final int MOST_COMPARTMENTS = 400;
  private static final int MOST_PAIRS = 1500;
  private static final int OUT = -1;

  private final ClockedModel clocked;
  private final Model model;
  private final double excessDegree;

  /** The compartment number of a node that nobody occupies. */
  private final int vacant;

  /** The share of the nodes in each compartment, and then of the vacant ones. */
  private final double[] shares;

  /** By the other end's compartment, and by flow. */
  private final double[][] hazards;

  private final List<Spell.Jump> births = new ArrayList<>();
  private final Map<Integer, Spell.Exits> exits = new HashMap<>();

  /** The pairs whose edge can still transmit, rising. */
  private final List<Integer> live;

  /**
   * @throws UndefinedException if cases do not come along edges alone, or the chain is too large
   */
  EdgeChain(
      ClockedModel clocked,
      ClockedModel.Rest diseaseFree,
      Scenario scenario,
      NetworkSummary network) {
    this.clocked = clocked;
    model = clocked.model();
    vacant = model.size();
    if (vacant > MOST_COMPARTMENTS) {
      throw tooLarge();
    }
    Contacts contacts = scenario.contacts().orElseThrow();
    excessDegree = excessDegree(network);
    long people = Arrays.stream(scenario.starts().get(0).individuals(scenario.scale())).sum();
    int nodes = network.nodes();
    double room = nodes / scenario.scale();
    double[] amounts =
        scenario.hasArrivals()
            ? diseaseFree.state()
            : Vectors.times(
                people / scenario.scale() / scenario.starts().get(0).total(), diseaseFree.state());
    double occupied = Arrays.stream(amounts).sum() / room;
    if (occupied > 1 + 1e-9) {
      throw new UndefinedException(
          "without the disease the population outgrows the network's nodes");
    }
    shares =
        Vectors.concatenate(
            Vectors.times(1 / room, amounts), new double[] {Math.max(0, 1 - occupied)});
    PairHazards pair = new PairHazards(clocked, diseaseFree, room / contacts.meanDegree(nodes));
    hazards =
        IntStream.rangeClosed(0, vacant)
            .mapToObj(
                other ->
                    pair.seeing(
                        IntStream.range(0, vacant)
                            .mapToDouble(
                                i ->
                                    network.meanWeight()
                                        * (excessDegree * shares[i] + (i == other ? 1 : 0)))
                            .toArray()))
            .toArray(double[][]::new);
    double[] rates = clocked.plain().rates(0, diseaseFree.state());
    for (int j = 0; j < rates.length; j++) {
      Flow flow = model.flows().get(j);
      if (model.isInfection(flow)
          && (!MemberRates.followsEdges(model, flow) || hazards[vacant][j] > 0)) {
        throw new UndefinedException(
            "flow \"" + flow.name() + "\" makes cases that do not come along an edge");
      }
      if (flow.isBirth() && rates[j] > 0) {
        births.add(
            new Spell.Jump(
                j,
                flow.to(),
                rates[j] / Math.max(1 / scenario.scale(), shares[vacant] * room),
                false));
      }
    }
    live = livePairs();
  }

  /** The mean number of other edges of the node at the end of an edge. */
  private static double excessDegree(NetworkSummary network) {
    double ends =
        network.degrees().stream().mapToDouble(each -> each.share() * each.degree()).sum();
    return ends == 0
        ? 0
        : network.degrees().stream()
                .mapToDouble(each -> each.share() * each.degree() * (each.degree() - 1.0))
                .sum()
            / ends;
  }

  private static UndefinedException tooLarge() {
    return new UndefinedException(
        "it needs more than " + Numbers.grouped(MOST_PAIRS) + " pairs of compartments");
  }

  private int pair(int first, int second) {
    return model.isInfected(first) || model.isInfected(second)
        ? seat(first) * (vacant + 1) + seat(second)
        : OUT;
  }

  private int seat(int compartment) {
    return compartment == Flow.OUTSIDE ? vacant : compartment;
  }

  private boolean transmits(int flow) {
    return model.isInfection(model.flows().get(flow));
  }

  private List<Integer> caseTypes() {
    return model.flows().stream().filter(model::isInfection).map(Flow::to).distinct().toList();
  }

  private Spell.Exits ofOne(int compartment, int other) {
    return compartment == vacant
        ? new Spell.Exits(births, List.of())
        : clocked.exits(compartment, hazards[other]);
  }

  private Spell.Exits ofPair(int pair) {
    int first = pair / (vacant + 1);
    int second = pair % (vacant + 1);
    Spell.Exits own = ofOne(first, second);
    Spell.Exits other = ofOne(second, first);
    List<Spell.Jump> jumps = new ArrayList<>();
    own.jumps()
        .forEach(
            jump ->
                jumps.add(
                    new Spell.Jump(
                        jump.flow(), pair(jump.to(), second), jump.rate(), jump.keepsClock())));
    other
        .jumps()
        .forEach(
            jump ->
                jumps.add(new Spell.Jump(jump.flow(), pair(first, jump.to()), jump.rate(), true)));
    other
        .alarms()
        .forEach(
            alarm ->
                jumps.add(
                    new Spell.Jump(
                        alarm.flow(),
                        pair(first, alarm.to()),
                        hazards[first][alarm.flow()],
                        true)));
    jumps.removeIf(jump -> jump.rate() == 0);
    return new Spell.Exits(
        jumps,
        own.alarms().stream()
            .map(alarm -> new Spell.Alarm(alarm.flow(), pair(alarm.to(), second), alarm.stay()))
            .toList());
  }

  /** Goes forward from the fresh edges, and then back from the pairs that transmit. */
  private List<Integer> livePairs() {
    Deque<Integer> pending = new ArrayDeque<>();
    caseTypes()
        .forEach(
            type ->
                IntStream.rangeClosed(0, vacant)
                    .filter(other -> shares[other] > 0)
                    .forEach(other -> pending.add(pair(type, other))));
    Map<Integer, List<Integer>> sources = new HashMap<>();
    while (!pending.isEmpty()) {
      int pair = pending.pop();
      if (pair != OUT && !exits.containsKey(pair)) {
        Spell.Exits ways = ofPair(pair);
        exits.put(pair, ways);
        IntStream.concat(
                ways.jumps().stream().mapToInt(Spell.Jump::to),
                ways.alarms().stream().mapToInt(Spell.Alarm::to))
            .forEach(
                to -> {
                  pending.add(to);
                  sources.computeIfAbsent(to, key -> new ArrayList<>()).add(pair);
                });
      }
    }
    Set<Integer> found = new TreeSet<>();
    exits.forEach(
        (pair, ways) ->
            ways.jumps().stream()
                .filter(jump -> transmits(jump.flow()))
                .forEach(jump -> pending.add(pair)));
    while (!pending.isEmpty()) {
      int pair = pending.pop();
      if (found.add(pair)) {
        pending.addAll(sources.getOrDefault(pair, List.of()));
      }
    }
    if (found.size() > MOST_PAIRS) {
      throw tooLarge();
    }
    return List.copyOf(found);
  }

  private int position(int pair) {
    return Collections.binarySearch(live, pair);
  }

  /** With every pair that can no longer transmit left out of the chain. */
  private Spell.Exits amongLive(int pair) {
    Spell.Exits ways = requireNonNull(exits.get(pair));
    return new Spell.Exits(
        ways.jumps().stream()
            .map(
                jump ->
                    position(jump.to()) < 0
                        ? new Spell.Jump(jump.flow(), OUT, jump.rate(), false)
                        : jump)
            .toList(),
        ways.alarms());
  }

  /** Whether an edge can transmit more than once. */
  boolean transmitsAgain() {
    return live.stream()
        .flatMap(pair -> amongLive(pair).jumps().stream())
        .anyMatch(jump -> transmits(jump.flow()) && jump.to() != OUT);
  }

  /** Whether a clock of the second end matters. */
  boolean simplifiesClocks() {
    return live.stream()
        .map(pair -> pair % (vacant + 1))
        .anyMatch(second -> second != vacant && clocked.hasClock(second));
  }

  double r0() {
    if (live.isEmpty()) {
      return 0;
    }
    List<Integer> infections =
        IntStream.range(0, model.flows().size()).filter(this::transmits).boxed().toList();
    DMatrixRMaj firings = firings(infections);
    // Where the listed new cases are not transmissions, each transmission stands for one.
    boolean listed = infections.stream().map(model.flows()::get).anyMatch(model::isNewCase);
    Generations generations = new Generations(model);
    for (int type : caseTypes()) {
      for (int other = 0; other <= vacant; other++) {
        int fresh = position(pair(type, other));
        for (int k = 0; fresh >= 0 && k < infections.size(); k++) {
          Flow flow = model.flows().get(infections.get(k));
          generations.add(
              type,
              flow,
              excessDegree * shares[other] * firings.get(fresh, k),
              !listed || model.isNewCase(flow));
        }
      }
    }
    return generations.growth();
  }

  /** How often each of the flows will fire on an edge that has just entered each live pair. */
  private DMatrixRMaj firings(List<Integer> infections) {
    DMatrixRMaj lasting = CommonOps_DDRM.identity(live.size());
    DMatrixRMaj inOneSpell = new DMatrixRMaj(live.size(), infections.size());
    for (int row = 0; row < live.size(); row++) {
      for (Spell.Passage passage : new Spell(this::amongLive, live.get(row)).means().passages()) {
        if (transmits(passage.flow())) {
          inOneSpell.add(row, infections.indexOf(passage.flow()), passage.count());
        }
        if (!passage.keepsClock() && position(passage.to()) >= 0) {
          lasting.add(row, position(passage.to()), -passage.count());
        }
      }
    }
    DMatrixRMaj firings = inOneSpell.createLike();
    if (!CommonOps_DDRM.solve(lasting, inOneSpell, firings)
        || !(CommonOps_DDRM.elementMaxAbs(firings) < 1e12)) {
      throw NextGeneration.endless(model);
    }
    return firings;
  }
}
