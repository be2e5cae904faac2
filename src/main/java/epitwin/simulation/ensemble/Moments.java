package epitwin.simulation.ensemble;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.stream.LongStream;

/** The mean and standard deviation of whole numbers, from sums that are exact in 128 bits. */
public final class Moments {
  private final WideSum sum = new WideSum();
  private final WideSum squares = new WideSum();
  private long count;

  /** Counts a value of at least 0. */
  public void add(long value) {
    count++;
    sum.add(0, value);
    squares.add(Math.multiplyHigh(value, value), value * value);
  }

  public void save(LongStream.Builder words) {
    words.add(count).add(sum.high).add(sum.low).add(squares.high).add(squares.low);
  }

  /** Adds saved moments. */
  public void merge(LongBuffer words) {
    count += words.get();
    sum.add(words.get(), words.get());
    squares.add(words.get(), words.get());
  }

  public long count() {
    return count;
  }

  /** The mean in units of {@code scale}; NaN without values. */
  public double mean(double scale) {
    return sum.value().doubleValue() / (count * scale);
  }

  /** The sample standard deviation in units of {@code scale}; NaN with fewer than two values. */
  public double sd(double scale) {
    BigInteger spread =
        squares.value().multiply(BigInteger.valueOf(count)).subtract(sum.value().pow(2));
    return Math.sqrt(spread.doubleValue() / count / (count - 1)) / scale;
  }

  private static final class WideSum {
    private long high;
    private long low;

    void add(long moreHigh, long moreLow) {
      low += moreLow;
      high = Math.addExact(high, moreHigh + (Long.compareUnsigned(low, moreLow) < 0 ? 1 : 0));
    }

    BigInteger value() {
      return new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
    }
  }
}
