package epitwin.input.checks;

import epitwin.base.expression.Formula;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.text.Numbers;
import epitwin.model.Dwell;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds fixed clocks that never ring first. Of two that tie, the agents take the first listed. */
final class UnreachableClocks {
  /**
   * A flow with a fixed clock.
   *
   * @param steady whether no event changes its time
   */
  private record Clock(
      int order, Flow flow, Formula formula, Term term, double time, boolean steady) {
    boolean alwaysBeats(Clock other) {
      boolean comparable = term.equals(other.term) || (steady && other.steady);
      return flow.from() == other.flow.from()
          // An exit that is drawn leaves the others to those who draw something else.
          && flow.chance().isEmpty()
          && comparable
          && (time < other.time || (time == other.time && order < other.order));
    }
  }

  private UnreachableClocks() {}

  static List<String> warnings(Scenario scenario, Kinetics kinetics) {
    List<Clock> clocks = fixedClocks(scenario, kinetics);
    return clocks.stream()
        .flatMap(
            loser ->
                clocks.stream()
                    .filter(winner -> winner.alwaysBeats(loser))
                    .limit(1)
                    .map(winner -> warning(winner, loser, scenario.model())))
        .toList();
  }

  private static List<Clock> fixedClocks(Scenario scenario, Kinetics kinetics) {
    Model model = scenario.model();
    Set<Integer> changed =
        scenario.events().stream()
            .flatMap(event -> event.changes().stream())
            .filter(Event.Assign.class::isInstance)
            .map(change -> kinetics.term(((Event.Assign) change).name()).input())
            .collect(Collectors.toSet());
    double[] inputs = kinetics.inputs(model);
    List<Clock> clocks = new ArrayList<>();
    for (Flow flow : model.flows()) {
      Dwell dwell = flow.dwell();
      if (dwell != null && dwell.kind() == Dwell.Kind.FIXED) {
        Formula formula = dwell.mean();
        Term term = kinetics.term(formula);
        double time = new Tape(List.of(term)).evaluate(inputs)[0];
        clocks.add(
            new Clock(
                clocks.size(),
                flow,
                formula,
                term,
                time,
                !term.uses(
                    input ->
                        changed.contains(input)
                            || input >= model.size() + model.parameters().size())));
      }
    }
    return clocks;
  }

  private static String warning(Clock winner, Clock loser, Model model) {
    String source = model.compartments().get(loser.flow().from());
    return loser.formula().location()
        + ": flow \""
        + loser.flow().name()
        + "\" never fires in the agents, although it does in the equations. Its clock rings after "
        + Numbers.brief(loser.time())
        + ", and flow \""
        + winner.flow().name()
        + (winner.time() == loser.time()
            ? "\" rings at the same time and wins because it is listed first"
            : "\" has already taken everyone out of "
                + source
                + " after "
                + Numbers.brief(winner.time()))
        + ". To send a share each way, end each exit in its chance, as in \"with 0.3\" and \"with"
        + " 0.7\".";
  }
}
