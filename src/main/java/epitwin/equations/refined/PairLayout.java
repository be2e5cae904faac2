package epitwin.equations.refined;

import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The variables of the pair equations. A node's state is its compartment, or {@link #empty} if
 * nobody is on it.
 *
 * <p>A state is exposed if neighbours decide one of its exits, or if it can lead to such a state.
 * Its nodes are counted by degree, and so are their edges to each state. Of any other state only
 * the total matters.
 */
final class PairLayout {
  private final Model model;
  private final int classes;
  private final BitSet exposed;
  private final BitSet exposedInLife;
  private final int[] offsets;

  PairLayout(Scenario scenario, int classes) {
    model = scenario.model();
    this.classes = classes;

    List<Flow> moves =
        Stream.concat(
                model.flows().stream(),
                scenario.events().stream()
                    .flatMap(event -> event.changes().stream())
                    .flatMap(this::moves))
            .toList();
    exposed = exposedBy(moves);
    exposedInLife = exposedBy(moves.stream().filter(move -> !move.isDeath()).toList());
    offsets = new int[states() + 1];
    for (int state = 0; state < states(); state++) {
      offsets[state + 1] = offsets[state] + (exposed.get(state) ? classes * (1 + states()) : 1);
    }
  }

  private BitSet exposedBy(List<Flow> moves) {
    BitSet found = new BitSet();
    model.flows().stream()
        .filter(flow -> MemberRates.isLocal(model, flow))
        .forEach(flow -> found.set(flow.from()));
    for (int before = 0; found.cardinality() > before; ) {
      before = found.cardinality();
      moves.stream()
          .filter(move -> found.get(state(move.to())))
          .forEach(move -> found.set(state(move.from())));
    }
    return found;
  }

  private Stream<Flow> moves(Event.Change change) {
    if (change instanceof Event.Move move) {
      return Stream.of(Flow.ofEvent(move.from(), move.to()));
    }
    int set = model.compartments().indexOf(((Event.Assign) change).name());
    return set < 0
        ? Stream.empty()
        : Stream.of(Flow.ofEvent(Flow.OUTSIDE, set), Flow.ofEvent(set, Flow.OUTSIDE));
  }

  int size() {
    return offsets[states()];
  }

  int states() {
    return model.size() + 1;
  }

  int empty() {
    return model.size();
  }

  /** The state at one end of a flow. */
  int state(int compartment) {
    return compartment == Flow.OUTSIDE ? empty() : compartment;
  }

  boolean isExposed(int state) {
    return exposed.get(state);
  }

  /** Whether the individual itself can be exposed, and not just a newcomer on its node. */
  boolean isExposedInLife(int state) {
    return exposedInLife.get(state);
  }

  IntStream exposed() {
    return exposed.stream();
  }

  /** How many variables count a state's nodes. */
  int classes(int state) {
    return isExposed(state) ? classes : 1;
  }

  int nodes(int state, int degreeClass) {
    return offsets[state] + (isExposed(state) ? degreeClass : 0);
  }

  /**
   * The edges from nodes of one state and degree to any node of another; {@link Flow#OUTSIDE} if
   * they are not followed.
   */
  int edges(int state, int degreeClass, int other) {
    return isExposed(state)
        ? offsets[state] + classes + degreeClass * states() + other
        : Flow.OUTSIDE;
  }

  /**
   * The links of a flow or an event, in this order: by degree, the nodes that move and their edges
   * to each state; then by exposed state and degree, the edges that end at those nodes.
   */
  List<Link> links(Flow move, int flow) {
    int from = state(move.from());
    int to = state(move.to());
    boolean timed = move.dwell() != null;
    List<Link> links = new ArrayList<>();
    for (int k = 0; k < classes(from); k++) {
      links.add(
          new Link(
              nodes(from, k),
              nodes(to, k),
              flow,
              timed,
              model.keepsKind(move),
              flow >= 0 && flow < model.countedFlows()));
      for (int other = 0; other < states() && isExposed(from); other++) {
        // The clock of an edge is that of its far end.
        links.add(new Link(edges(from, k, other), edges(to, k, other), flow, false, true, false));
      }
    }
    exposed()
        .forEach(
            near ->
                IntStream.range(0, classes)
                    .forEach(
                        k ->
                            links.add(
                                new Link(
                                    edges(near, k, from),
                                    edges(near, k, to),
                                    flow,
                                    timed,
                                    model.keepsKind(move),
                                    false))));
    return links;
  }
}
