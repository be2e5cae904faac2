package epitwin.equations.analysis;

import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.State;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compartments that only count arrivals, such as the dead: nobody leaves them and no rate reads
 * them. Where births feed one, it grows for ever while the rest of the model comes to rest.
 */
final class Accumulators {
  private Accumulators() {}

  static boolean isTally(VectorField field, int compartment) {
    return !field.kinetics().reads(compartment)
        && field.model().flows().stream().noneMatch(flow -> flow.from() == compartment);
  }

  /** The equations in which whoever would join a tally that births feed leaves instead. */
  static VectorField leftOut(VectorField field) {
    List<Flow> flows = field.model().flows();
    double[] rates =
        field.rates(
            0, new ProbeStates(field.model().size()).next(field.size() / 1000, field.size() / 100));
    Set<Integer> fed =
        IntStream.range(0, rates.length)
            .filter(j -> flows.get(j).isBirth() && rates[j] != 0)
            .mapToObj(j -> flows.get(j).to())
            .collect(Collectors.toCollection(HashSet::new));
    for (int before = 0; fed.size() > before; ) {
      before = fed.size();
      flows.stream()
          .filter(flow -> fed.contains(flow.from()) && !flow.isDeath())
          .forEach(flow -> fed.add(flow.to()));
    }
    fed.removeIf(i -> field.model().isInfected(i) || !isTally(field, i));
    return field.withFlows(
        flows.stream()
            .map(flow -> fed.contains(flow.to()) ? flow.endingIn(Flow.OUTSIDE) : flow)
            .toList());
  }

  /** The tallies that equations from {@link #leftOut} do not follow. */
  static List<Integer> absent(VectorField field) {
    List<Flow> written = field.kinetics().model().flows();
    return IntStream.range(0, written.size())
        .filter(j -> field.model().flows().get(j).to() != written.get(j).to())
        .mapToObj(j -> written.get(j).to())
        .distinct()
        .sorted()
        .toList();
  }

  /** The state with another value for each tally that is {@link #absent}. */
  static State with(double value, VectorField field, double[] state) {
    double[] changed = state.clone();
    absent(field).forEach(i -> changed[i] = value);
    return new State(changed);
  }
}
