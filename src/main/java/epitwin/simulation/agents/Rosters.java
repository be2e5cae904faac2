package epitwin.simulation.agents;

import epitwin.base.numerics.Branchless;
import epitwin.simulation.counts.EventBatch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The individuals' records, kept in a roster for each compartment and one for the vacant places. A
 * record moves with its individual, so an event misses the cache once and not twice. The rosters
 * share one array page by page, so what one gives up serves another.
 *
 * <p>A slot is a record's index in that array. A record is two words: the time of entry, and the
 * infector's identity above the place plus 1.
 */
final class Rosters {
  /** A slot that holds nobody, and whose place is {@link #NO_PLACE}. */
  static final int NO_SLOT = 0;

  static final int NO_PLACE = -1;

  private static final int PLACE_BITS = 30;
  private static final long PLACE_MASK = (1L << PLACE_BITS) - 1;
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  static final int MOST_PLACES = 1_000_000_000;
  static final long MOST_IDENTITIES = -1L >>> PLACE_BITS;

  /** One compartment's records, in no order. */
  final class Roster {
    private final int compartment;

    /** The first slot of each of its pages. */
    private int[] pages = new int[4];

    private int capacity;
    private int size;

    private Roster(int compartment) {
      this.compartment = compartment;
    }

    int size() {
      return size;
    }

    int slot(int index) {
      return pages[index >>> PAGE_BITS] + (index & (PAGE - 1));
    }

    /** The slot that 64 random bits pick. An empty roster gives {@link #NO_SLOT}. */
    int anySlot(long bits) {
      return anySlot(bits, size);
    }

    /** The same among its first {@code count} slots. */
    int anySlot(long bits, int count) {
      return Branchless.zeroUnlessPositive(count, slot(UniformIndex.below(count, bits)));
    }

    /** Gives up the last slot, whose record the caller must move or drop. */
    int pop() {
      return slot(--size);
    }

    /**
     * Gains a slot for the caller to fill. It may take a page that {@link #makeRoom} or {@link
     * #clear} set free.
     */
    int push() {
      if (size == capacity) {
        addPage();
      }
      return slot(size++);
    }

    /** Gains records for consecutive places, which have been there since time 0. */
    void pushAll(int firstPlace, int count) {
      for (int done = 0; done < count; ) {
        int slot = push();
        int onPage = Math.min(count - done, PAGE - (slot & (PAGE - 1)));
        for (int k = 0; k < onPage; k++) {
          write(slot + k, firstPlace + done + k, 0, 0);
        }
        size += onPage - 1;
        done += onPage;
      }
    }

    IntStream slots() {
      return IntStream.range(0, size).map(this::slot);
    }

    private void addPage() {
      int page = freePages[--free];
      if (capacity >>> PAGE_BITS == pages.length) {
        pages = Arrays.copyOf(pages, 2 * pages.length);
      }
      owners[page] = compartment;
      pages[capacity >>> PAGE_BITS] = page << PAGE_BITS;
      capacity += PAGE;
    }

    private void releaseEmptyPages() {
      while (capacity - size >= PAGE) {
        capacity -= PAGE;
        freePages[free++] = pages[capacity >>> PAGE_BITS] >>> PAGE_BITS;
      }
    }
  }

  private final Roster[] rosters;

  /** Page 0 is never handed out, and so stays blank. */
  private long[] words = new long[2 * PAGE];

  private int[] owners = new int[1];
  private int[] freePages = new int[1];
  private int free;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  private long prefetched;

  Rosters(int compartments) {
    rosters =
        IntStream.range(Population.VACANT, compartments)
            .mapToObj(Roster::new)
            .toArray(Roster[]::new);
  }

  /** A compartment's members, or for {@link Population#VACANT} the empty places. */
  Roster of(int compartment) {
    return rosters[compartment - Population.VACANT];
  }

  /** Empties every roster, and makes room for so many records. */
  void clear(int records) {
    for (Roster roster : rosters) {
      roster.size = 0;
      roster.releaseEmptyPages();
    }
    growTo(1 + records / PAGE + 4 * rosters.length);
  }

  int compartment(int slot) {
    return owners[slot >>> PAGE_BITS];
  }

  int place(int slot) {
    return (int) (words[linkWord(slot)] & PLACE_MASK) - 1;
  }

  double since(int slot) {
    return Double.longBitsToDouble(words[timeWord(slot)]);
  }

