package epitwin.equations.analysis;

import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The states in which just the given compartments are occupied, and Newton's method among them.
 *
 * <p>The unknowns are logarithms and the equations are log(inflow/outflow) = 0. So no iterate is
 * negative, a tiny compartment is as exact as a large one, and an equilibrium with fewer occupied
 * compartments is no root here and cannot attract the search. Where nobody leaves a compartment,
 * its inflow itself must vanish.
 */
final class InvariantSubspace {
  private static final int MOST_ITERATIONS = 80;
  private static final int MOST_HALVINGS = 12;
  private static final double LONGEST_STEP = 3;
  private static final double EXACT = 1e-15;
  private static final double CLOSE = 1e-11;
  private static final double SINGULAR = 1e-7;

  /**
   * How far to move along a degenerate direction, as a logarithm, to see whether it rests there.
   */
  private static final double PROBE = 7;

  private final VectorField field;
  private final ConservedTotals totals;
  private final List<Integer> members;

  InvariantSubspace(VectorField field, ConservedTotals totals, BitSet occupied) {
    this.field = field;
    this.totals = totals;
    this.members = occupied.stream().boxed().toList();
  }

  static BitSet occupied(double[] state, double threshold) {
    BitSet occupied = new BitSet();
    for (int i = 0; i < state.length; i++) {
      occupied.set(i, state[i] > threshold);
    }
    return occupied;
  }

  /** The equilibrium that Newton's method finds from a guess, positive in this face's members. */
  Optional<double[]> root(double[] guess) {
    double[] state = new double[guess.length];
    for (int member : members) {
      state[member] = guess[member];
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Map<Integer, ConservedTotals.Group> replaced = replacedRows(state);
      double[] residual = residual(state, replaced);
      double size = Vectors.largest(residual);
      if (!Double.isFinite(size)) {
        return Optional.empty();
      }
      double[] step = size < EXACT ? residual : Matrices.solve(jacobian(state, replaced), residual);
      double[] next = size < EXACT ? null : descend(state, step, residual, replaced);
      if (next == null) {
        // On a ramp the residual stays large at the last bit of the state, but the step does not.
        boolean converged = size < CLOSE || Vectors.largest(step) < 10 * EXACT;
        return converged && isSealed(state) ? Optional.of(state) : Optional.empty();
      }
      state = next;
    }
    return Optional.empty();
  }

  double[] residual(double[] state) {
    return residual(state, replacedRows(state));
  }

  /** The residual's slopes in the logarithms of the members. */
  double[][] jacobian(double[] state) {
    return jacobian(state, replacedRows(state));
  }

  /** Whether the equations fail to pin the root down, as on a curve of equilibria or at a fold. */
  boolean isDegenerate(double[] root) {
    return !freeDirections(root).isEmpty();
  }

  /**
   * Whether a root only looks like one because a steady gain is lost in a huge turnover. It then
   * rests just as well much further out, while from much further in it is driven back.
   */
  boolean isDriftToInfinity(double[] root) {
    double[] outward = new double[members.size()];
    for (double[] direction : freeDirections(root)) {
      outward = Vectors.plus(outward, Arrays.stream(direction).sum(), direction);
    }
    if (Vectors.largest(outward) < 0.1) {
      return false;
    }
    int leader = members.get(Vectors.indexOfLargest(outward));
    double[] step = Vectors.times(PROBE / outward[Vectors.indexOfLargest(outward)], outward);
    double halfway = StrictMath.exp(PROBE / 2);
    boolean restsFurtherOut =
        Vectors.largest(residual(moved(root, 1, step))) < CLOSE
            || root(moved(root, 1, step))
                .filter(far -> far[leader] > halfway * root[leader])
                .isPresent();
    // Rounding may have carried the root far past where the gain still shows.
    return restsFurtherOut
        && IntStream.of(1, 2, 4)
            .mapToObj(probes -> moved(root, -probes, step))
            .anyMatch(
                near ->
                    root(near).filter(found -> found[leader] < halfway * near[leader]).isEmpty());
  }

