package epitwin.equations.analysis;

import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.BackwardEuler;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where the population settles when the start's cases are made susceptible again. */
public final class DiseaseFreeState {
  private static final int MOST_DOUBLINGS = 120;
  private static final double BALANCED = 1e-13;
  private static final double VANISHED = 1e-16;
  private static final double UNBOUNDED = 1e14;

  /** A population that is still rising at this many times its start has no level to settle at. */
  private static final double FAR_GROWN = 1e3;

  /**
   * Past this many times the first step, Newton's method fails by rounding, and no search helps.
   */
  private static final double LONGEST_HARD_STEP = 1e5;

  private DiseaseFreeState() {}

  /**
   * Takes backward Euler steps of doubling length, which keep conserved totals and end as Newton's
   * method. A compartment that no rate depends on need not settle.
   *
   * @throws UndefinedException if cases arise on their own, or the population never settles
   */
  static double[] find(VectorField field, State start) {
    Model model = field.model();
    List<Integer> active =
        IntStream.range(0, model.size())
            .filter(i -> !Accumulators.isTally(field, i))
            .boxed()
            .toList();
    double[] state = cured(model, start);
    double[] initial = state;
    // Without cases the infections stay at 0, and the other flows have few slopes.
    Optional<SparseJacobian> sparse =
        model.isLarge()
            ? Optional.of(
                new SparseJacobian(
                    field,
                    IntStream.range(0, model.size())
                        .filter(i -> !model.isInfected(i))
                        .boxed()
                        .toList(),
                    flow -> !model.isInfected(flow.from()) && !model.isInfected(flow.to())))
            : Optional.empty();
    double first = 0.1 / fastestTurnover(field, sparse, state);
    double h = first;
    boolean growing = false;
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
      FlowBalance balance = new FlowBalance(field, state);
      requireNoCases(model.infected().stream().anyMatch(i -> balance.inflow(i) > 0));
      if (active.stream().allMatch(i -> balance.holds(i, BALANCED))) {
        if (growing) {
          // A steady gain is lost in the rounding of a huge turnover.
          break;
        }
        return state;
      }
      Optional<double[]> next = step(field, sparse, state, h, false);
      if (next.isEmpty()) {
        // No step may be longer than the time in which a population grows e-fold.
        h /= 2;
        next = step(field, sparse, state, h, h <= LONGEST_HARD_STEP * first);
      }
      if (next.isEmpty()) {
        break;
      }
      double[] before = state;
      state = withoutRemnants(model, initial, before, next.get());
      growing = isStillGrowing(active, initial, before, state);
      if (growing && Vectors.largest(Vectors.select(state, active)) > UNBOUNDED * field.size()) {
        break;
      }
      h *= 2;
    }
    throw new UndefinedException(
        growing
            ? "without the disease the population keeps growing, so there is no disease-free"
                + " equilibrium"
            : "no state was found at which the population settles without the disease");
  }

  private static Optional<double[]> step(
      VectorField field, Optional<SparseJacobian> sparse, double[] state, double h, boolean hard) {
    if (sparse.isPresent()) {
      return sparse.get().step(state, h);
    }
    return hard
        ? BackwardEuler.step(field, 0, state, h)
        : BackwardEuler.easyStep(field, 0, state, h);
  }

  static void requireNoCases(boolean casesArise) {
    if (casesArise) {
      throw new UndefinedException(
          "new cases arise even when nobody is infected, so there is no disease-free state");
    }
  }

  /** The highest rate of change per head, which is the same in any units of the compartments. */
  private static double fastestTurnover(
      VectorField field, Optional<SparseJacobian> sparse, double[] state) {
    double fastest =
        sparse
            .map(block -> block.fastestTurnover(state))
            .orElseGet(
                () ->
                    Vectors.largest(
                        Matrices.diagonal(field.net(field.finiteRateJacobian(0, state)))));
    return fastest > 0 ? fastest : 1e-6;
  }

  /**
   * With 0 for what has all but drained away. The infected stay at 0 too: a long step may seed
   * them, and only an inflow while they are empty means that cases arise on their own.
   */
  private static double[] withoutRemnants(
      Model model, double[] initial, double[] before, double[] after) {
    double size = Vectors.largest(initial);
    return IntStream.range(0, after.length)
        .mapToDouble(
            i ->
                model.isInfected(i)
                        || (after[i] < before[i]
                            && after[i] < VANISHED * (initial[i] > 0 ? initial[i] : size))
                    ? 0
                    : after[i])
        .toArray();
  }

  private static boolean isStillGrowing(
      List<Integer> active, double[] initial, double[] before, double[] after) {
    return active.stream()
        .anyMatch(
            i -> after[i] > 1.01 * before[i] && after[i] > FAR_GROWN * Vectors.largest(initial));
  }

  /** The start with its cases shared out among their origins, in proportion to those. */
  public static double[] cured(Model model, State start) {
    double[] state = start.toArray();
    for (int compartment : model.infected()) {
      List<Integer> origins = state[compartment] == 0 ? List.of() : model.origins(compartment);
      double total = origins.stream().mapToDouble(start::get).sum();
      for (int origin : origins) {
        state[origin] +=
            state[compartment] * (total > 0 ? start.get(origin) / total : 1.0 / origins.size());
      }
      state[compartment] = 0;
    }
    return state;
  }
}
