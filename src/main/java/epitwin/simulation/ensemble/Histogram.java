package epitwin.simulation.ensemble;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How often each value occurred, in bounded memory.
 *
 * <p>Values are kept exactly while there are at most {@link #CAPACITY} distinct ones. Beyond that
 * each keeps only its leading binary digits, as many as still fit. That number depends only on the
 * values seen, so histograms merge in any order to the same result.
 */
final class Histogram {
  /** What the longs that it counts stand for. */
  enum Values {
    /** Themselves, from 0 up. */
    COUNTS,
    /** Doubles, by their {@link #code}. */
    DOUBLES
  }

  static final int CAPACITY = 1024;

  private static final int ALL_DIGITS = 53;

  private long[] keys = new long[4];
  private int[] counts = new int[4];
  private int size;
  private int digits = ALL_DIGITS;

  private final Values values;

  Histogram(Values values) {
    this.values = values;
  }

  /** A long that rises with the double: the bits of its magnitude, with its sign. */
  static long code(double value) {
    return (long) Math.signum(value) * Double.doubleToRawLongBits(Math.abs(value));
  }

  void add(long value) {
    add(value, 1);
  }

  void save(LongStream.Builder words) {
    words.add(digits).add(size);
    for (int i = 0; i < size; i++) {
      words.add(keys[i]).add(counts[i]);
    }
  }

  /** Adds a saved histogram. */
  void merge(LongBuffer words) {
    int otherDigits = (int) words.get();
    if (otherDigits < digits) {
      coarsen(otherDigits);
    }
    for (long left = words.get(); left > 0; left--) {
      add(words.get(), (int) words.get());
    }
  }

  /**
   * The quantile by linear interpolation between order statistics, as in R and NumPy: type 7 of
   * Hyndman and Fan (1996).
   */
  public double quantile(double probability) {
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += counts[i];
    }
    double position = probability * (total - 1);
    double below = orderStatistic((long) position);
    return below
        + (position - Math.floor(position)) * (orderStatistic((long) Math.ceil(position)) - below);
  }

  long countBelow(double value) {
    return IntStream.range(0, size)
        .filter(i -> middle(keys[i]) < value)
        .mapToLong(i -> counts[i])
        .sum();
  }

  /** The largest relative error of any quantile; 0 while every value is exact. */
  public double errorBound() {
    return size == 0 || width(keys[size - 1]) == 1 ? 0 : Math.scalb(1.0, -digits);
  }

  private double orderStatistic(long rank) {
    int i = 0;
    for (long passed = counts[0]; passed <= rank; passed += counts[i]) {
      i++;
    }
    return middle(keys[i]);
  }

  /** The value that stands for all with the same leading digits. */
  private double middle(long key) {
    return values == Values.COUNTS
        ? key + (width(key) - 1) / 2.0
        : Long.signum(key) * Double.longBitsToDouble(Math.abs(key) + width(key) / 2);
  }

  private long leadingDigits(long value) {
    return Long.signum(value) * (Math.abs(value) & -width(value));
  }

  /** How many longs share the value's leading digits. */
  private long width(long value) {
    int length =
        values == Values.COUNTS ? Long.SIZE - Long.numberOfLeadingZeros(value) : ALL_DIGITS;
    return 1L << Math.max(0, length - digits);
  }

  private void add(long value, int count) {
    long key = leadingDigits(value);
    int index = Arrays.binarySearch(keys, 0, size, key);
    if (index >= 0) {
      counts[index] += count;
      return;
    }
    index = -index - 1;
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, Math.min(2 * size, CAPACITY + 1));
      counts = Arrays.copyOf(counts, keys.length);
    }
    System.arraycopy(keys, index, keys, index + 1, size - index);
    System.arraycopy(counts, index, counts, index + 1, size - index);
    keys[index] = key;
    counts[index] = count;
    size++;
    while (size > CAPACITY) {
      coarsen(digits - 1);
    }
  }

  private void coarsen(int fewerDigits) {
    digits = fewerDigits;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long key = leadingDigits(keys[i]);
      if (kept > 0 && keys[kept - 1] == key) {
        counts[kept - 1] += counts[i];
      } else {
        keys[kept] = key;
        counts[kept++] = counts[i];
      }
    }
    size = kept;
  }
}
