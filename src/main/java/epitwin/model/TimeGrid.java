package epitwin.model;

import epitwin.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** The times 0, step, 2 step and so on, and last of all the end, even after a shorter step. */
public record TimeGrid(double end, double step) {
  /** Sheds the rounding of a step such as 1/3, so that three of them make 1. */
  private static final MathContext DIGITS = new MathContext(15);

  /** A grid of so many equal steps. */
  public static TimeGrid dividing(double end, int steps) {
    return new TimeGrid(
        end,
        Numbers.decimal(end)
            .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL64)
            .doubleValue());
  }

  /** The number of times, both ends included. */
  public int size() {
    return (int) (Math.max(1, Math.ceil(end / step * (1 - 1e-12))) + 1);
  }

  /** The times, as the decimals that a person would write: 0.3 and not 0.30000000000000004. */
  public double[] times() {
    BigDecimal spacing = Numbers.decimal(step);
    double[] times = new double[size()];
    Arrays.setAll(times, i -> spacing.multiply(BigDecimal.valueOf(i), DIGITS).doubleValue());
    times[times.length - 1] = end;
    return times;
  }
}
