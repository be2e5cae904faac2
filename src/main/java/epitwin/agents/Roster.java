package epitwin.agents;

import epitwin.storage.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A set of places in no order, from which a random one can be taken in constant time. */
final class Roster {
  static final int NONE = -1;

  private int[] places = new int[16];
  private int size;

  int size() {
    return size;
  }

  void add(int place) {
    if (size == places.length) {
      places = Arrays.copyOf(places, Population.grown(size));
    }
    places[size++] = place;
  }

  /** The entry that 64 random bits pick, or {@link #NONE} from an empty roster. */
  int anyOrNone(long bits) {
    return places[index(bits)] | ((size - 1) >> 31);
  }

  /** Takes out the entry that 64 random bits pick. */
  int takeAny(long bits) {
    int index = index(bits);
    int place = places[index];
    places[index] = places[--size];
    return place;
  }

  /** Adds an entry, and notes in {@code positions} where it stands. */
  void add(int place, int[] positions) {
    positions[place] = size;
    add(place);
  }

  void remove(int place, int[] positions) {
    int last = places[--size];
    places[positions[place]] = last;
    positions[last] = positions[place];
  }

  /** Notes where every entry stands. */
  void index(int[] positions) {
    for (int i = 0; i < size; i++) {
      positions[places[i]] = i;
    }
  }

  /** Holds just the {@code count} places from {@code first} on. */
  void fill(int first, int count) {
    if (places.length < count) {
      places = new int[count];
    }
    for (int i = 0; i < count; i++) {
      places[i] = first + i;
    }
    size = count;
  }

  IntStream stream() {
    return Arrays.stream(places, 0, size);
  }

  void exchange(Archive archive, String name) {
    int[] entries = archive.ints(name, stream().toArray());
    size = entries.length;
    places = Arrays.copyOf(entries, Math.max(places.length, size));
  }

  /** Uniform within one part in 2^33, without the branches of rejection sampling. */
  private int index(long bits) {
    return (int) Math.multiplyHigh(bits >>> 1, 2L * size);
  }
}
