package epitwin.input.checks;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.FormulaUse;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.Stratification;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses {@code neighbours(...)} wherever there is no individual whose neighbours are meant. */
public final class NeighboursCheck {
  private NeighboursCheck() {}

  public static void faults(Scenario scenario, Problems problems) {
    Model model = scenario.model();
    Predicate<Formula> reads = formula -> FormulaUse.readsNeighbours(model, formula);
    Stream<Flow> withoutMember =
        model.flowRules().stream()
            .map(Stratification.FlowRule::flow)
            .filter(flow -> flow.isBirth() || flow.dwell() != null);
    Stream.of(
            withoutMember.map(Flow::rate),
            scenario.outputs().values().stream(),
            scenario.triggers().stream().map(Event.Trigger::condition),
            scenario.events().stream()
                .flatMap(event -> event.changes().stream())
                .map(Event.Change::value))
        .flatMap(Function.identity())
        .filter(reads)
        .distinct()
        .forEach(
            formula ->
                problems.add(
                    formula.location(),
                    "neighbours(...) belongs to one individual, so it can stand only in the rate of"
                        + " a flow that leaves a compartment. Use the compartment itself here."));
    if (FormulaUse.readsNeighbours(model)) {
      Location place =
          model.flows().stream().map(Flow::rate).filter(reads).findFirst().orElseThrow().location();
      if (scenario.contacts().isEmpty()) {
        problems.add(
            place,
            "neighbours(...) needs a network. Add one, as in \"contacts: {network: erdos-renyi,"
                + " degree: 10}\", or use a share of the population, as in Q/N.");
      } else if (meanDegrees(scenario).distinct().count() > 1) {
        problems.add(
            place,
            "The equations read neighbours(...) with one mean degree, and these starts give the"
                + " network different ones. Put the starts into separate scenarios.");
      }
    }
  }

  private static Stream<Optional<String>> meanDegrees(Scenario scenario) {
    return IntStream.range(0, scenario.starts().size())
        .mapToObj(start -> scenario.withOnlyStart(start).model().meanDegree().map(Formula::text));
  }
}
