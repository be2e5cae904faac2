package epitwin.simulation.agents;

import java.util.Arrays;

/** Some entries of a {@link ClockTable} in a binary heap, the earliest first. */
final class ClockHeap {
  private final ClockTable table;
  private int[] entries = new int[16];
  private int size;

  ClockHeap(ClockTable table) {
    this.table = table;
  }

  void clear() {
    size = 0;
  }

  int first() {
    return size == 0 ? ClockTable.NONE : entries[0];
  }

  void add(int entry) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, Population.grown(size));
    }
    int hole = size++;
    for (; hole > 0 && table.isBefore(entry, entries[(hole - 1) / 2]); hole = (hole - 1) / 2) {
      entries[hole] = entries[(hole - 1) / 2];
    }
    entries[hole] = entry;
  }

  void removeFirst() {
    int last = entries[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int earlier =
          child + 1 < size && table.isBefore(entries[child + 1], entries[child])
              ? child + 1
              : child;
      if (!table.isBefore(entries[earlier], last)) {
        break;
      }
      entries[hole] = entries[earlier];
      hole = earlier;
    }
    entries[hole] = last;
  }
}
