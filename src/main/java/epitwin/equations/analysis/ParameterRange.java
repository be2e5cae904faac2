package epitwin.equations.analysis;

import epitwin.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** A parameter's values from {@code low} up to {@code high}. */
public record ParameterRange(String name, double low, double high) {
  public double width() {
    return high - low;
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** So many equally spaced values, both ends included, as short decimals where they are such. */
  public double[] values(int count) {
    BigDecimal from = Numbers.decimal(low);
    BigDecimal span = Numbers.decimal(high).subtract(from);
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                from.add(
                        span.multiply(BigDecimal.valueOf(i))
                            .divide(
                                BigDecimal.valueOf(Math.max(1, count - 1)), MathContext.DECIMAL128))
                    .doubleValue())
        .toArray();
  }
}
