package epitwin.model;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** A scenario's events in order of time and then of the file, ready to apply to any solver. */
public final class Timeline {
  /** What events act on. Amounts are in the model's units. */
  public interface Target {
    Model model();

    State state();

    void assign(String parameter, double value);

    /** The amount is no more than the source holds. */
    void move(int from, int to, double amount);

    /** Gives a compartment an amount, by arrivals or departures. */
    default void setAmount(int compartment, double amount) {
      double surplus = state().get(compartment) - amount;
      move(
          surplus > 0 ? compartment : Flow.OUTSIDE,
          surplus > 0 ? Flow.OUTSIDE : compartment,
          Math.abs(surplus));
    }
  }

  private record Step(Event event, StateFunction values) {}

  private final Kinetics kinetics;
  private final double[] times;
  private final NavigableMap<Double, List<Step>> steps = new TreeMap<>();

  public Timeline(Scenario scenario, Kinetics kinetics) {
    this.kinetics = kinetics;
    for (Event event : scenario.events()) {
      Step step =
          new Step(
              event,
              new StateFunction(
                  event.changes().stream().map(change -> kinetics.term(change.value())).toList(),
                  scenario.model().size()));
      event
          .times(scenario.time().end())
          .forEach(time -> steps.computeIfAbsent(time, key -> new ArrayList<>()).add(step));
    }
    times = steps.keySet().stream().mapToDouble(Double::doubleValue).toArray();
  }

  public boolean hasEventAt(double time) {
    return Arrays.binarySearch(times, time) >= 0;
  }

  /** The time of the first event after {@code time}; infinity if there is none. */
  public double nextAfter(double time) {
    int found = Arrays.binarySearch(times, time);
    int next = found >= 0 ? found + 1 : -found - 1;
    return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
  }

  /** The moments with events, rising. */
  public DoubleStream times() {
    return Arrays.stream(times);
  }

  /**
   * Applies the events of one moment.
   *
   * @throws ComputationException if a value is not finite, or an amount is negative
   */
  public void apply(double time, Target target) {
    for (Step step : steps.getOrDefault(time, List.of())) {
      double[] inputs = kinetics.inputs(target.model());
      System.arraycopy(target.state().toArray(), 0, inputs, 0, target.model().size());
      inputs[kinetics.timeInput()] = time;
      double[] values = step.values().values(inputs);
      for (int k = 0; k < values.length; k++) {
        apply(step.event().changes().get(k), values[k], time, target);
      }
    }
  }

  private static void apply(Event.Change change, double value, double time, Target target) {
    boolean parameter =
        change instanceof Event.Assign assign
            && target.model().parameters().containsKey(assign.name());
    if (!Double.isFinite(value) || (value < 0 && !parameter)) {
      throw new ComputationException(
          "The event at "
              + change.value().location()
              + " gives "
              + Numbers.brief(value)
              + " at time "
              + Numbers.brief(time)
              + ". An amount must be finite and at least 0; bound it with max(..., 0).");
    }
    if (change instanceof Event.Move move) {
      target.move(
          move.from(),
          move.to(),
          move.from() == Flow.OUTSIDE ? value : Math.min(value, target.state().get(move.from())));
    } else if (parameter) {
      target.assign(((Event.Assign) change).name(), value);
    } else {
      target.setAmount(
          target.model().compartments().indexOf(((Event.Assign) change).name()), value);
    }
  }
}
