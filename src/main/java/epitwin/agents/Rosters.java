package epitwin.agents;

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
  /** The place of nobody, which {@link Roster#anySlot} gives from an empty roster. */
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

    /** The slot that 64 random bits pick. An empty roster gives slot 0, which holds nobody. */
    int anySlot(long bits) {
      return slot(Picks.below(size, bits)) & (-size >> 31);
    }

    /** Gives up the last slot, whose record the caller must move or drop. */
    int pop() {
      return slot(--size);
    }

    /** Gains a slot, which the caller must fill. */
    int push() {
      if (size == capacity) {
        addPage();
      }
      return slot(size++);
    }

    IntStream slots() {
      return IntStream.range(0, size).map(this::slot);
    }

    private void addPage() {
      int page = takePage();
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
    growTo(1 + records / PAGE + 2 * rosters.length);
  }

  int compartment(int slot) {
    return owners[slot >>> PAGE_BITS];
  }

  int place(int slot) {
    return (int) (words[2 * slot + 1] & PLACE_MASK) - 1;
  }

  double since(int slot) {
    return Double.longBitsToDouble(words[2 * slot]);
  }

  long infector(int slot) {
    return words[2 * slot + 1] >>> PLACE_BITS;
  }

  void write(int slot, int place, double since, long infector) {
    words[2 * slot] = Double.doubleToRawLongBits(since);
    words[2 * slot + 1] = (infector << PLACE_BITS) | (place + 1);
  }

  void copy(int from, int to) {
    words[2 * to] = words[2 * from];
    words[2 * to + 1] = words[2 * from + 1];
  }

  /** Rosters keep their empty pages until another needs one, which spares every event a test. */
  private int takePage() {
    if (free == 0) {
      Arrays.stream(rosters).forEach(Roster::releaseEmptyPages);
      if (free < rosters.length) {
        growTo(Math.min(owners.length + owners.length / 4 + 1, Integer.MAX_VALUE / 2 / PAGE));
      }
    }
    return freePages[--free];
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
}
