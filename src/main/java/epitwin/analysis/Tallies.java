package epitwin.analysis;

import epitwin.meanfield.VectorField;
import epitwin.model.Flow;
import epitwin.model.State;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Compartments that only count arrivals, such as the dead: nobody leaves them and no rate reads
 * them. Where births feed one, it grows for ever while the rest of the model comes to rest.
 */
final class Tallies {
  private Tallies() {}

  static boolean isTally(VectorField field, int compartment) {
    return field.model().flows().stream().noneMatch(flow -> flow.from() == compartment)
        && field.kinetics().rates().stream()
            .noneMatch(rate -> rate.uses(input -> input == compartment));
  }

  /** The equations in which whoever would join a tally that births feed leaves instead. */
  static VectorField leftOut(VectorField field) {
    List<Flow> flows = field.model().flows();
    Set<Integer> fed = new HashSet<>(Set.of(Flow.OUTSIDE));
    for (int before = 0; fed.size() > before; ) {
      before = fed.size();
      flows.stream().filter(flow -> fed.contains(flow.from())).forEach(flow -> fed.add(flow.to()));
    }
    fed.removeIf(i -> i == Flow.OUTSIDE || field.model().isInfected(i) || !isTally(field, i));
    return field.withFlows(
        flows.stream()
            .map(flow -> fed.contains(flow.to()) ? flow.endingIn(Flow.OUTSIDE) : flow)
            .toList());
  }

  /** The tallies that equations from {@link #leftOut} do not follow. */
  static List<Integer> absent(VectorField field) {
    return diverted(field).map(j -> writtenTarget(field, j)).distinct().sorted().boxed().toList();
  }

  /** The state with NaN for each tally that would be growing there. */
  static State marked(VectorField field, double[] state) {
    double[] rates = field.rates(0, state);
    double[] marked = state.clone();
    diverted(field)
        .filter(j -> rates[j] > 0)
        .forEach(j -> marked[writtenTarget(field, j)] = Double.NaN);
    return new State(marked);
  }

  private static IntStream diverted(VectorField field) {
    List<Flow> flows = field.model().flows();
    return IntStream.range(0, flows.size())
        .filter(j -> flows.get(j).to() != writtenTarget(field, j));
  }

  private static int writtenTarget(VectorField field, int flow) {
    return field.kinetics().model().flows().get(flow).to();
  }
}