  long infector(int slot) {
    return words[linkWord(slot)] >>> PLACE_BITS;
  }

  void write(int slot, int place, double since, long infector) {
    words[timeWord(slot)] = Double.doubleToRawLongBits(since);
    words[linkWord(slot)] = (infector << PLACE_BITS) | (place + 1);
  }

  /**
   * Reads the records that a range of a batch will need. The leaner a loop, the more of its misses
   * overlap, so each word has its own. A record may lie across two cache lines.
   */
  void prefetch(Moves moves, int from, int to) {
    prefetched =
        prefetched
            + sumOfWords(moves.chosen, 0, from, to)
            + sumOfWords(moves.causes, 1, from, to)
            + sumOfWords(moves.chosen, 1, from, to);
  }

  private long sumOfWords(int[] slots, int word, int from, int to) {
    long sum = 0;
    for (int event = from; event < to; event++) {
      sum += words[timeWord(slots[event]) + word];
    }
    return sum;
  }

  /**
   * Does for a range of a batch what {@link Population#transfer} does for one event, where an
   * identity is the place plus 1. It works on whole words, which saves taking them apart.
   */
  void transfer(Moves moves, Population.Change[] changes, EventBatch batch, int from, int to) {
    long[] records = words;
    for (int event = from; event < to; event++) {
      Population.Change change = changes[batch.flow(event)];
      int slot = moves.chosen[event];
      long cause = records[linkWord(moves.causes[event])] & PLACE_MASK;
      long link = relinked(records[linkWord(slot)], change, cause);
      move(records, moves, event, change.keepsKind() ? since(slot) : batch.time(event), link);
    }
  }

  /**
   * The same where places change hands.
   *
   * @param identities by place plus 1
   * @return the last identity given, which goes on from {@code lastIdentity}
   */
  long transfer(
      Moves moves,
      Population.Change[] changes,
      EventBatch batch,
      int from,
      int to,
      long[] identities,
      long lastIdentity) {
    long[] records = words;
    long last = lastIdentity;
    for (int event = from; event < to; event++) {
      Population.Change change = changes[batch.flow(event)];
      int slot = moves.chosen[event];
      long cause = identities[(int) (records[linkWord(moves.causes[event])] & PLACE_MASK)];
      long link = relinked(records[linkWord(slot)], change, cause);
      move(records, moves, event, change.keepsKind() ? since(slot) : batch.time(event), link);
      // Any other event than a birth writes nobody's identity over itself.
      last += Branchless.oneIfSet(change.born());
      identities[(int) (link & PLACE_MASK & change.born())] = last & change.born();
    }
    return last;
  }

  /** Only an infection has a cause. */
  private static long relinked(long link, Population.Change change, long cause) {
    return (link & (change.keepsInfector() | PLACE_MASK)) | (cause << PLACE_BITS);
  }

  private static void move(long[] records, Moves moves, int event, double since, long link) {
    int hole = timeWord(moves.chosen[event]);
    int last = timeWord(moves.lasts[event]);
    int target = timeWord(moves.targets[event]);
    records[hole + 1] = records[last + 1];
    records[hole] = records[last];
    records[target + 1] = link;
    records[target] = Double.doubleToRawLongBits(since);
  }

  void copy(int from, int to) {
    words[timeWord(to)] = words[timeWord(from)];
    words[linkWord(to)] = words[linkWord(from)];
  }

  /**
   * Makes room for each roster to gain a page. Rosters keep their empty pages until this needs
   * them, which spares every event a test, and keeps an index at one slot throughout a batch.
   */
  void makeRoom() {
    if (free < rosters.length) {
      Arrays.stream(rosters).forEach(Roster::releaseEmptyPages);
      if (free < 2 * rosters.length) {
        growTo(
            Math.min(
                owners.length + owners.length / 4 + 2 * rosters.length,
                Integer.MAX_VALUE / 2 / PAGE));
      }
    }
  }

  private void growTo(int pages) {
    int before = owners.length;
    if (pages > before) {
      words = Arrays.copyOf(words, 2 * PAGE * pages);
      owners = Arrays.copyOf(owners, pages);
      freePages = Arrays.copyOf(freePages, pages);
      for (int page = pages - 1; page >= before; page--) {
        freePages[free++] = page;
      }
    }
  }

  private static int timeWord(int slot) {
    return 2 * slot;
  }

  /** The word with the infector and the place. */
  private static int linkWord(int slot) {
    return 2 * slot + 1;
  }
}
