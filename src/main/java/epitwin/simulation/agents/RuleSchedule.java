package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * The schedule of one run's rules. The console's frames are kept off it, since they would change
 * its count of steps and the order of its ties, and so make the console's run another one.
 */
final class RuleSchedule extends Schedule {
  /** MASON puts a step that is scheduled for now at the next double, so a loop of them creeps. */
  private static final int MOST_STEPS_IN_A_MOMENT = 100_000;

  private static final List<String> NOT_THE_USERS =
      List.of(
          "java.",
          "jdk.",
          "sim.engine.",
          "sim.util.",
          "ec.util.",
          "epitwin.base.",
          "epitwin.model.",
          "epitwin.simulation.");

  private static final List<String> API =
      List.of("epitwin.Epitwin", "epitwin.Simulation", "epitwin.Individual");

  private transient @Nullable Thread actor;
  private int stepsInThisMoment;

  /** The time of the next step; infinity if there is none. */
  double nextTime() {
    return queue.isEmpty() ? AFTER_SIMULATION : ((Key) queue.getMinKey()).getTime();
  }

  /** Whether the caller is a rule of this run, in its turn. */
  boolean isActing() {
    return Thread.currentThread().equals(actor);
  }

  /** Lets all that is scheduled for {@link #nextTime} act. */
  void stepRules(SimState state) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    double next = nextTime();
    stepsInThisMoment = next <= Math.nextUp(time) ? stepsInThisMoment + 1 : 0;
    if (stepsInThisMoment > MOST_STEPS_IN_A_MOMENT) {
      throw new ComputationException(
          "The rules keep scheduling steps at time "
              + Numbers.brief(next)
              + ", so time cannot pass. Schedule each step for a later time than the present.");
    }
    act(next, () -> super.step(state));
  }

  /** Runs the user's code, and words whatever it throws. */
  <T> T act(double now, Supplier<T> code) {
    actor = Thread.currentThread();
    try {
      return code.get();
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      boolean worded = e.getClass().getName().startsWith("epitwin.");
      throw new ComputationException(
          "A rule failed at time "
              + Numbers.brief(now)
              + place(e)
              + ": "
              + (worded ? e.getMessage() : e),
          e);
    } finally {
      actor = null;
    }
  }

  private static String place(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .filter(frame -> NOT_THE_USERS.stream().noneMatch(frame.getClassName()::startsWith))
        .filter(frame -> !API.contains(frame.getClassName()))
        .findFirst()
        .map(
            frame ->
                frame.getFileName() == null
                    ? ", in " + frame.getClassName()
                    : ", in " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }

  @Override
  public synchronized boolean step(SimState state) {
    throw new ComputationException("The run steps its schedule by itself. Only put steps on it.");
  }

  @Override
  public void reset() {
    throw new ComputationException(
        "A run cannot go back in time. To end the rules' steps, call kill().");
  }
}
