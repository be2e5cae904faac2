package epitwin.simulation.ensemble;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The mean and standard deviation of whole numbers, from sums that are exact in 128 bits. */
public final class Moments {
  private long count;

  // The halves of the sum and of the sum of squares.
  private long sumHigh;
  private long sumLow;
  private long squaresHigh;
  private long squaresLow;

  /** Counts a value of at least 0. */
  public void add(long value) {
    count++;
    addToSum(0, value);
    addToSquares(Math.multiplyHigh(value, value), value * value);
  }

  /** Counts the first so many values, in 64 bits where their sums fit. */
  void addAll(long[] values, int size) {
    long sum = 0;
    long squares = 0;
    long digits = 0;
    for (int k = 0; k < size; k++) {
      sum += values[k];
      squares += values[k] * values[k];
      digits |= values[k];
    }
    if (2 * Long.numberOfLeadingZeros(digits) + Long.numberOfLeadingZeros(size) >= 2 * Long.SIZE) {
      count += size;
      addToSum(0, sum);
      addToSquares(0, squares);
    } else {
      Arrays.stream(values, 0, size).forEach(this::add);
    }
  }

  public void save(LongStream.Builder words) {
    words.add(count).add(sumHigh).add(sumLow).add(squaresHigh).add(squaresLow);
  }

  /** Adds saved moments. */
  public void merge(LongBuffer words) {
    count += words.get();
    addToSum(words.get(), words.get());
    addToSquares(words.get(), words.get());
  }

  public long count() {
    return count;
  }

  /** The mean in units of {@code scale}; NaN without values. */
  public double mean(double scale) {
    return wide(sumHigh, sumLow).doubleValue() / (count * scale);
  }

  /** The sample standard deviation in units of {@code scale}; NaN with fewer than two values. */
  public double sd(double scale) {
    BigInteger spread =
        wide(squaresHigh, squaresLow)
            .multiply(BigInteger.valueOf(count))
            .subtract(wide(sumHigh, sumLow).pow(2));
    return Math.sqrt(spread.doubleValue() / count / (count - 1)) / scale;
  }

  private void addToSum(long high, long low) {
    sumLow += low;
    sumHigh = Math.addExact(sumHigh, high + carry(sumLow, low));
  }

  private void addToSquares(long high, long low) {
    squaresLow += low;
    squaresHigh = Math.addExact(squaresHigh, high + carry(squaresLow, low));
  }

  private static int carry(long sum, long added) {
    return Long.compareUnsigned(sum, added) < 0 ? 1 : 0;
  }

  private static BigInteger wide(long high, long low) {
    return new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
  }
}
