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
 *
 * <p>Once counts crowd into a narrow range they are tallied in a window with a cell for each, which
 * needs no search. The window is emptied into the sorted values before anything reads those.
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
  private static final int[] NO_WINDOW = {};

  /** A wider window would cost more to clear and to read than the searches that it saves. */
  private static final int CELLS_PER_VALUE = 24;

  private static final int MISSES_BEFORE_WIDENING = 8;

  private final int widestWindow;
  private int[] window = NO_WINDOW;
  private long windowStart;

  /** How many values have fallen outside the window, and how many since it was last looked at. */
  private long missed;

  private int recentMisses;

  private long[] keys = new long[4];
  private int[] counts = new int[4];
  private int size;
  private int digits = ALL_DIGITS;

  private final Values values;

  Histogram(Values values) {
    this(values, 0);
  }

  /** With a window of up to so many cells, which is of use only for counts. */
  Histogram(Values values, int widestWindow) {
    this.values = values;
    this.widestWindow = widestWindow;
  }

  /** A long that rises with the double: the bits of its magnitude, with its sign. */
  static long code(double value) {
    return (long) Math.signum(value) * Double.doubleToRawLongBits(Math.abs(value));
  }

  void add(long value) {
    add(value, 1);
  }

  /** Adds the first so many values. */
  void addAll(long[] added, int count) {
    for (int k = tally(added, 0, count); k < count; k = tally(added, k + 1, count)) {
      add(added[k]);
    }
  }

  /** Tallies values up to the first outside the window, and returns its index. */
  private int tally(long[] added, int from, int to) {
    int[] cells = window;
    long start = windowStart;
    for (int k = from; k < to; k++) {
      long cell = added[k] - start;
      if (cell < 0 || cell >= cells.length) {
        return k;
      }
      cells[(int) cell]++;
    }
    return to;
  }

  void save(LongStream.Builder words) {
    closeWindow();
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
    closeWindow();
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
    closeWindow();
    return IntStream.range(0, size)
        .filter(i -> middle(keys[i]) < value)
        .mapToLong(i -> counts[i])
        .sum();
  }

  /** The largest relative error of any quantile; 0 while every value is exact. */
  public double errorBound() {
    closeWindow();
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
    long cell = value - windowStart;
    if (cell >= 0 && cell < window.length) {
      window[(int) cell] += count;
    } else {
      insert(value, count);
      missed += count;
      if (widestWindow > 0 && ++recentMisses == MISSES_BEFORE_WIDENING) {
        recentMisses = 0;
        widenWindow();
      }
    }
  }

  /** Makes the window cover all the values so far and a margin, if that is worth its cells. */
  private void widenWindow() {
    long least = keys[0];
    long most = keys[size - 1] + width(keys[size - 1]);
    if (most - least > widestWindow) {
      return;
    }
    long margin = (most - least) / 4 + 4;
    long start = Math.max(0, least - margin);
    long end = most + margin;
    if (window.length > 0) {
      start = Math.min(start, windowStart);
      end = Math.max(end, windowStart + window.length);
    }
    if (end - start <= Math.min(widestWindow, 2L * window.length + CELLS_PER_VALUE * missed)) {
      int[] wider = new int[(int) (end - start)];
      if (window.length > 0) {
        System.arraycopy(window, 0, wider, (int) (windowStart - start), window.length);
      }
      window = wider;
      windowStart = start;
    }
  }

  /** Synchronized, since a finished histogram may have several readers. */
  private synchronized void closeWindow() {
    if (window.length == 0) {
      return;
    }
    long[] allKeys = new long[size + window.length];
    int[] allCounts = new int[allKeys.length];
    int all = 0;
    int next = 0;
    for (int cell = 0; cell < window.length; cell++) {
      for (; next < size && keys[next] <= windowStart + cell; next++) {
        allKeys[all] = keys[next];
        allCounts[all++] = counts[next];
      }
      allKeys[all] = windowStart + cell;
      allCounts[all] = window[cell];
      all += Integer.signum(window[cell]);
    }
    System.arraycopy(keys, next, allKeys, all, size - next);
    System.arraycopy(counts, next, allCounts, all, size - next);
    size = all + size - next;
    keys = allKeys;
    counts = allCounts;
    window = NO_WINDOW;
    coarsen(digits);
    fitCapacity();
    keys = Arrays.copyOf(keys, size + 1);
    counts = Arrays.copyOf(counts, size + 1);
  }

  private void insert(long value, int count) {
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
    fitCapacity();
  }

  private void fitCapacity() {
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
