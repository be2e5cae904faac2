package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Flow;
import java.util.List;
import java.util.Optional;

/**
 * Checks the places where a scenario names a flow.
 *
 * @param complete false if some flow could not be read, so that no name can be called unknown
 */
record FlowReferences(List<Flow> flows, boolean complete, Problems problems) {
  /** The names listed under "infections". */
  List<String> infections(List<Scalar> listed, List<Integer> infected) {
    List<String> candidates =
        flows.stream()
            .filter(flow -> infected.contains(flow.to()) && !infected.contains(flow.from()))
            .map(Flow::name)
            .toList();
    for (Scalar name : listed) {
      if (complete && !candidates.contains(name.text())) {
        problems.add(
            name.location(),
            "\""
                + name.text()
                + "\" is not a flow that enters the infected compartments from outside them. "
                + Words.suggestion(name.text(), candidates));
      }
    }
    return listed.stream().map(Scalar::text).distinct().toList();
  }

  /** The uses of {@code new} and {@code total} in a formula. */
  void checkCounts(Formula formula, ModelDraft.Place place) {
    for (Expression.Name name : formula.tree().names()) {
      FlowCount.of(name.name())
          .flatMap(count -> fault(count, place))
          .ifPresent(fault -> problems.add(formula.locate(name), fault));
    }
  }

  private Optional<String> fault(FlowCount count, ModelDraft.Place place) {
    if (count.sinceLastOutput() && place != ModelDraft.Place.OUTPUT) {
      return Optional.of(
          "new(...) counts between output times, so it can stand only under \"outputs\" and"
              + " \"observe\". In an event, use total(...).");
    }
    if (place != ModelDraft.Place.OUTPUT && place != ModelDraft.Place.EVENT) {
      return Optional.of(
          "total(...) can stand only under \"outputs\", \"observe\" and \"events\". Elsewhere,"
              + " count the cases in a compartment of their own.");
    }
    List<String> names = flows.stream().map(Flow::name).toList();
    return complete && !names.contains(Subscripted.of(count.flow()).stem())
        ? Optional.of(
            "\"" + count.flow() + "\" is not a flow. " + Words.suggestion(count.flow(), names))
        : Optional.empty();
  }
}
