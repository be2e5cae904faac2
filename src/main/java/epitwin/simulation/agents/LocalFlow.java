package epitwin.simulation.agents;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.counts.SumTree;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A flow whose hazard differs from node to node, with a bound for each. A bound depends only on the
 * box and the node's exposures, so none needs saving.
 */
final class LocalFlow {
  private final int source;
  private final MemberHazard hazard;
  private final Exposures exposures;

  /** The compartments that it reads among the neighbours. */
  private final int[] seen;

  // What it reads of the whole population, and the bounds on that for which the nodes' bounds hold.
  private final int[] inputs;
  private final double[] inputBounds;

  private boolean[] isPending = {};
  private int[] pending = new int[16];
  private int pendingCount;
  private SumTree most = new SumTree(1);
  private int nodes;
  private double amountPerNeighbour;
  private boolean outdated;
  private double least;

  // The bounds of a member that sees nobody, as most do; NaN until one is met.
  private double leastAlone;
  private double mostAlone;

  LocalFlow(CompiledModel compiled, int flow, Term term, Exposures exposures) {
    Kinetics kinetics = compiled.kinetics();
    Tape tape = new Tape(List.of(term));
    source = kinetics.model().flows().get(flow).from();
    hazard = new MemberHazard(compiled, flow, tape);
    this.exposures = exposures;
    seen = seenBy(term, kinetics).toArray();
    inputs =
        tape.inputs()
            .filter(
                input -> input != kinetics.solverInput() && compartmentSeen(input, kinetics) < 0)
            .toArray();
    inputBounds = new double[2 * inputs.length];
  }

  /** The compartments that a hazard reads among the neighbours. */
  static IntStream seenBy(Term hazard, Kinetics kinetics) {
    return Term.inOrder(List.of(hazard)).stream()
        .filter(Term::isInput)
        .mapToInt(term -> compartmentSeen(term.input(), kinetics))
        .filter(compartment -> compartment >= 0);
  }

  private static int compartmentSeen(int input, Kinetics kinetics) {
    int compartment = input - StateBounds.seenInput(kinetics, 0);
    return compartment < kinetics.model().size() ? compartment : -1;
  }

  int source() {
    return source;
  }

  void restart(int allNodes, double perNeighbour) {
    most = allNodes == nodes ? most : new SumTree(allNodes);
    isPending = allNodes == nodes ? isPending : new boolean[allNodes];
    pendingCount = allNodes == nodes ? pendingCount : 0;
    nodes = allNodes;
    amountPerNeighbour = perNeighbour;
    outdated = true;
  }

  /** Notes that a node has come or gone, or that its exposure has changed. */
  void note(int node) {
    if (!outdated && !isPending[node]) {
      isPending[node] = true;
      pending = pendingCount < pending.length ? pending : Arrays.copyOf(pending, 2 * pendingCount);
      pending[pendingCount++] = node;
    }
  }

  boolean hasPending() {
    return pendingCount > 0;
  }

  /** The lower bound only tunes the window of time, and is as of the box's latest change. */
  double bound(StateBounds box, boolean upper) {
    outdated |= box.copyBounds(inputs, inputBounds);
    if (outdated || (!upper && pendingCount > 0)) {
      outdated = false;
      least = 0;
      mostAlone = Double.NaN;
      most.setAll(nodes, node -> boundOf(node, box));
    } else {
      for (int k = 0; k < pendingCount; k++) {
        most.set(pending[k], boundOf(pending[k], box));
      }
    }
    for (; pendingCount > 0; pendingCount--) {
      isPending[pending[pendingCount - 1]] = false;
    }
    return upper ? most.total() : least;
  }

  int accepted(StateBounds box, double position, RandomStream random) {
    int node = most.find(position);
    // Rounding can point past the last node with a chance.
    if (most.get(node) == 0) {
      return Rosters.NO_PLACE;
    }
    show(node, box);
    return random.nextDouble() * most.get(node) < hazard.at(box) ? node : Rosters.NO_PLACE;
  }

  private double boundOf(int node, StateBounds box) {
    if (exposures.compartment(node) != source) {
      return 0;
    }
    boolean alone = !show(node, box);
    if (alone && !Double.isNaN(mostAlone)) {
      least += leastAlone;
      return mostAlone;
    }
    hazard.bound(box);
    if (alone) {
      leastAlone = hazard.least();
      mostAlone = hazard.most();
    }
    least += hazard.least();
    return hazard.most();
  }

  /** Shows the box a node's neighbours, and says whether it has any that count. */
  private boolean show(int node, StateBounds box) {
    double sum = 0;
    for (int compartment : seen) {
      double weight = exposures.weight(node, compartment);
      box.see(compartment, weight);
      sum += weight;
    }
    box.seeEachAs(amountPerNeighbour);
    return sum > 0;
  }
}
