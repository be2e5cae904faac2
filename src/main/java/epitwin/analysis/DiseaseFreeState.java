package epitwin.analysis;

import epitwin.meanfield.BackwardEuler;
import epitwin.meanfield.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Where the population settles when the start's cases are made susceptible again. */
public final class DiseaseFreeState {
  private static final int MOST_DOUBLINGS = 120;
  private static final double BALANCED = 1e-13;
  private static final double VANISHED = 1e-16;
  private static final double UNBOUNDED = 1e14;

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
        IntStream.range(0, model.size()).filter(i -> !isTally(field, i)).boxed().toList();
    double[] state = cured(model, start);
    double h =
        0.1
            / Math.max(
                1e-6,
                Arrays.stream(field.finiteRateJacobian(0, state))
                    .mapToDouble(Vectors::largest)
                    .max()
                    .orElseThrow());
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
      Balance balance = new Balance(field, state);
      if (model.infected().stream().anyMatch(i -> balance.inflow(i) > 0)) {
        throw new UndefinedException(
            "new cases arise even when nobody is infected, so there is no disease-free state");
      }
      if (active.stream().allMatch(i -> balance.holds(i, BALANCED))) {
        return state;
      }
      Optional<double[]> next = BackwardEuler.step(field, 0, state, h);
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
    throw new UndefinedException(
        "without the disease the population never settles, so there is no disease-free state");
  }

  /** Whether a compartment only counts arrivals: nobody leaves it and no rate depends on it. */
  static boolean isTally(VectorField field, int compartment) {
    return field.model().flows().stream().noneMatch(flow -> flow.from() == compartment)
        && field.kinetics().rates().stream()
            .noneMatch(rate -> rate.uses(input -> input == compartment));
  }

  /** The start with its cases back where they came from. */
  public static double[] cured(Model model, State start) {
    double[] state = start.toArray();
    for (int compartment : model.infected()) {
      int origin = origin(model, compartment);
      if (origin != Flow.OUTSIDE) {
        state[origin] += state[compartment];
      }
      state[compartment] = 0;
    }
    return state;
  }

  /** The nearest uninfected compartment upstream; failing that, the nearest downstream. */
  private static int origin(Model model, int compartment) {
    int upstream = nearestUninfected(model, compartment, Flow::to, Flow::from);
    return upstream != Flow.OUTSIDE
        ? upstream
        : nearestUninfected(model, compartment, Flow::from, Flow::to);
  }

  private static int nearestUninfected(
      Model model, int compartment, ToIntFunction<Flow> near, ToIntFunction<Flow> far) {
    List<Integer> visited = new ArrayList<>(List.of(compartment));
    for (int k = 0; k < visited.size(); k++) {
      for (Flow flow : model.flows()) {
        int other = far.applyAsInt(flow);
        if (near.applyAsInt(flow) == visited.get(k)
            && other != Flow.OUTSIDE
            && !visited.contains(other)) {
          if (!model.isInfected(other)) {
            return other;
          }
          visited.add(other);
        }
      }
    }
    return Flow.OUTSIDE;
  }
}
