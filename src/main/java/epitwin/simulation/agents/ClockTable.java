package epitwin.simulation.agents;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The running clocks, at most one for each place, as entries in no order. An entry stays where it
 * is until {@link #compact}.
 */
final class ClockTable {
  static final int NONE = -1;

  /** NaN in a free entry. */
  private double[] times = new double[16];

  /**
   * Each entry's place and flow, side by side on one cache line. A stopped clock's flow is {@link
   * #NONE}, and a free entry's place is the next free one.
   */
  private int[] cells = new int[2 * 16];

  /**
   * A place's entry plus 1, or 0. Where clocks only ever ring nobody asks, so it is kept from the
   * first question on.
   */
  private int[] entries = {};

  private boolean indexed;

  private int firstFree = NONE;
  private int length;
  private int running;

  void clear() {
    indexed = false;
    firstFree = NONE;
    length = 0;
    running = 0;
  }

  /** The number of entries, free ones included. */
  int length() {
    return length;
  }

  int running() {
    return running;
  }

  double time(int entry) {
    return times[entry];
  }

  int place(int entry) {
    return cells[placeCell(entry)];
  }

  int flow(int entry) {
    return cells[flowCell(entry)];
  }

  boolean isRunning(int entry) {
    return cells[flowCell(entry)] != NONE;
  }

  /** A place's running clock, or {@link #NONE}. */
  int entryOf(int place) {
    if (!indexed) {
      indexed = true;
      Arrays.fill(entries, 0);
      IntStream.range(0, length).filter(this::isRunning).forEach(this::index);
    }
    return place < entries.length ? entries[place] - 1 : NONE;
  }

  boolean isIndexed() {
    return indexed;
  }

  /** Ties go by place, so that the order owes nothing to the table's past. */
  boolean isBefore(int entry, int other) {
    return times[entry] < times[other]
        || (times[entry] == times[other] && cells[placeCell(entry)] < cells[placeCell(other)]);
  }

  int add(int place, double time, int flow) {

    int entry = firstFree;
    if (entry == NONE) {
      entry = append();
    } else {
      firstFree = cells[placeCell(entry)];
    }
    running++;
    put(entry, place, time, flow);
    return entry;
  }

  void redirect(int entry, int flow) {
    cells[flowCell(entry)] = flow;
  }

  /** The entry keeps its rank by {@link #isBefore} until it is freed. */
  void stop(int entry) {
    if (indexed) {
      entries[place(entry)] = 0;
    }
    cells[flowCell(entry)] = NONE;
    running--;
  }

  void free(int stopped) {
    times[stopped] = Double.NaN;
    cells[placeCell(stopped)] = firstFree;
    firstFree = stopped;
  }

  /** Closes the gaps between the running clocks. */
  void compact() {
    int kept = 0;
    for (int entry = 0; entry < length; entry++) {
      if (isRunning(entry)) {
        put(kept++, cells[placeCell(entry)], times[entry], cells[flowCell(entry)]);
      }
    }
    length = kept;
    firstFree = NONE;
  }

  /** Small steps, since the table is a large part of a run's memory. */
  private int append() {
    if (length == times.length) {
      times = Arrays.copyOf(times, length + length / 16 + 64);
      cells = Arrays.copyOf(cells, 2 * times.length);
    }
    return length++;
  }

  private void put(int entry, int place, double time, int flow) {
    times[entry] = time;
    cells[placeCell(entry)] = place;
    cells[flowCell(entry)] = flow;
    if (indexed) {
      index(entry);
    }
  }

  private void index(int entry) {
    if (place(entry) >= entries.length) {
      entries = Arrays.copyOf(entries, Population.grown(place(entry)));
    }
    entries[place(entry)] = entry + 1;
  }

  private static int placeCell(int entry) {
    return 2 * entry;
  }

  private static int flowCell(int entry) {
    return 2 * entry + 1;
  }
}
