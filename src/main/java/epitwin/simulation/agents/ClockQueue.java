package epitwin.simulation.agents;

import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The earliest own clock of each individual, as a calendar queue (Brown 1988) that is laid out only
 * up to a horizon. Most clocks are set for after it, and cost no ordering then. When the horizon is
 * reached, one sweep deals the next eighth of the clocks into bins of time, which are sorted a page
 * at a time. A small heap takes those that are set for before the horizon.
 *
 * <p>Clocks ring in the order of their times and then their places, so the layout shows in no
 * result and is not saved.
 */
final class ClockQueue {

  private static final int NONE = ClockTable.NONE;
  private static final int SWEEPS_PER_TURNOVER = 8;
  private static final int FEWEST_SWEPT = 256;
  private static final int SAMPLE = 64;

  /** A page has at least so many clocks, and a bin with more is left to the heap. */
  private static final int PAGE = 48;

  private final ClockTable table = new ClockTable();
  private final ClockHeap heap = new ClockHeap(table);
  private final Lookahead lookahead;
  private final double[] sample = new double[SAMPLE];
  private double horizon = Double.NEGATIVE_INFINITY;
  private int addedSinceSweep;

  // The entries up to the horizon: as they were found, and bin by bin, with the end of each bin.
  private int[] swept = new int[16];
  private int[] binned = {};
  private int[] binEnds = {};
  private int bins;
  private int nextBin;

  // The entries of the earliest bins, in order.
  private final int[] page = new int[2 * PAGE];
  private final double[] pageTimes = new double[2 * PAGE];
  private final int[] pagePlaces = new int[2 * PAGE];
  private int pageSize;
  private int nextInPage;

  /** {@link #NONE} until it is asked for. */
  private int first = NONE;

  @SuppressWarnings("unused")
  private long read;

  ClockQueue() {
    this(Lookahead.NONE);
  }

  ClockQueue(Lookahead lookahead) {
    this.lookahead = lookahead;
  }

  void clear() {
    table.clear();
    forgetOrder();
  }

  double firstTime() {
    return table.running() == 0 ? Double.POSITIVE_INFINITY : table.time(first());
  }

  int firstPlace() {
    return table.place(first());
  }

  int firstFlow() {
    return table.flow(first());
  }

  /** For a place that has no clock, and a time of at least 0. */
  void add(int place, double time, int flow) {
    int entry = table.add(place, time, flow);
    if (time <= horizon) {
      heap.add(entry);
      first = NONE;
      if (++addedSinceSweep > 2 * FEWEST_SWEPT + table.running() / SWEEPS_PER_TURNOVER) {
        table.compact();
        forgetOrder();
      }
    }
  }

  /** As a {@link Lookahead}. */
  long expect(int[] places, int count) {
    long sum = 0;
    for (int k = 0; table.isIndexed() && k < count; k++) {
      sum += table.entryOf(places[k]);
    }
    return sum;
  }

  /** The flow of a place that has a clock. */
  int flowOf(int place) {
    return table.flow(table.entryOf(place));
  }

  /** Lets a place's clock ring for another flow. */
  void redirect(int place, int flow) {
    table.redirect(table.entryOf(place), flow);
  }

  /** An entry before the horizon is freed only when its turn comes. */
  void cancel(int place) {
    int entry = first != NONE && table.place(first) == place ? first : table.entryOf(place);
    if (entry != NONE) {
      table.stop(entry);
      first = NONE;
      if (table.time(entry) > horizon) {
        table.free(entry);
      }
    }
  }

  void save(Archive archive) {
    int[] entries =
        IntStream.range(0, table.length())
            .filter(table::isRunning)
            .map(table::place)
            .sorted()
            .map(table::entryOf)
            .toArray();
    archive.putDoubles("times", Arrays.stream(entries).mapToDouble(table::time).toArray());
    archive.put("places", Arrays.stream(entries).map(table::place).toArray());
    archive.put("flows", Arrays.stream(entries).map(table::flow).toArray());
  }

  void restore(Archive archive) {
    double[] times = archive.doubles("times");
    int[] places = archive.ints("places");
    int[] flows = archive.ints("flows");
    archive.require(places.length == times.length && flows.length == times.length, "times");
    clear();
    for (int i = 0; i < times.length; i++) {
      archive.require(
          times[i] >= 0 && flows[i] >= 0 && places[i] >= 0 && table.entryOf(places[i]) == NONE,
          "times");
      add(places[i], times[i], flows[i]);
    }
  }

