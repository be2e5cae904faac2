package epitwin.base.storage;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;

/** Named arrays of whole numbers: plain data from which no class is ever loaded. */
public final class Archive {
  /** The data does not fit what is being restored. */
  public static final class MismatchException extends RuntimeException {
    MismatchException(String what) {
      super(what);
    }
  }

  private final Map<String, long[]> arrays;
  private final String prefix;

  private Archive(Map<String, long[]> arrays, String prefix) {
    this.arrays = arrays;
    this.prefix = prefix;
  }

  public static Archive empty() {
    return of(new TreeMap<>());
  }

  static Archive of(Map<String, long[]> arrays) {
    return new Archive(arrays, "");
  }

  Map<String, long[]> arrays() {
    return arrays;
  }

  /** Whether a field was saved. A later release may save fields that an earlier one did not. */
  public boolean has(String name) {
    return arrays.containsKey(prefix + name);
  }

  /** A part of this archive with names of its own. */
  public Archive part(String name) {
    return new Archive(arrays, prefix + name + ".");
  }

  /** Adds this part's arrays to another archive. */
  public void copyTo(Archive target) {
    arrays.forEach(
        (name, values) -> {
          if (name.startsWith(prefix)) {
            target.put(name.substring(prefix.length()), values);
          }
        });
  }

  /** This part alone, without a hold on the rest. */
  public Archive copy() {
    Archive copy = empty();
    copyTo(copy);
    return copy;
  }

  public void put(String name, long... values) {
    arrays.put(prefix + name, values.clone());
  }

  public void put(String name, int[] values) {
    put(name, Arrays.stream(values).asLongStream().toArray());
  }

  public void putDoubles(String name, double... values) {
    put(name, Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  public void put(String name, String text) {
    put(name, text.codePoints().toArray());
  }

  public void put(String name, RestorableUniformRandomProvider random) {
    byte[] state = stateOf(random);
    put(name, IntStream.range(0, state.length).map(i -> state[i]).toArray());
  }

  /**
   * An array of any length.
   *
   * @throws MismatchException here and below, if the field is missing or has the wrong length
   */
  public long[] longs(String name) {
    require(has(name), name);
    return requireNonNull(arrays.get(prefix + name)).clone();
  }

  public int[] ints(String name) {
    return Arrays.stream(longs(name)).mapToInt(value -> (int) value).toArray();
  }

  public double[] doubles(String name) {
    return Arrays.stream(longs(name)).mapToDouble(Double::longBitsToDouble).toArray();
  }

  public long whole(String name) {
    long[] single = new long[1];
    fill(name, single);
    return single[0];
  }

  public double number(String name) {
    return Double.longBitsToDouble(whole(name));
  }

  public String text(String name) {
    int[] codePoints = ints(name);
    require(Arrays.stream(codePoints).allMatch(Character::isValidCodePoint), name);
    return new String(codePoints, 0, codePoints.length);
  }

  /** Restores an array of fixed length in place. */
  public void fill(String name, long[] values) {
    copyWhole(name, longs(name), values);
  }

  /** Restores an array of fixed length in place. */
  public void fill(String name, double[] values) {
    copyWhole(name, doubles(name), values);
  }

  /** Restores a generator's state in place. */
  public void fill(String name, RestorableUniformRandomProvider random) {
    byte[] state = stateOf(random);
    long[] words = new long[state.length];
    fill(name, words);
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

  private static byte[] stateOf(RestorableUniformRandomProvider random) {
    return ((RandomProviderDefaultState) random.saveState()).getState();
  }

  private void copyWhole(String name, Object from, Object to) {
    require(Array.getLength(from) == Array.getLength(to), name);
    System.arraycopy(from, 0, to, 0, Array.getLength(to));
  }
}
