package epitwin.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A model's named functions of time. Solvers see the segments that are in force as they see
 * parameters, and move on to the next ones as they would at an event.
 *
 * @param now a time within the segments that are in force
 */
public record TimeTables(Map<String, TimeTable> byName, double now) {
  public static final TimeTables NONE = new TimeTables(Map.of(), 0);

  /** The times after 0 and up to {@code end} at which some table's segment changes. */
  public DoubleStream changeTimes(double end) {
    return byName.values().stream()
        .flatMapToDouble(TimeTable::changeTimes)
        .filter(time -> time > 0 && time <= end);
  }

  /** With every table held at its value of {@code time}. */
  TimeTables frozenAt(double time) {
    Map<String, TimeTable> frozen = new LinkedHashMap<>();
    byName.forEach(
        (name, table) ->
            frozen.put(
                name,
                new TimeTable(
                    new double[] {0}, new double[] {table.valueAt(time)}, TimeTable.Between.STEP)));
    return new TimeTables(frozen, 0);
  }
}
