package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;

/**
 * Uniform choices from a list whose length changes slowly, drawn some at a time so that their cache
 * misses overlap. They are drawn from a little more than the list, and one that lies beyond its end
 * when its turn comes is passed over. So each is exactly uniform over the list of that moment.
 */
final class Picks {
  /** Reads what some indices point at, like a {@link Lookahead}. */
  interface Reader {
    long read(long[] indices);
  }

  static final int AT_ONCE = 32;

  /** A shorter list stays in the cache, and changes too fast. */
  private static final int SHORTEST = 1024;

  private final Reader reader;
  private long[] indices = {};
  private long[] inRange = {};
  private int left;
  private long bound;

  @SuppressWarnings("unused")
  private long read;

  Picks(Reader reader) {
    this.reader = reader;
  }

  /** Drops what has been drawn, as a new random stream requires. */
  void forget() {
    left = 0;
  }

  /** An index below a length of at least 1. */
  long next(long length, RandomStream random) {
    if (length < SHORTEST) {
      return below(length, random);
    }
    while (true) {
      if (left == 0 || length > bound || length < bound - bound / 8) {
        draw(length, random);
      }
      long index = indices[--left];
      if (index < length) {
        return index;
      }
    }
  }

  private void draw(long length, RandomStream random) {
    if (indices.length < AT_ONCE || inRange.length < AT_ONCE) {
      indices = new long[AT_ONCE];
      inRange = new long[AT_ONCE];
    }
    bound = length + length / 64;
    for (left = 0; left < AT_ONCE; left++) {
      indices[left] = below(bound, random);
      inRange[left] = Math.min(indices[left], length - 1);
    }
    read = reader.read(inRange);
  }

  static long below(long length, RandomStream random) {
    return Math.multiplyHigh(random.nextLong() >>> 1, 2 * length);
  }

  void save(Archive archive) {
    if (left > 0) {
      archive.put("indices", Arrays.copyOf(indices, left));
      archive.put("bound", bound);
    }
  }

  void restore(Archive archive) {
    forget();
    if (archive.has("indices")) {
      indices = archive.longs("indices");
      left = indices.length;
      bound = archive.whole("bound");
      archive.require(Arrays.stream(indices).allMatch(index -> index >= 0), "indices");
    }
  }
}
