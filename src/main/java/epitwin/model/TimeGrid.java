package epitwin.model;

import epitwin.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times 0, step, 2 step and so on, and last of all the end, even after a shorter step.
 *
 * @param period that of the rates, if the scenario gives it
 */
public record TimeGrid(double end, double step, OptionalDouble period) {
  /** Sheds the rounding of a step such as 1/3, so that three of them make 1. */
  private static final MathContext DIGITS = new MathContext(15);

  public TimeGrid(double end, double step) {
    this(end, step, OptionalDouble.empty());
  }

  public TimeGrid withPeriod(OptionalDouble other) {
    return new TimeGrid(end, step, other);
  }

  /** A grid of so many equal steps. */
  public static TimeGrid dividing(double end, int steps) {
    return new TimeGrid(
        end,
        Numbers.decimal(end)
            .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL64)
            .doubleValue());
  }

  /** The times of several series, rising and each once. */
  public static double[] merged(DoubleStream... series) {
    return Stream.of(series).flatMapToDouble(times -> times).sorted().distinct().toArray();
  }

  /** The number of times, both ends included. */
  public int size() {
    return (int) (Math.max(1, Math.ceil(end / step * (1 - 1e-12))) + 1);
  }

  public double[] times() {
    return IntStream.range(0, size()).mapToDouble(this::time).toArray();
  }

  /**
   * A time as the decimal that a person would write: 0.3 and not 0.30000000000000004. Past the end,
   * the steps go on from there.
   */
  public double time(int index) {
    int beyond = index - (size() - 1);
    if (beyond == 0) {
      return end;
    }
    BigDecimal steps =
        Numbers.decimal(step).multiply(BigDecimal.valueOf(beyond < 0 ? index : beyond), DIGITS);
    return (beyond < 0 ? steps : steps.add(Numbers.decimal(end))).doubleValue();
  }
}
