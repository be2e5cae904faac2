package epitwin.input.checks;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** What is allowed in a scenario but is more often a slip. */
public final class ScenarioWarnings {
  /** An event that sets a whole array would have the rates built again for each entry. */
  private static final int MOST_CHANGES_TRIED = 8;

  private ScenarioWarnings() {}

  /** A warning for each, with its place. */
  public static List<String> of(Scenario scenario) {
    Model model = scenario.model();
    Kinetics kinetics = new Kinetics(model);
    List<String> warnings = new ArrayList<>();
    for (int j : model.writtenFlows()) {
      Flow flow = model.flows().get(j);
      if (!flow.isBirth() && !kinetics.rates().get(j).uses(input -> input < model.size())) {
        warnings.add(
            flow.rate().location()
                + ": flow \""
                + flow.name()
                + "\" has a rate that does not depend on any compartment, so it moves the same"
                + " number of individuals however many there are. If "
                + flow.rate().text()
                + " is a rate per individual, multiply it by "
                + model.kinds().get(model.kindOf(flow.from()))
                + ".");
      }
    }
    for (Event event : scenario.events()) {
      double at =
          event
              .schedule()
              .map(schedule -> new ParameterValues(model).of(schedule.at()))
              .orElse(0.0);
      if (at > scenario.time().end()) {
        warnings.add(
            event.changes().get(0).value().location()
                + ": this event comes at "
                + scenario.timeLabel(at)
                + ", after the end. Move it, or end later.");
      }
      for (Event.Change change : event.changes()) {
        Term value = kinetics.term(change.value());
        if (change instanceof Event.Assign assign
            && model.parameters().containsKey(assign.name())
            && value.isConstant()
            && event.changes().size() <= MOST_CHANGES_TRIED) {
          RateCheck.faults(model.withParameter(assign.name(), value.value()), at, scenario.starts())
              .stream()
              .filter(
                  fault ->
                      fault.flow().chance().isEmpty()
                          || remainsAfter(event, fault, at, scenario, kinetics))
              .forEach(
                  fault ->
                      warnings.add(
                          change.value().location()
                              + ": this value may stop the run. "
                              + fault.message()));
        }
      }
    }
    warnings.addAll(tablesOutsideTime(scenario));
    warnings.addAll(NegativeTables.warnings(scenario, kinetics));
    warnings.addAll(StrataCheck.warnings(scenario));
    warnings.addAll(ContactsCheck.warnings(scenario, kinetics));
    warnings.addAll(DeadInPopulation.warnings(kinetics));
    warnings.addAll(IgnoredNetwork.warnings(scenario, kinetics));
    warnings.addAll(UnreachableClocks.warnings(scenario, kinetics));
    warnings.addAll(ObservationsCheck.warnings(scenario, kinetics));
    return warnings;
  }

  /** An event may keep the sum of some chances by changing them together. */
  private static boolean remainsAfter(
      Event event, RateCheck.Fault fault, double at, Scenario scenario, Kinetics kinetics) {
    Model model = scenario.model();
    double[] inputs = kinetics.inputs(model, at, scenario.starts().get(0).toArray());
    Map<String, Double> values = new HashMap<>();
    for (Event.Change change : event.changes()) {
      if (change instanceof Event.Assign assign && model.parameters().containsKey(assign.name())) {
        values.put(
            assign.name(), new Tape(List.of(kinetics.term(change.value()))).evaluate(inputs)[0]);
      }
    }
    return RateCheck.faults(model.withParameters(values), at, scenario.starts()).stream()
        .anyMatch(other -> other.flow().from() == fault.flow().from());
  }

  private static List<String> tablesOutsideTime(Scenario scenario) {
    List<String> warnings = new ArrayList<>();
    scenario
        .model()
        .tables()
        .byName()
        .forEach(
            (name, table) -> {
              SortedMap<Double, Double> points = table.points();
              if (points.size() > 1
                  && (points.lastKey() <= 0 || points.firstKey() > scenario.time().end())) {
                warnings.add(
                    "The table \""
                        + name
                        + "\" runs from "
                        + scenario.timeLabel(points.firstKey())
                        + " to "
                        + scenario.timeLabel(points.lastKey())
                        + ", which is outside the scenario's time, so it has one value throughout."
                        + " Check its times.");
              }
            });
    return warnings;
  }
}
