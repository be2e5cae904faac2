package epitwin.input.checks;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.DrawnExits;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.StateFunction;
import epitwin.model.TimeTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds rates that are negative or undefined from the outset, before any solver meets them. */
public final class RateCheck {
  /** A flow whose rate is unusable, and the message that says so. */
  public record Fault(Flow flow, String message) {}

  private RateCheck() {}

  /** The faulty flows, each at the first of the states where it fails. */
  public static List<Fault> faults(Model model, double time, List<State> given) {
    Kinetics kinetics = new Kinetics(model);
    StateFunction rates = new StateFunction(kinetics.rates(), model.size());
    double[] inputs = kinetics.inputs(model.at(time));
    inputs[kinetics.timeInput()] = time;
    List<double[]> states = new ArrayList<>(given.stream().map(State::toArray).toList());
    if (model.parameters().values().stream().anyMatch(value -> value < 0)) {
      // An empty compartment would hide the sign until somebody arrives there.
      given.forEach(
          state ->
              states.add(
                  Arrays.stream(state.toArray()).map(amount -> amount > 0 ? amount : 1).toArray()));
    }
    Map<Integer, Fault> faults = faultsOfWaiting(kinetics, inputs);
    // A faulty chance or time spoils the rates of all the exits that are drawn with it.
    Set<Integer> explained = new HashSet<>();
    for (DrawnExits exits : DrawnExits.of(kinetics)) {
      exits
          .fault(inputs)
          .ifPresent(
              fault ->
                  faults.putIfAbsent(
                      fault.flow(), new Fault(model.flows().get(fault.flow()), fault.message())));
      if (exits.flows().stream().anyMatch(faults::containsKey)) {
        explained.addAll(exits.flows());
      }
    }
    for (double[] state : states) {
      System.arraycopy(state, 0, inputs, 0, state.length);
      double[] values = rates.values(inputs);
      for (int j = 0; j < values.length; j++) {
        Flow flow = model.flows().get(j);
        if (!explained.contains(j)
            && (flow.isBirth() || state[flow.from()] > 0)
            && !(values[j] >= 0 && Double.isFinite(values[j]))) {
          faults.putIfAbsent(
              j, new Fault(flow, InvalidRate.message(model, flow, values[j], time, state)));
        }
      }
    }
    return List.copyOf(faults.values());
  }

  private static Map<Integer, Fault> faultsOfWaiting(Kinetics kinetics, double[] inputs) {
    Map<Integer, Fault> faults = new TreeMap<>();
    for (int j = 0; j < kinetics.model().flows().size(); j++) {
      Flow flow = kinetics.model().flows().get(j);
      Dwell dwell = flow.dwell();
      if (dwell != null
          && !dwell.arguments().stream()
              .map(kinetics::term)
              .allMatch(term -> isPositiveConstant(term, kinetics, inputs))) {
        faults.put(
            j,
            new Fault(
                flow,
                "Flow \""
                    + flow.name()
                    + "\" has the waiting time "
                    + dwell.text()
                    + faultOfWaiting(flow, kinetics)));
      }
    }
    return faults;
  }

  private static String faultOfWaiting(Flow flow, Kinetics kinetics) {
    List<Term> terms = termsBehind(flow, kinetics);
    return kinetics.model().tables().byName().entrySet().stream()
        .filter(table -> table.getValue().between() == TimeTable.Between.LINEAR)
        .map(Map.Entry::getKey)
        .filter(name -> terms.contains(kinetics.term(name)))
        .findFirst()
        .map(
            name ->
                ", which cannot use the table \""
                    + name
                    + "\" because that has \"between: linear\". A waiting time can change only in"
                    + " steps, so give the table \"between: step\".")
        .orElse(
            ", whose arguments must be above 0 and may depend only on parameters and on tables"
                + " with steps. Change them.");
  }

  /** All that goes into a flow's rate, or its waiting time and its chance. */
  static List<Term> termsBehind(Flow flow, Kinetics kinetics) {
    return Term.inOrder(flow.formulas().stream().map(kinetics::term).toList());
  }

  private static boolean isPositiveConstant(Term term, Kinetics kinetics, double[] inputs) {
    double value = new Tape(List.of(term)).evaluate(inputs)[0];
    return value > 0
        && Double.isFinite(value)
        && !term.uses(input -> input < kinetics.model().size() || input == kinetics.timeInput());
  }
}
