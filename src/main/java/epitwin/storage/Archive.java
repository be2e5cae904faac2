package epitwin.storage;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;

/**
 * Named arrays of whole numbers: plain data from which no class is ever loaded.
 *
 * <p>An archive is either being filled or being read. Each method takes a field's present value and
 * returns the one that it should have, so a class saves and restores itself in one method that
 * cannot forget a field in one direction.
 */
public final class Archive {
  /** The data does not fit what is being restored. */
  public static final class MismatchException extends RuntimeException {
    MismatchException(String what) {
      super(what);
    }
  }

  private final Map<String, long[]> arrays;
  private final String prefix;
  private final boolean reading;

  private Archive(Map<String, long[]> arrays, String prefix, boolean reading) {
    this.arrays = arrays;
    this.prefix = prefix;
    this.reading = reading;
  }

  /** An empty archive to fill. */
  public static Archive empty() {
    return new Archive(new TreeMap<>(), "", false);
  }

  static Archive of(Map<String, long[]> arrays) {
    return new Archive(arrays, "", true);
  }

  /** The same data, to restore from. */
  public Archive forReading() {
    return new Archive(arrays, prefix, true);
  }

  Map<String, long[]> arrays() {
    return arrays;
  }

  public boolean isReading() {
    return reading;
  }

  /** Whether a field was saved. A later release may save fields that an earlier one did not. */
  public boolean has(String name) {
    return arrays.containsKey(prefix + name);
  }

  /** A part of this archive with names of its own. */
  public Archive part(String name) {
    return new Archive(arrays, prefix + name + ".", reading);
  }

  /** Adds this part's arrays to an archive that is being filled. */
  public void copyTo(Archive target) {
    arrays.forEach(
        (name, values) -> {
          if (name.startsWith(prefix)) {
            target.longs(name.substring(prefix.length()), values);
          }
        });
  }

  /** This part alone, without a hold on the rest. */
  public Archive copy() {
    Archive copy = empty();
    copyTo(copy);
    return copy.forReading();
  }

  /** An array of any length. */
  public long[] longs(String name, long[] values) {
    if (!reading) {
      arrays.put(prefix + name, values.clone());
      return values;
    }
    require(arrays.containsKey(prefix + name), name);
    return requireNonNull(arrays.get(prefix + name)).clone();
  }

  public int[] ints(String name, int[] values) {
    return Arrays.stream(longs(name, Arrays.stream(values).asLongStream().toArray()))
        .mapToInt(value -> (int) value)
        .toArray();
  }

  public double[] doubles(String name, double[] values) {
    return Arrays.stream(
            longs(name, Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray()))
        .mapToDouble(Double::longBitsToDouble)
        .toArray();
  }

  /** An array of fixed length, restored in place. */
  public void fixed(String name, long[] values) {
    copy(name, longs(name, values), values);
  }

  /** An array of fixed length, restored in place. */
  public void fixed(String name, double[] values) {
    copy(name, doubles(name, values), values);
  }

  public long value(String name, long value) {
    long[] single = {value};
    fixed(name, single);
    return single[0];
  }

  public double value(String name, double value) {
    return Double.longBitsToDouble(value(name, Double.doubleToRawLongBits(value)));
  }

  public String text(String name, String text) {
    int[] codePoints = ints(name, text.codePoints().toArray());
    require(Arrays.stream(codePoints).allMatch(Character::isValidCodePoint), name);
    return new String(codePoints, 0, codePoints.length);
  }

  /** A generator's state, restored in place. */
  public void random(String name, RestorableUniformRandomProvider random) {
    byte[] state = ((RandomProviderDefaultState) random.saveState()).getState();
    long[] words = IntStream.range(0, state.length).mapToLong(i -> state[i]).toArray();
    fixed(name, words);
    for (int i = 0; i < state.length; i++) {
      state[i] = (byte) words[i];
    }
    random.restoreState(new RandomProviderDefaultState(state));
  }

  /** Rejects data that breaks one of the restored class's invariants. */
  public void require(boolean invariant, String name) {
    if (!invariant) {
      throw new MismatchException(prefix + name);
    }
  }

  private void copy(String name, Object from, Object to) {
    require(Array.getLength(from) == Array.getLength(to), name);
    System.arraycopy(from, 0, to, 0, Array.getLength(to));
  }
}
