package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steps a {@link LinkedSystem} by polynomial collocation (Brunner 2004). Within a step every
 * variable is a polynomial, found by fixed-point iteration. Those with own clocks are the integral
 * over their past entries, taken exactly against the {@link Stay}.
 */
final class Collocation {
  private static final int NODES = Chebyshev.NODES;
  private static final int LAST = Chebyshev.DEGREE;
  private static final int MOST_SWEEPS = 40;

  /** The iteration ends when it changes less than this share of the error that is allowed. */
  private static final double SETTLED = 1e-3;

  private final LinkedSystem system;
  private final Link[] links;
  private final boolean[] setsClock;
  private final ExitBlocks blocks;
  private final Cohorts cohorts;
  private final StepError error;
  private final int size;

  /** The variables, and after them each counted flow's total. */
  private final double[] state;

  // At each node of the step: the same, the links' hazards, the change by hazards, and the rate of
  // entries that set a clock.
  private double[][] values;
  private double[][] before;
  private final double[][] hazards;
  private final double[][] slopes;
  private final double[][] inflow;

  /** At each node, how many have entered each variable by a clock since the step began. */
  private final double[][] handedOn;

  private VectorField field;
  private double time;
  private long work;

  Collocation(LinkedSystem system, Scenario scenario, VectorField field, double tolerance) {
    this.system = system;
    this.field = field;
    links = system.links().toArray(new Link[0]);
    blocks =
        new ExitBlocks(
            scenario.model(),
            system.links(),
            scenario.events().stream()
                .flatMap(event -> event.changes().stream())
                .flatMap(
                    change ->
                        change instanceof Event.Move move
                            ? system.eventLinks(move.from(), move.to()).stream()
                            : Stream.empty())
                .toList());
    setsClock = new boolean[links.length];
    IntStream.range(0, links.length)
        .forEach(k -> setsClock[k] = blocks.hasClocks(links[k].to()) && !blocks.carries(links[k]));
    double[] start = system.start();
    size = start.length;
    state = new double[size + scenario.model().countedFlows()];
    values = new double[NODES][state.length];
    before = new double[NODES][state.length];
    slopes = new double[NODES][state.length];
    hazards = new double[NODES][links.length];
    inflow = new double[NODES][size];
    handedOn = new double[NODES][size];
    error = new StepError(system, size, scenario, tolerance);
    cohorts = new Cohorts(blocks, system.links());
    cohorts.setParameters(field);
    IntStream.range(0, size).forEach(variable -> arrive(variable, start[variable], false));
  }

  double time() {
    return time;
  }

  VectorField field() {
    return field;
  }

  void setField(VectorField changed) {
    field = changed;
    cohorts.setParameters(changed);
  }

  /** Roughly how many products all the steps so far have taken. */
  long work() {
    return work;
  }

  /** The model's compartments and totals now. */
  double[] row() {
    return row(state);
  }

  /** The same at each node of the step that was last tried. */
  double[][] rows() {
    return Arrays.stream(values).map(this::row).toArray(double[][]::new);
  }

  private double[] row(double[] all) {
    return Vectors.concatenate(
        system.compartments(Arrays.copyOf(all, size)), Arrays.copyOfRange(all, size, all.length));
  }

  double nextRing() {
    return cohorts.nextRing();
  }

  /** Moves an amount between the model's compartments at once. */
  void move(int from, int to, double amount) {
    double stock = from == Flow.OUTSIDE ? system.room(Arrays.copyOf(state, size)) : row()[from];
    if (amount > 0 && stock > 0) {
      for (Link link : system.eventLinks(from, to)) {
        double moved = amount / stock * (link.from() == Flow.OUTSIDE ? 1 : state[link.from()]);
        if (link.from() != Flow.OUTSIDE) {
          state[link.from()] -= moved;
          cohorts.take(link, amount / stock);
        }
        arrive(link.to(), moved, blocks.carries(link));
      }
    }
  }