  private void forgetOrder() {
    heap.clear();
    horizon = Double.NEGATIVE_INFINITY;
    addedSinceSweep = 0;
    bins = 0;
    nextBin = 0;
    pageSize = 0;
    nextInPage = 0;
    first = NONE;
  }

  private int first() {
    return first == NONE ? findFirst() : first;
  }

  private int findFirst() {
    while (true) {
      if (nextInPage == pageSize && (nextBin < bins || heap.first() == NONE)) {
        turnPage();
        continue;
      }
      int late = heap.first();
      boolean inPage =
          late == NONE || (nextInPage < pageSize && table.isBefore(page[nextInPage], late));
      int entry = inPage ? page[nextInPage] : late;
      if (table.isRunning(entry)) {
        first = entry;
        return entry;
      }
      if (inPage) {
        nextInPage++;
      } else {
        heap.removeFirst();
      }
      table.free(entry);
    }
  }

  private void turnPage() {
    if (nextBin == bins) {
      sweep();
    }
    int from = nextBin == 0 ? 0 : binEnds[nextBin - 1];
    int to = from;
    while (nextBin < bins && to - from < PAGE) {
      to = binEnds[nextBin++];
    }
    nextInPage = 0;
    pageSize = 0;
    if (to - from > page.length) {
      Arrays.stream(binned, from, to).forEach(heap::add);
      return;
    }
    pageSize = to - from;
    for (int k = 0; k < pageSize; k++) {
      int entry = binned[from + k];
      pageTimes[k] = table.time(entry);
      pagePlaces[k] = table.place(entry);
      page[k] = entry;
    }
    read = lookahead.expect(pagePlaces, pageSize);
    sortPage();
  }

  /** By insertion, since only those that share a bin can be out of order. */
  private void sortPage() {
    for (int k = 1; k < pageSize; k++) {
      int entry = page[k];
      double time = pageTimes[k];
      int hole = k;
      for (;
          hole > 0 && time <= pageTimes[hole - 1] && table.isBefore(entry, page[hole - 1]);
          hole--) {
        page[hole] = page[hole - 1];
        pageTimes[hole] = pageTimes[hole - 1];
      }
      page[hole] = entry;
      pageTimes[hole] = time;
    }
  }

  /** Moves the horizon on, once all before it have rung. */
  private void sweep() {
    if (table.running() < table.length() - table.length() / 4) {
      table.compact();
    }
    forgetOrder();
    horizon = nextHorizon();
    int count = 0;
    for (int entry = 0; entry < table.length(); entry++) {
      if (count == swept.length) {
        swept = Arrays.copyOf(swept, Population.grown(count));
      }
      swept[count] = entry;
      count += 1 - Branchless.oneIfSet(Branchless.maskIfLess(horizon, table.time(entry)));
    }
    deal(count);
  }

  /**
   * The time of a running clock that about the wanted share precede, or for a few clocks infinity.
   */
  private double nextHorizon() {
    if (table.running() <= FEWEST_SWEPT) {
      return Double.POSITIVE_INFINITY;
    }
    Arrays.setAll(sample, k -> table.time((int) ((long) k * table.length() / SAMPLE)));
    Arrays.sort(sample);
    double time =
        sample[Math.max(SAMPLE / SWEEPS_PER_TURNOVER, SAMPLE * FEWEST_SWEPT / table.running())];
    return Double.isNaN(time) ? Double.POSITIVE_INFINITY : time;
  }

  /** A counting sort into as many bins as there are entries. */
  private void deal(int count) {
    if (binned.length < count) {
      binned = new int[swept.length];
      binEnds = new int[swept.length];
    }
    double earliest = Double.POSITIVE_INFINITY;
    double latest = 0;
    for (int k = 0; k < count; k++) {
      double time = table.time(swept[k]);
      earliest = time < earliest ? time : earliest;
      latest = time > latest ? time : latest;
    }
    bins = count;
    double binsPerTime = count / (latest - earliest);
    Arrays.fill(binEnds, 0, bins, 0);
    for (int k = 0; k < count; k++) {
      binEnds[bin(swept[k], earliest, binsPerTime)]++;
    }
    for (int bin = 0, start = 0; bin < bins; bin++) {
      int size = binEnds[bin];
      binEnds[bin] = start;
      start += size;
    }
    for (int k = 0; k < count; k++) {
      binned[binEnds[bin(swept[k], earliest, binsPerTime)]++] = swept[k];
    }
  }

  /**
   * Never falls as the time rises. Where all times are equal or one is infinite, NaN puts all in
   * the first bin.
   */
  private int bin(int entry, double earliest, double binsPerTime) {
    return Math.min(bins - 1, (int) ((table.time(entry) - earliest) * binsPerTime));
  }
}
