package epitwin.input.networks;

import epitwin.base.text.Numbers;
import epitwin.model.Edges;
import java.util.Arrays;
import java.util.List;

/** Gathers a file's rows in arrays, and joins those that repeat an edge. */
final class EdgeCollector {
  private static final int MOST_ROWS = 400_000_000;

  /** The multiplier of Fibonacci hashing. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final NetworkFile file;
  private int[] ends = new int[64];

  /** Empty until a row has a weight other than 1. */
  private double[] weights = new double[0];

  private double[] times;
  private int size;

  EdgeCollector(NetworkFile file) {
    this.file = file;
    times = new double[file.timed() ? ends.length / 2 : 0];
  }

  /** Passes over a loop and a weight of 0, since neither can carry an infection. */
  void add(int from, int to, double weight, double time) {
    if (from == to || weight == 0) {
      return;
    }
    if (2 * size == ends.length) {
      if (size == MOST_ROWS) {
        throw file.error("has over " + Numbers.grouped(MOST_ROWS) + " edges. Keep a part of it.");
      }
      resize(Math.min(MOST_ROWS, size + size / 2));
    }
    ends[2 * size] = from;
    ends[2 * size + 1] = to;
    if (weight != 1 || weights.length > 0) {
      weights()[size] = weight;
    }
    if (file.timed()) {
      times[size] = time;
    }
    size++;
  }

  /**
   * The edges in order of first mention.
   *
   * @param repeatsAdd whether a repeated edge adds to its weight, or is passed over
   */
  Edges finish(boolean directed, boolean repeatsAdd, List<String> labels) {
    if (size == 0) {
      throw file.error("has no edges. Give two node labels a row.");
    }
    for (int i = 0; !directed && i < 2 * size; i += 2) {
      int higher = Math.max(ends[i], ends[i + 1]);
      ends[i] = Math.min(ends[i], ends[i + 1]);
      ends[i + 1] = higher;
    }
    if (!file.timed()) {
      joinRepeats(repeatsAdd);
    }
    resize(size);
    if (!Double.isFinite(2 * Arrays.stream(weights).sum())) {
      throw file.error("has weights that are too large to add up. Divide them all by one number.");
    }
    boolean alike = Arrays.stream(weights).allMatch(weight -> weight == 1);
    return new Edges(ends, alike ? new double[0] : weights, times, directed, List.copyOf(labels));
  }

  private void joinRepeats(boolean adding) {
    // An open hash table of the kept rows' numbers from 1.
    int[] table = new int[Integer.highestOneBit(size + size / 4) * 2];
    int shift = Long.numberOfLeadingZeros(table.length) + 1;
    int kept = 0;
    for (int row = 0; row < size; row++) {
      int from = ends[2 * row];
      int to = ends[2 * row + 1];
      int slot = (int) (((((long) from << 32) | to) * GOLDEN_RATIO) >>> shift);
      while (table[slot] != 0
          && (ends[2 * table[slot] - 2] != from || ends[2 * table[slot] - 1] != to)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        ends[2 * kept] = from;
        ends[2 * kept + 1] = to;
        if (weights.length > 0) {
          weights[kept] = weights[row];
        }
        table[slot] = ++kept;
      } else if (adding) {
        weights()[table[slot] - 1] += weights()[row];
      }
    }
    size = kept;
  }

  private double[] weights() {
    if (weights.length == 0) {
      weights = new double[ends.length / 2];
      Arrays.fill(weights, 1);
    }
    return weights;
  }

  private void resize(int rows) {
    ends = Arrays.copyOf(ends, 2 * rows);
    weights = weights.length == 0 ? weights : Arrays.copyOf(weights, rows);
    times = times.length == 0 ? times : Arrays.copyOf(times, rows);
  }
}
