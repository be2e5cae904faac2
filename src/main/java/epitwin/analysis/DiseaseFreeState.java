package epitwin.analysis;

import epitwin.meanfield.BackwardEuler;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where the population settles when the start's cases are made susceptible again. */
public final class DiseaseFreeState {
  private static final int MOST_DOUBLINGS = 120;
  private static final double BALANCED = 1e-13;
  private static final double VANISHED = 1e-16;
  private static final double UNBOUNDED = 1e14;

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
        IntStream.range(0, model.size()).filter(i -> !Tallies.isTally(field, i)).boxed().toList();
    double[] state = cured(model, start);
    double first =
        0.1
            / Math.max(
                1e-6,
                Arrays.stream(field.finiteRateJacobian(0, state))
                    .mapToDouble(Vectors::largest)
                    .max()
                    .orElseThrow());
    double h = first;
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
      Balance balance = new Balance(field, state);
      if (model.infected().stream().anyMatch(i -> balance.inflow(i) > 0)) {
        throw new UndefinedException(
            "new cases arise even when nobody is infected, so there is no disease-free state");
      }
      if (active.stream().allMatch(i -> balance.holds(i, BALANCED))) {
        return state;
      }
      Optional<double[]> next = BackwardEuler.easyStep(field, 0, state, h);
      if (next.isEmpty()) {
        // No step may be longer than the time in which a population grows e-fold.
        h /= 2;
        next =
            h > LONGEST_HARD_STEP * first
                ? BackwardEuler.easyStep(field, 0, state, h)
                : BackwardEuler.step(field, 0, state, h);
      }
      if (next.isEmpty()
          || Vectors.largest(Vectors.select(next.get(), active)) > UNBOUNDED * field.size()) {
        break;
      }
      double[] before = state;
      state = next.get();
      for (int i = 0; i < state.length; i++) {
        state[i] = state[i] < VANISHED * field.size() && state[i] < before[i] ? 0 : state[i];
      }
      h *= 2;
    }
    throw new UndefinedException("without the disease the population never settles");
  }

  /** The start with its cases shared out among their origins, in proportion to those. */
  public static double[] cured(Model model, State start) {
    double[] state = start.toArray();
    for (int compartment : model.infected()) {
      List<Integer> origins = model.origins(compartment);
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