  /** The directions, in logarithms, along which the equations do not change: the null space. */
  private List<double[]> freeDirections(double[] root) {
    if (members.isEmpty()) {
      return List.of();
    }
    double[][] jacobian = jacobian(root, replacedRows(root));
    Arrays.setAll(
        jacobian, i -> Vectors.times(1 / Math.max(1, Vectors.largest(jacobian[i])), jacobian[i]));
    SingularValueDecomposition parts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(jacobian));
    double[] values = parts.getSingularValues();
    return IntStream.range(0, values.length)
        .filter(k -> values[k] < SINGULAR)
        .mapToObj(parts.getV()::getColumn)
        .toList();
  }

  /** The state after a multiple of a step in the logarithms of the members. */
  private double[] moved(double[] state, double length, double[] step) {
    double[] moved = state.clone();
    for (int k = 0; k < step.length; k++) {
      moved[members.get(k)] *= StrictMath.exp(length * step[k]);
    }
    return moved;
  }

  private double @Nullable [] descend(
      double[] state,
      double[] step,
      double[] residual,
      Map<Integer, ConservedTotals.Group> replaced) {
    double length = Math.min(1, LONGEST_STEP / Vectors.largest(step));
    for (int halving = 0; halving < MOST_HALVINGS && Vectors.isFinite(step); halving++) {
      double[] trial = moved(state, -length, step);
      double[] after = residual(trial, replaced);
      if (Vectors.dot(after, after) < Vectors.dot(residual, residual)) {
        return trial;
      }
      length /= 2;
    }
    return null;
  }

  /** In a conserved group one balance follows from the rest; the sum takes the largest's place. */
  private Map<Integer, ConservedTotals.Group> replacedRows(double[] state) {
    Map<Integer, ConservedTotals.Group> replaced = new HashMap<>();
    for (ConservedTotals.Group group : totals.groups()) {
      replaced.put(
          Collections.max(group.members(), Comparator.comparingDouble(i -> state[i])), group);
    }
    return replaced;
  }

  private double[] residual(double[] state, Map<Integer, ConservedTotals.Group> replaced) {
    FlowBalance balance = new FlowBalance(field, state);
    double[] residual = new double[members.size()];
    for (int k = 0; k < residual.length; k++) {
      int member = members.get(k);
      ConservedTotals.Group group = replaced.get(member);
      if (group != null) {
        residual[k] = StrictMath.log(sum(group, state) / group.total());
      } else if (balance.outflow(member) == 0) {
        residual[k] = balance.inflow(member) / balance.gross(member);
      } else {
        residual[k] = StrictMath.log(balance.inflow(member) / balance.outflow(member));
      }
    }
    return residual;
  }

  private double[][] jacobian(double[] state, Map<Integer, ConservedTotals.Group> replaced) {
    FlowBalance balance = new FlowBalance(field, state);
    double[][] slopes = field.finiteRateJacobian(0, state);
    double[][] gains = new double[state.length][state.length];
    double[][] losses = new double[state.length][state.length];
    for (int j = 0; j < slopes.length; j++) {
      Flow flow = field.model().flows().get(j);
      if (!flow.isBirth()) {
        losses[flow.from()] = Vectors.plus(losses[flow.from()], 1, slopes[j]);
      }
      if (!flow.isDeath()) {
        gains[flow.to()] = Vectors.plus(gains[flow.to()], 1, slopes[j]);
      }
    }
    double[][] rows = new double[state.length][state.length];
    for (int i : members) {
      rows[i] =
          balance.outflow(i) == 0
              ? Vectors.times(1 / balance.gross(i), gains[i])
              : Vectors.plus(
                  Vectors.times(1 / balance.inflow(i), gains[i]),
                  -1 / balance.outflow(i),
                  losses[i]);
    }
    replaced.forEach(
        (row, group) ->
            Arrays.setAll(rows[row], i -> group.members().contains(i) ? 1 / sum(group, state) : 0));
    for (double[] row : rows) {
      Arrays.setAll(row, i -> row[i] * state[i]);
    }
    return Matrices.select(rows, members);
  }

  /** Whether the empty compartments stay empty, and no conserved group has lost everybody. */
  boolean isSealed(double[] state) {
    FlowBalance balance = new FlowBalance(field, state);
    return IntStream.range(0, state.length).allMatch(i -> state[i] > 0 || balance.inflow(i) == 0)
        && totals.groups().stream().allMatch(group -> group.total() == 0 || sum(group, state) > 0);
  }

  private static double sum(ConservedTotals.Group group, double[] state) {
    double sum = 0;
    for (int member : group.members()) {
      sum += state[member];
    }
    return sum;
  }
}