  private void arrive(int variable, double amount, boolean keepsClock) {
    if (variable != Flow.OUTSIDE && amount != 0) {
      state[variable] += amount;
      if (!keepsClock) {
        cohorts.enter(variable, amount, time);
      }
    }
  }

  /**
   * Solves up to a later time without going there, and returns the error as a multiple of what is
   * allowed.
   */
  double attempt(double end) {
    double step = end - time;
    cohorts.beginStep(time, step);
    work += cohorts.cost();
    for (int i = 0; i < NODES; i++) {
      System.arraycopy(state, 0, values[i], 0, state.length);
      Arrays.fill(handedOn[i], 0);
    }
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      for (int i = sweep == 0 ? 0 : 1; i < NODES; i++) {
        system.hazards(
            field, time + step * Chebyshev.node(i), Arrays.copyOf(values[i], size), hazards[i]);
      }
      IntStream.range(0, NODES).forEach(i -> findSlopes(i, step));
      double[][] spare = before;
      before = values;
      values = spare;
      integrate(step);
      work += (long) NODES * (links.length + (long) NODES * state.length + 100);
      double change = error.ofSweep(before, values, step);
      if (change <= SETTLED) {
        return error.ofStep(values);
      } else if (!Double.isFinite(change)) {
        break;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void findSlopes(int node, double step) {
    double[] slope = slopes[node];
    Arrays.fill(slope, 0);
    Arrays.fill(inflow[node], 0);
    for (int k = 0; k < links.length; k++) {
      Link link = links[k];
      if (!link.timed()) {
        double flux =
            hazards[node][k] * (link.from() == Flow.OUTSIDE ? 1 : values[node][link.from()]);
        pass(link, flux, slope);
        if (setsClock[k]) {
          inflow[node][link.to()] += flux;
        }
      }
    }
    if (!blocks.all().isEmpty()) {
      Chebyshev.addSlope(handedOn, node, 1 / step, inflow[node]);
    }
  }

  private void pass(Link link, double amount, double[] amounts) {
    if (link.from() != Flow.OUTSIDE) {
      amounts[link.from()] -= amount;
    }
    if (link.to() != Flow.OUTSIDE) {
      amounts[link.to()] += amount;
    }
    if (link.counts()) {
      amounts[size + link.flow()] += amount;
    }
  }

  private void integrate(double step) {
    cohorts.sweep(hazards, inflow);
    System.arraycopy(state, 0, values[0], 0, state.length);
    for (int i = 1; i < NODES; i++) {
      System.arraycopy(state, 0, values[i], 0, state.length);
      Chebyshev.addIntegral(slopes, i, step, values[i]);
      Arrays.fill(handedOn[i], 0);
      for (ExitBlock block : blocks.all()) {
        for (int member = 0; member < block.exits.length; member++) {
          Link exit = links[block.exits[member]];
          pass(exit, block.rung[i][member], values[i]);
          if (setsClock[block.exits[member]]) {
            handedOn[i][exit.to()] += block.rung[i][member];
          }
        }
      }
      countWaiting(i);
    }
  }

  /**
   * Gains less losses would leave a rounding error in a variable that has emptied, and that error
   * would infect.
   */
  private void countWaiting(int node) {
    for (ExitBlock block : blocks.all()) {
      for (int source : block.sources) {
        values[node][source] = 0;
      }
    }
    for (ExitBlock block : blocks.all()) {
      for (int member = 0; member < block.exits.length; member++) {
        values[node][block.sources[member]] += block.waiting[node][member];
      }
    }
  }

  /** Goes to the end of the step that was last tried, where fixed clocks may ring. */
  void accept(double end) {
    cohorts.endStep(time);
    System.arraycopy(values[LAST], 0, state, 0, state.length);
    time = end;
    cohorts.ring(
        time,
        (exit, amount) -> {
          pass(exit, amount, state);
          if (amount != 0) {
            cohorts.enter(exit.to(), amount, time);
          }
        });
  }
}
