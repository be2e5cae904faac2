package epitwin.model;

import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An intervention. All its formulas are read before any of its changes is made.
 *
 * @param changes one for each stratum that it acts in
 * @param written those changes under the keys and with the text that the scenario gave them
 */
public record Event(Timing timing, List<Change> changes, Map<String, Object> written) {
  /** When an event happens. */
  public sealed interface Timing {}

  /**
   * At a time, and perhaps again and again. The formulas use only parameters.
   *
   * @param every the time between repeats
   */
  public record Schedule(Formula at, Optional<Formula> every, Optional<Formula> until)
      implements Timing {
    public static final int MOST_REPEATS = 100_000;

    /** Its times up to {@code end}, as the decimals that a person would write. */
    public DoubleStream times(ParameterValues values, double end) {
      BigDecimal first = Numbers.decimal(values.of(at));
      BigDecimal step = Numbers.decimal(every.map(values::of).orElse(0.0));
      double last = Math.min(end, until.map(values::of).orElse(end));
      return IntStream.rangeClosed(0, every.isPresent() ? MOST_REPEATS : 0)
          .mapToDouble(
              k ->
                  first
                      .add(step.multiply(BigDecimal.valueOf(k), new MathContext(15)))
                      .doubleValue())
          .takeWhile(time -> time <= last);
    }

    public Stream<Formula> formulas() {
      return Stream.of(Optional.of(at), every, until).flatMap(Optional::stream);
    }
  }

  /**
   * Whenever a condition turns true, and at the start if it is true there.
   *
   * @param once for the first time only
   */
  public record Trigger(Formula condition, boolean once) implements Timing {}

  /** One thing that an event does. */
  public sealed interface Change {
    Formula value();
  }

  /** Gives a parameter or a compartment a value. */
  public record Assign(String name, Formula value) implements Change {}

  /**
   * Moves an amount, or as much of it as there is; an end may be {@link Flow#OUTSIDE}.
   *
   * @param byChance whether the value is instead each member's own chance of moving
   */
  public record Move(int from, int to, Formula value, boolean byChance) implements Change {}

  /** The same changes, once and at a set time. */
  public Event at(double time) {
    return new Event(
        new Schedule(
            Formula.parse(Numbers.exact(time), changes.get(0).value().location()),
            Optional.empty(),
            Optional.empty()),
        changes,
        written);
  }

  public Optional<Schedule> schedule() {
    return timing instanceof Schedule schedule ? Optional.of(schedule) : Optional.empty();
  }

  public Optional<Trigger> trigger() {
    return timing instanceof Trigger trigger ? Optional.of(trigger) : Optional.empty();
  }
}
