package epitwin.input.checks;

import epitwin.base.expression.Term;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds tables whose least or greatest value makes a rate or a waiting time unusable. */
final class NegativeTables {
  private NegativeTables() {}

  /** At most one for each flow as it was written. */
  static List<String> warnings(Scenario scenario, Kinetics kinetics) {
    Model model = scenario.model();
    if (model.tables().byName().isEmpty()) {
      return List.of();
    }
    List<State> states = new ArrayList<>(scenario.starts());
    // An empty compartment would hide the sign until somebody arrives there.
    for (State start : scenario.starts()) {
      states.add(
          new State(
              Arrays.stream(start.toArray())
                  .map(amount -> amount > 0 ? amount : 1 / scenario.scale())
                  .toArray()));
    }
    List<String> warnings = new ArrayList<>();
    Set<String> named = new HashSet<>();
    for (Map.Entry<String, TimeTable> table : model.tables().byName().entrySet()) {
      Term value = kinetics.term(table.getKey());
      for (double time : timesOfExtremes(table.getValue(), scenario.time().end())) {
        for (RateCheck.Fault fault : RateCheck.faults(model, time, states)) {
          Flow flow = fault.flow();
          if (RateCheck.termsBehind(flow, kinetics).contains(value) && named.add(flow.family())) {
            warnings.add(
                flow.rate().location()
                    + ": the table \""
                    + table.getKey()
                    + "\" may stop the run by "
                    + scenario.timeLabel(time)
                    + ". "
                    + fault.message());
          }
        }
      }
    }
    return warnings;
  }

  private static Set<Double> timesOfExtremes(TimeTable table, double end) {
    SortedMap<Double, Double> points = new TreeMap<>(table.points().subMap(0.0, end));
    points.put(0.0, table.valueAt(0));
    points.put(end, table.valueAt(end));
    return new TreeSet<>(
        List.of(
            Collections.min(points.entrySet(), Map.Entry.comparingByValue()).getKey(),
            Collections.max(points.entrySet(), Map.Entry.comparingByValue()).getKey()));
  }
}
