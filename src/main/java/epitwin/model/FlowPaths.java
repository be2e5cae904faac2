package epitwin.model;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/** Follows a model's flows from one compartment to the next. */
final class FlowPaths {
  private FlowPaths() {}

  static List<Integer> origins(Model model, int compartment) {
    List<Integer> upstream = nearestUninfected(model, compartment, Flow::to, Flow::from);
    return upstream.isEmpty()
        ? nearestUninfected(model, compartment, Flow::from, Flow::to)
        : upstream;
  }

  /**
   * The uninfected compartments that the fewest flows reach, each from its near end to its far one.
   */
  static List<Integer> nearestUninfected(
      Model model, int compartment, ToIntFunction<Flow> near, ToIntFunction<Flow> far) {
    Set<Integer> reached = new TreeSet<>(Set.of(compartment));
    for (int before = 0;
        reached.size() > before && reached.stream().allMatch(model::isInfected); ) {
      before = reached.size();
      reached.addAll(
          model.flows().stream()
              .limit(model.countedFlows())
              .filter(flow -> reached.contains(near.applyAsInt(flow)))
              .map(far::applyAsInt)
              .filter(other -> other != Flow.OUTSIDE)
              .toList());
    }
    return reached.stream().filter(other -> !model.isInfected(other)).toList();
  }
}
