package epitwin.model;

import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * An intervention, made once or repeatedly. All its formulas are read before any change is made.
 *
 * @param every the time between repeats; 0 for once
 */
public record Event(double at, double every, double until, List<Change> changes) {
  /** One thing that an event does. */
  public sealed interface Change {
    Formula value();
  }

  /** Gives a parameter or a compartment a value. */
  public record Assign(String name, Formula value) implements Change {}

  /** Moves an amount, or as much of it as there is; an end may be {@link Flow#OUTSIDE}. */
  public record Move(int from, int to, Formula value) implements Change {}

  /** Its times up to {@code end}, as the decimals that a person would write. */
  List<Double> times(double end) {
    return Stream.iterate(0, k -> k + 1)
        .limit(every > 0 ? Long.MAX_VALUE : 1)
        .map(
            k ->
                Numbers.decimal(at)
                    .add(
                        Numbers.decimal(every).multiply(BigDecimal.valueOf(k), new MathContext(15)))
                    .doubleValue())
        .takeWhile(time -> time <= Math.min(until, end))
        .toList();
  }
}
