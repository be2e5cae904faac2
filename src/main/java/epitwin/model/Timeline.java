package epitwin.model;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that changes a scenario from outside its flows: the tables, the events at set times and the
 * triggers. It applies them to any solver, in that order and then in the order of the file.
 */
public final class Timeline {
  /** What events act on. Amounts are in the model's units. */
  public interface Target {
    Model model();

    void setModel(Model changed);

    /** The compartments, and then each flow's total. */
    double[] variables();

    /** The amount is no more than the source holds. */
    void move(int from, int to, double amount);

    /** Moves each member of a compartment with a chance of its own. */
    void moveEach(int from, int to, double chance);

    /** Gives a compartment an amount, by arrivals or departures. */
    default void setAmount(int compartment, double amount) {
      double surplus = variables()[compartment] - amount;
      move(
          surplus > 0 ? compartment : Flow.OUTSIDE,
          surplus > 0 ? Flow.OUTSIDE : compartment,
          Math.abs(surplus));
    }
  }

  private record Step(Event event, StateFunction values) {}

  /** Triggers that set one another off this often in one moment will never stop. */
  private static final int MOST_ROUNDS = 1000;

  /** Counts divided by a scale are rounded, and so are their sums. */
  private static final double ROUNDING_OF_SCALED_COUNTS = 1e-14;

  private final Kinetics kinetics;
  private final double[] times;
  private final Map<Double, List<Step>> scheduled = new HashMap<>();
  private final List<Step> triggered = new ArrayList<>();
  private final Conditions conditions;
  private final List<DrawnExits> drawnExits;

  /** For a run of counts. */
  public Timeline(Scenario scenario, Kinetics kinetics) {
    this(scenario, kinetics, scenario.scale() == 1 ? 0 : ROUNDING_OF_SCALED_COUNTS);
  }

  /** For a solver whose variables may be off by the share {@code rounding} of their size. */
  public Timeline(Scenario scenario, Kinetics kinetics, double rounding) {
    this.kinetics = kinetics;
    ParameterValues values = new ParameterValues(scenario.model());
    for (Event event : scenario.events()) {
      Step step =
          new Step(
              event,
              new StateFunction(
                  event.changes().stream().map(change -> kinetics.term(change.value())).toList(),
                  scenario.model().size()));
      event
          .schedule()
          .ifPresentOrElse(
              schedule ->
                  schedule
                      .times(values, scenario.time().end())
                      .forEach(
                          time ->
                              scheduled
                                  .computeIfAbsent(time + 0.0, key -> new ArrayList<>())
                                  .add(step)),
              () -> triggered.add(step));
    }
    times =
        TimeGrid.merged(
            scheduled.keySet().stream().mapToDouble(Double::doubleValue),
            scenario.model().tables().changeTimes(scenario.time().end()));
    conditions = new Conditions(scenario, kinetics, rounding);
    drawnExits = DrawnExits.of(kinetics);
  }

  public Conditions conditions() {
    return conditions;
  }

  /** Whether an event is set for this time, or a table changes at it. */
  public boolean changesAt(double time) {
    return Arrays.binarySearch(times, time) >= 0;
  }

