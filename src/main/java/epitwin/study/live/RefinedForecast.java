package epitwin.study.live;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.model.Event;
import epitwin.model.Scenario;
import epitwin.model.TimeGrid;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.run.RefinedStart;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the refined equations need to follow a live run. They cannot start afresh from the agents'
 * counts, which say nothing of pairs or of time spent, so they keep to their own path from time 0
 * and meet each edit as an event.
 *
 * @param scenario with one start, and an event for each edit so far
 * @param until the time after which they no longer know what happened to the run
 */
public record RefinedForecast(Scenario scenario, double until) {
  private static final int POINTS = 600;

  /** For a run that stands at its start, or at a checkpoint, whose earlier edits are unknown. */
  public static RefinedForecast from(LiveForecast.Origin origin) {
    return new RefinedForecast(
        origin.scenario().withOnlyStart(0),
        origin.moment().time() == 0 ? Double.POSITIVE_INFINITY : 0);
  }

  /**
   * After an edit, or at the start of another run.
   *
   * @param before the parameters that were in force just before
   */
  public RefinedForecast next(LiveForecast.Origin now, Map<String, Double> before) {
    double time = now.moment().time();
    if (time == 0) {
      return from(now);
    }
    if (!Arrays.equals(now.scenario().eventTimes(), writtenEventTimes(now))) {
      // An event that sets a parameter does not move other events, as this edit did.
      return new RefinedForecast(scenario, Math.min(until, time));
    }
    List<Event.Change> changes =
        now.moment().parameters().parameters().entrySet().stream()
            .filter(entry -> !entry.getValue().equals(before.get(entry.getKey())))
            .<Event.Change>map(entry -> new Event.Assign(entry.getKey(), number(entry.getValue())))
            .toList();
    if (changes.isEmpty()) {
      return this;
    }
    Event edit =
        new Event(
            new Event.Schedule(number(time), Optional.empty(), Optional.empty()),
            changes,
            Map.of());
    return new RefinedForecast(
        scenario.withEvents(Stream.concat(scenario.events().stream(), Stream.of(edit)).toList()),
        until);
  }

  private double[] writtenEventTimes(LiveForecast.Origin now) {
    return scenario.withEvents(now.scenario().events()).eventTimes();
  }

  private static Formula number(double value) {
    return Formula.parse(Numbers.exact(value), Location.of("edit"));
  }

  /** Empty where the ODE is the limit, and where they do not cover the scenario or fail. */
  public Optional<RefinedSolution> solve(double horizon) {
    double end = Math.min(horizon, until);
    if (end == 0) {
      return Optional.empty();
    }
    Scenario solved = scenario.withTime(new TimeGrid(end, Math.min(end, scenario.time().step())));
    double[] times =
        TimeGrid.merged(
            Arrays.stream(solved.time().times()),
            Arrays.stream(TimeGrid.dividing(end, POINTS).times()));
    return RefinedStart.of(solved, 0, times).solution();
  }
}
