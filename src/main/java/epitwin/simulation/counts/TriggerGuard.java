package epitwin.simulation.counts;

import epitwin.model.Conditions;
import epitwin.model.Model;
import epitwin.model.TriggerMemory;

/**
 * Says how far a run may go before its triggers must be tested. Bounds on the counts show how many
 * events cannot turn any condition, so the engines run at full speed up to the one that can.
 */
final class TriggerGuard {
  /** The run may go on until a time, or until it has had so many events. */
  record Stretch(double until, long events) {}

  private static final int MOST_DOUBLINGS = 48;
  private static final int MOST_HALVINGS = 8;

  private final Conditions conditions;
  private final TriggerMemory memory;
  private final Model parameters;
  private final Conditions.Point now;
  private final double scale;

  /** For a run that stands at {@code now}, with its triggers just tested. */
  TriggerGuard(
      Conditions conditions,
      TriggerMemory memory,
      Model parameters,
      Conditions.Point now,
      double scale) {
    this.conditions = conditions;
    this.memory = memory;
    this.parameters = parameters;
    this.now = now;
    this.scale = scale;
  }

  /** No condition turns before the stretch's last event, or before its end. */
  Stretch stretchUpTo(double stop) {
    double until = stop;
    for (int halvings = 0; !isSafe(1, until); halvings++) {
      until = now.time() + (until - now.time()) / 2;
      if (!conditions.dependOnTime()) {
        return new Stretch(stop, 1);
      }
      if (halvings == MOST_HALVINGS || until <= now.time()) {
        Conditions.Point end = new Conditions.Point(stop, now.variables());
        return new Stretch(
            conditions
                .firstTurn(parameters, memory, Conditions.Path.CONSTANT, now, end)
                .orElse(end)
                .time(),
            1);
      }
    }
    int safe = 0;
    for (int unsafe = MOST_DOUBLINGS; unsafe - safe > 1; ) {
      int middle = (safe + unsafe) / 2;
      if (isSafe(1L << middle, until)) {
        safe = middle;
      } else {
        unsafe = middle;
      }
    }
    return new Stretch(until, (1L << safe) + 1);
  }

  /** An event moves a compartment by one either way, and a total by one upwards. */
  private boolean isSafe(long events, double until) {
    double[] low = now.variables().clone();
    double[] high = now.variables().clone();
    for (int i = 0; i < low.length; i++) {
      double count = Math.rint(low[i] * scale);
      low[i] = i < parameters.size() ? Math.max(0, count - (double) events) / scale : low[i];
      high[i] = (count + (double) events) / scale;
    }
    return !conditions.mayTurn(
        parameters,
        memory,
        new Conditions.Point(now.time(), low),
        new Conditions.Point(until, high));
  }
}