  /** The first such time after {@code time}; infinity if there is none. */
  public double nextAfter(double time) {
    int found = Arrays.binarySearch(times, time);
    int next = found >= 0 ? found + 1 : -found - 1;
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /**
   * Moves the tables on, and applies the events that are set for this time.
   *
   * @throws ComputationException if a value is not finite, or an amount is negative
   */
  public void applyScheduled(double time, Target target) {
    if (!target.model().tables().byName().isEmpty()) {
      target.setModel(target.model().at(time));
    }
    scheduled.getOrDefault(time, List.of()).forEach(step -> apply(step, time, target));
    requireChances(time, target);
  }

  /** Comes after all the changes of a moment, since one of them may make up for another. */
  private void requireChances(double time, Target target) {
    if (!drawnExits.isEmpty()) {
      double[] inputs = kinetics.inputs(target.model());
      for (DrawnExits exits : drawnExits) {
        Optional<String> fault = exits.fault(inputs).map(DrawnExits.Fault::message);
        if (fault.isPresent()) {
          throw new ComputationException(
              "An event or a table changes a chance at time "
                  + Numbers.brief(time)
                  + ". "
                  + fault.get());
        }
      }
    }
  }

  /**
   * Fires each trigger whose condition has turned true, and then those that this sets off.
   *
   * @return those that fired, in order
   * @throws ComputationException if they set one another off without end
   */
  public List<Event> applyTriggers(double time, Target target, TriggerMemory memory) {
    List<Event> fired = new ArrayList<>();
    for (int round = 0, before = -1; fired.size() > before; round++) {
      if (round == MOST_ROUNDS) {
        throw chase(fired.subList(fired.size() / 2, fired.size()), time);
      }
      before = fired.size();
      for (int k = 0; k < triggered.size(); k++) {
        if (!memory.isSpent(k)) {
          Event.Trigger trigger = triggered.get(k).event().trigger().orElseThrow();
          boolean holds =
              conditions.holds(k, target.model(), new Conditions.Point(time, target.variables()));
          boolean fires = holds && !memory.wasTrue(k);
          memory.note(k, holds, trigger.once());
          if (fires) {
            apply(triggered.get(k), time, target);
            fired.add(triggered.get(k).event());
            rearm(time, target, memory);
          }
        }
      }
    }
    if (!fired.isEmpty()) {
      requireChances(time, target);
    }
    return fired;
  }

  /**
   * Notes the conditions that an event has just made false, so that the next can turn them true
   * again.
   */
  private void rearm(double time, Target target, TriggerMemory memory) {
    Conditions.Point point = new Conditions.Point(time, target.variables());
    for (int k = 0; k < triggered.size(); k++) {
      if (memory.wasTrue(k) && !conditions.holds(k, target.model(), point)) {
        memory.note(k, false, false);
      }
    }
  }

  /** The failure of triggers that keep firing without letting time pass. */
  public static ComputationException chase(List<Event> fired, double time) {
    List<String> named =
        fired.stream()
            .flatMap(event -> event.trigger().stream())
            .distinct()
            .map(
                trigger ->
                    "\"" + trigger.condition().text() + "\" at " + trigger.condition().location())
            .toList();
    return new ComputationException(
        "Triggers chase each other without end near time "
            + Numbers.brief(time)
            + ": "
            + Words.list(named, "and")
            + ". Leave a gap between the thresholds, as in I > 100 and I < 50, or give one of them"
            + " \"once: true\". For a rule that holds a level, write if(...) in the rate instead.");
  }

  private void apply(Step step, double time, Target target) {
    double[] values =
        step.values().values(kinetics.inputs(target.model(), time, target.variables()));
    if (conditions.traces().any()) {
      forgetTraces(step, time, target);
    }
    Map<String, Double> parameters = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      Event.Change change = step.event().changes().get(k);
      if (change instanceof Event.Assign assign
          && target.model().parameters().containsKey(assign.name())) {
        require(Double.isFinite(values[k]), change, values[k], time, "A parameter must be finite.");
        parameters.put(assign.name(), values[k]);
      }
    }
    if (!parameters.isEmpty()) {
      target.setModel(target.model().withParameters(parameters));
    }
    for (int k = 0; k < values.length; k++) {
      Event.Change change = step.event().changes().get(k);
      if (!(change instanceof Event.Assign assign && parameters.containsKey(assign.name()))) {
        apply(change, values[k], time, target);
      }
    }
  }

  /** An event that empties a compartment leaves no trace in it. */
  private void forgetTraces(Step step, double time, Target target) {
    Traces traces = conditions.traces();
    double[] values =
        step.values()
            .values(kinetics.inputs(target.model(), time, traces.addedTo(target.variables())));
    for (int k = 0; k < values.length; k++) {
      Event.Change change = step.event().changes().get(k);
      if (change instanceof Event.Move move
          && move.from() != Flow.OUTSIDE
          && values[k] >= (move.byChance() ? 1 : Traces.TRACE)) {
        traces.forget(move.from());
      } else if (change instanceof Event.Assign assign
          && values[k] == 0
          && target.model().compartments().contains(assign.name())) {
        traces.forget(target.model().compartments().indexOf(assign.name()));
      }
    }
  }

  private static void apply(Event.Change change, double value, double time, Target target) {
    if (change instanceof Event.Move move && move.byChance()) {
      require(value >= 0 && value <= 1, change, value, time, "A chance must lie from 0 to 1.");
      target.moveEach(move.from(), move.to(), value);
    } else {
      require(
          value >= 0 && Double.isFinite(value),
          change,
          value,
          time,
          "An amount must be finite and at least 0; bound it with max(..., 0).");
      if (change instanceof Event.Move move) {
        target.move(
            move.from(),
            move.to(),
            move.from() == Flow.OUTSIDE ? value : Math.min(value, target.variables()[move.from()]));
      } else {
        target.setAmount(
            target.model().compartments().indexOf(((Event.Assign) change).name()), value);
      }
    }
  }

  private static void require(
      boolean valid, Event.Change change, double value, double time, String rule) {
    if (!valid) {
      throw new ComputationException(
          "The event at "
              + change.value().location()
              + " gives "
              + Numbers.brief(value)
              + " at time "
              + Numbers.brief(time)
              + ". "
              + rule);
    }
  }
}
