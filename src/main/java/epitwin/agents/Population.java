package epitwin.agents;

import epitwin.errors.ComputationException;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import epitwin.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The individuals, in primitive arrays that are kept from run to run. Each has a place, an index
 * that is its own for life and passes to a newborn after its death.
 */
public final class Population {
  /** The compartment of an empty place. */
  public static final int VACANT = Flow.OUTSIDE;

  static final int MOST_PLACES = 1_000_000_000;

  private static final long NOBODY = 0;
  private static final int COMPARTMENT_BITS = 16;
  private static final long COMPARTMENT_MASK = (1 << COMPARTMENT_BITS) - 1;

  /**
   * What a kind of event does to a record, as masks that need no branch.
   *
   * @param kept the bits of the old infector, unless the event is an infection or a birth
   * @param born all ones for a birth, and otherwise 0
   */
  record Change(Flow flow, long compartment, long kept, long born) {
    static Change of(Flow flow, boolean infects) {
      return new Change(
          flow,
          flow.to() & COMPARTMENT_MASK,
          infects || flow.isBirth() ? 0 : ~COMPARTMENT_MASK,
          flow.isBirth() ? -1 : 0);
    }
  }

  private final List<String> names;
  private final Roster[] members;
  private final Roster vacancies = new Roster();

  /** Without arrivals no place changes hands, and an identity is the place plus 1. */
  private final boolean reusesPlaces;

  /**
   * Two words a place, side by side so that an event touches one cache line: the time of entry, and
   * the infector above the compartment.
   */
  private long[] records = {};

  private long[] identities = {};
  private int places;
  private long arrivals;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  private long prefetched;

  private @Nullable Consumer<Transition> listener;

  Population(Scenario scenario) {
    Model model = scenario.model();
    names = model.compartments();
    members = Stream.generate(Roster::new).limit(model.size()).toArray(Roster[]::new);
    reusesPlaces = scenario.hasArrivals();
  }

  /** Reports every transition from now on. */
  public void listen(Consumer<Transition> transitions) {
    listener = transitions;
  }

  /** The number of places that have ever been occupied. */
  public int places() {
    return places;
  }

  public int count(int compartment) {
    return members[compartment].size();
  }

  /** The compartment of the individual at a place, or {@link #VACANT}. */
  public int compartmentAt(int place) {
    return (short) records[2 * place + 1];
  }

  public Optional<Person> personAt(int place) {
    if (place >= places || compartmentAt(place) == VACANT) {
      return Optional.empty();
    }
    long infector = records[2 * place + 1] >>> COMPARTMENT_BITS;
    return Optional.of(
        new Person(
            identityAt(place),
            names.get(compartmentAt(place)),
            Double.longBitsToDouble(records[2 * place]),
            infector == NOBODY ? OptionalLong.empty() : OptionalLong.of(infector)));
  }

  /** Starts afresh at time 0 with the given number in each compartment. */
  void reset(long[] counts) {
    arrivals = Arrays.stream(counts).sum();
    requireRoom(arrivals);
    if (records.length < 2 * arrivals) {
      resize((int) arrivals);
    }
    places = 0;
    for (int compartment = 0; compartment < counts.length; compartment++) {
      members[compartment].fill(places, (int) counts[compartment]);
      int end = places + (int) counts[compartment];
      for (int place = places; place < end; place++) {
        records[2 * place] = 0;
        records[2 * place + 1] = compartment;
      }
      places = end;
    }
    Arrays.setAll(identities, place -> place + 1L);
    vacancies.fill(0, 0);
  }

  void exchange(Archive archive) {
    arrivals = archive.value("arrivals", arrivals);
    records = archive.longs("records", Arrays.copyOf(records, 2 * places));
    identities = archive.longs("identities", Arrays.copyOf(identities, reusesPlaces ? places : 0));
    places = records.length / 2;
    archive.require(identities.length == (reusesPlaces ? places : 0), "identities");
    for (int compartment = VACANT; compartment < members.length; compartment++) {
      int expected = compartment;
      String name = compartment == VACANT ? "vacant" : "in " + names.get(compartment);
      roster(compartment).exchange(archive, name);
      archive.require(
          roster(compartment).stream()
              .allMatch(place -> place >= 0 && place < places && compartmentAt(place) == expected),
          name);
    }
  }

  /** A compartment's members, or for {@link #VACANT} the empty places. */
  Roster roster(int compartment) {
    return compartment == VACANT ? vacancies : members[compartment];
  }

  /** Makes one more vacant place. */
  void addPlace() {
    requireRoom(places + 1L);
    if (2 * places == records.length) {
      resize(grown(places));
    }
    records[2 * places] = 0;
    records[2 * places + 1] = VACANT & COMPARTMENT_MASK;
    vacancies.add(places++);
  }

  /** Reads the records at the given places in so tight a loop that their cache misses overlap. */
  void prefetch(int[] wanted, int count) {
    long sum = prefetched;
    for (int i = 0; i < count; i++) {
      sum += records[2 * wanted[i] + 1];
    }
    prefetched = sum;
  }

  /**
   * Notes an event at a place, caused by whoever is at {@code infector} or by {@link Roster#NONE}.
   */
  void record(int place, Change change, double time, int infector) {
    long known = ~(infector >> 31);
    long cause = identityAt(infector & (int) known) & known;
    records[2 * place] = Double.doubleToRawLongBits(time);
    records[2 * place + 1] =
        (records[2 * place + 1] & change.kept())
            | (cause << COMPARTMENT_BITS)
            | change.compartment();
    if (reusesPlaces) {
      arrivals -= change.born();
      identities[place] = (identities[place] & ~change.born()) | (arrivals & change.born());
    }
    if (listener != null) {
      listener.accept(
          new Transition(
              time,
              identityAt(place),
              change.flow(),
              cause == NOBODY ? OptionalLong.empty() : OptionalLong.of(cause)));
    }
  }

  private long identityAt(int place) {
    return reusesPlaces ? identities[place] : place + 1L;
  }

  private void resize(int capacity) {
    records = Arrays.copyOf(records, 2 * capacity);
    identities = Arrays.copyOf(identities, reusesPlaces ? capacity : 0);
  }

  static int grown(int length) {
    return Math.min(MOST_PLACES + 1, length + length / 4 + 16);
  }

  private static void requireRoom(long individuals) {
    if (individuals > MOST_PLACES) {
      throw new ComputationException(
          "The population exceeds "
              + Numbers.grouped(MOST_PLACES)
              + " individuals. Use a smaller scale.");
    }
  }
}
