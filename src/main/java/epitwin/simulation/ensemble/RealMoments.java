package epitwin.simulation.ensemble;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.stream.LongStream;

/**
 * The mean and standard deviation of doubles, from exact sums, so that their order does not matter.
 */
public final class RealMoments {
  private static final int FRACTION_BITS = 52;

  /** Far more digits than a double keeps, and far fewer than would overflow one. */
  private static final int KEPT_BITS = 200;

  private long count;

  // The sums are these whole numbers times 2 to the unit, and to twice the unit.
  private BigInteger sum = BigInteger.ZERO;
  private BigInteger squares = BigInteger.ZERO;
  private int unit;

  /** Passes over a value that is not finite. */
  public void add(double value) {
    if (value == 0) {
      count++;
    } else if (Double.isFinite(value)) {
      int exponent = Math.getExponent(value) - FRACTION_BITS;
      long digits = (long) Math.scalb(value, -exponent);
      int zeros = Long.numberOfTrailingZeros(digits);
      BigInteger whole = BigInteger.valueOf(digits >> zeros);
      add(1, whole, whole.multiply(whole), exponent + zeros);
    }
  }

  private void add(long values, BigInteger theirSum, BigInteger theirSquares, int theirUnit) {
    int finer = Math.min(unit, theirUnit);
    sum = sum.shiftLeft(unit - finer).add(theirSum.shiftLeft(theirUnit - finer));
    squares =
        squares.shiftLeft(2 * (unit - finer)).add(theirSquares.shiftLeft(2 * (theirUnit - finer)));
    unit = finer;
    count += values;
  }

  public void save(LongStream.Builder words) {
    words.add(count).add(unit);
    save(sum, words);
    save(squares, words);
  }

  /** Adds saved moments. */
  public void merge(LongBuffer words) {
    long values = words.get();
    int theirUnit = (int) words.get();
    add(values, read(words), read(words), theirUnit);
  }

  private static void save(BigInteger value, LongStream.Builder words) {
    int length = value.bitLength() / Long.SIZE + 1;
    words.add(length);
    for (int word = length - 1; word >= 0; word--) {
      words.add(value.shiftRight(word * Long.SIZE).longValue());
    }
  }

  private static BigInteger read(LongBuffer words) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (int) words.get());
    while (bytes.hasRemaining()) {
      bytes.putLong(words.get());
    }
    return new BigInteger(bytes.array());
  }

  public long count() {
    return count;
  }

  /** NaN without values. */
  public double mean() {
    int dropped = Math.max(0, sum.bitLength() - KEPT_BITS);
    return Math.scalb(sum.shiftRight(dropped).doubleValue() / count, unit + dropped);
  }

  /** The sample standard deviation; NaN with fewer than two values. */
  public double sd() {
    BigInteger spread = squares.multiply(BigInteger.valueOf(count)).subtract(sum.pow(2));
    int dropped = Math.max(0, spread.bitLength() / 2 - KEPT_BITS);
    return Math.scalb(
        Math.sqrt(spread.shiftRight(2 * dropped).doubleValue() / count / (count - 1)),
        unit + dropped);
  }
}
