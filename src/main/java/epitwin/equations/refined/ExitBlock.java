package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.model.Flow;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Those who wait for one exit's clock, in all the variables between which that clock is carried.
 * Mostly that is a single variable.
 *
 * <p>Whatever their age, hazards thin them and move them alike: z' = A z. Over a step this keeps
 * the solution F of F' = A F at each node, and its inverse, which refers later arrivals back to the
 * step's beginning. Matrices are flat, row by row.
 */
final class ExitBlock {
  /**
   * A hazard that takes from one member, and gives to another or, with {@link Flow#OUTSIDE}, to
   * none.
   */
  record Drain(int link, int from, int to) {}

  private static final int NODES = Chebyshev.NODES;

  /** The timed links, by their indices in the system. */
  final int[] exits;

  /** The variable that each leaves. */
  final int[] sources;

  /** At each node, what would be left of the older cohorts without the hazards. */
  final double[][] older;

  /** At each node, how many wait, and how many have rung since the step began. */
  final double[][] waiting;

  final double[][] rung;

  private final int size;
  private final Drain[] drains;
  private final double[][] forward;
  private final double[][] inverse;
  private final double[][] slopes;
  private final double[][] drift;
  private Stay[] stays = {};

  /** For each stay, those who enter with it at each node, referred back. */
  private final Map<Stay, double[][]> entering = new LinkedHashMap<>();

  ExitBlock(int[] exits, int[] sources, List<Drain> drains) {
    this.exits = exits;
    this.sources = sources;
    this.drains = drains.toArray(new Drain[0]);
    size = exits.length;
    older = new double[NODES][size];
    waiting = new double[NODES][size];
    rung = new double[NODES][size];
    drift = new double[NODES][size];
    forward = new double[NODES][size * size];
    inverse = new double[NODES][size * size];
    slopes = new double[NODES][size * size];
  }

  /** Gives each member the stay of those who enter from now on. */
  void setStays(Stay[] ofMembers) {
    stays = ofMembers;
    entering.clear();
    Arrays.stream(stays)
        .forEach(stay -> entering.computeIfAbsent(stay, key -> new double[NODES][size]));
  }

  Stay stay(int member) {
    return stays[member];
  }

  Map<Stay, double[][]> entering() {
    return entering;
  }

  void beginStep() {
    for (int i = 0; i < NODES; i++) {
      Arrays.fill(older[i], 0);
      setIdentity(forward[i]);
      setIdentity(inverse[i]);
    }
  }

  private void setIdentity(double[] matrix) {
    Arrays.fill(matrix, 0);
    for (int member = 0; member < size; member++) {
      matrix[member * size + member] = 1;
    }
  }

  /**
   * One sweep of the fixed-point iteration.
   *
   * @param inflow at each node, the rate at which each variable gains members that set a new clock
   * @param weights for a stay, how much each node's inflow adds to those who wait at each node
   */
  void sweep(
      double step, double[][] hazards, double[][] inflow, Function<Stay, double[][]> weights) {
    if (drains.length > 0) {
      sweepSolution(step, hazards, forward, false);
      sweepSolution(step, hazards, inverse, true);
    }
    entering.forEach((stay, referred) -> referBack(stay, inflow, referred));
    for (int i = 0; i < NODES; i++) {
      double[] sum = older[i].clone();
      for (Map.Entry<Stay, double[][]> cohort : entering.entrySet()) {
        Chebyshev.add(weights.apply(cohort.getKey())[i], cohort.getValue(), 1, sum);
      }
      multiply(forward[i], sum, waiting[i]);
      Arrays.fill(drift[i], 0);
      for (Drain drain : drains) {
        double flux = hazards[i][drain.link()] * waiting[i][drain.from()];
        drift[i][drain.from()] -= flux;
        if (drain.to() != Flow.OUTSIDE) {
          drift[i][drain.to()] += flux;
        }
      }
      for (int member = 0; member < size; member++) {
        drift[i][member] += stays[member].chance() * inflow[i][sources[member]];
      }
    }
    // Whoever is missing has rung, so nobody is lost however rough the distribution.
    for (int i = 1; i < NODES; i++) {
      for (int member = 0; member < size; member++) {
        rung[i][member] = waiting[0][member] - waiting[i][member];
      }
      Chebyshev.addIntegral(drift, i, step, rung[i]);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void referBack(Stay stay, double[][] inflow, double[][] referred) {
    for (int i = 0; i < NODES; i++) {
      Arrays.fill(referred[i], 0);
      for (int member = 0; member < size; member++) {
        for (int row = 0; row < size && stays[member] == stay; row++) {
          referred[i][row] += inverse[i][row * size + member] * inflow[i][sources[member]];
        }
      }
    }
  }

  /** F' = A F works on rows, and its inverse's G' = -G A on columns. */
  private void sweepSolution(
      double step, double[][] hazards, double[][] solution, boolean inverted) {
    int along = inverted ? size : 1;
    int across = inverted ? 1 : size;
    for (int i = 0; i < NODES; i++) {
      Arrays.fill(slopes[i], 0);
      for (Drain drain : drains) {
        double hazard = inverted ? -hazards[i][drain.link()] : hazards[i][drain.link()];
        for (int k = 0; k < size; k++) {
          int from = drain.from() * across + k * along;
          slopes[i][from] -= hazard * solution[i][from];
          if (drain.to() != Flow.OUTSIDE) {
            int to = drain.to() * across + k * along;
            slopes[i][inverted ? from : to] += hazard * solution[i][inverted ? to : from];
          }
        }
      }
    }
    for (int i = 1; i < NODES; i++) {
      setIdentity(solution[i]);
      Chebyshev.addIntegral(slopes, i, step, solution[i]);
    }
  }

  /** Thins and moves a cohort's amounts over the whole step. */
  void carryOver(double[][] amounts) {
    for (int k = 0; k < amounts.length && drains.length > 0; k++) {
      multiply(forward[Chebyshev.DEGREE], amounts[k].clone(), amounts[k]);
    }
  }

  private void multiply(double[] matrix, double[] vector, double[] product) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) {
        sum += matrix[row * size + column] * vector[column];
      }
      product[row] = sum;
    }
  }
}
