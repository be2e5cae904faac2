package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import epitwin.base.text.Numbers;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Rosters.Roster;
import epitwin.simulation.counts.EventBatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The individuals, in primitive arrays that are kept from run to run. Each has a place, an index
 * that is its own for life and passes to a newborn after its death.
 */
public final class Population {
  /** The compartment of an empty place. */
  public static final int VACANT = Flow.OUTSIDE;

  private static final long NOBODY = 0;

  /**
   * What a kind of event does, as masks that need no branch. A birth is a move from the roster of
   * vacant places, and a death a move to it.
   *
   * @param keepsInfector all ones, unless the event is an infection or a birth
   * @param born all ones for a birth, and otherwise 0
   * @param keepsKind whether only the stratum changes, so that the stay in the compartment goes on
   */
  record Change(
      Flow flow, Roster from, Roster to, long keepsInfector, long born, boolean keepsKind) {}

  private final Model model;
  private final Rosters rosters;

  /** Without arrivals no place changes hands, and an identity is the place plus 1. */
  private final boolean reusesPlaces;

  /** By place plus 1, so that no place has the identity of nobody. */
  private long[] identities = {};

  /** Each place's slot. Batches leave it behind, and it is rebuilt for whoever next asks. */
  private int[] slots = {};

  /** The places of those born during the run, up to {@link #lastListed}. */
  private final Map<Long, Integer> birthplaces = new HashMap<>();

  private long lastListed;
  private boolean keepsSlots;
  private boolean indexed;
  private int places;
  private long lastIdentity;
  private @Nullable Consumer<Transition> listener;

  Population(Scenario scenario) {
    model = scenario.model();
    rosters = new Rosters(model.size());
    reusesPlaces = scenario.hasArrivals();
  }

  /** Reports every transition from now on. */
  public void listen(Consumer<Transition> transitions) {
    listener = transitions;
  }

  /** The number of places, occupied or vacant. */
  public int places() {
    return places;
  }

  public int count(int compartment) {
    return rosters.of(compartment).size();
  }

  /** The compartment of the individual at a place, or {@link #VACANT}. */
  public int compartmentAt(int place) {
    return rosters.compartment(slotOf(place));
  }

  public Optional<Person> personAt(int place) {
    if (place >= places || compartmentAt(place) == VACANT) {
      return Optional.empty();
    }
    return Optional.of(
        new Person(
            identityAt(place),
            model.compartments().get(compartmentAt(place)),
            rosters.since(slotOf(place)),
            somebody(rosters.infector(slotOf(place)))));
  }

  Rosters rosters() {
    return rosters;
  }

  Change change(Flow flow) {
    return new Change(
        flow,
        rosters.of(flow.from()),
        rosters.of(flow.to()),
        Branchless.mask(!model.isInfection(flow) && !flow.isBirth()),
        Branchless.mask(flow.isBirth()),
        model.keepsKind(flow));
  }

  /** Starts afresh at time 0, with the compartments' members on the places in their order. */
  void reset(long[] counts) {
    clear(Arrays.stream(counts).sum());
    for (int compartment = 0, dealt = 0; compartment < counts.length; compartment++) {
      rosters.of(compartment).pushAll(dealt, (int) counts[compartment]);
      dealt += (int) counts[compartment];
    }
    numberIdentities();
  }

  /** Starts afresh with so many places, which {@code order} deals out; the last stay vacant. */
  void reset(long[] counts, long allPlaces, IntUnaryOperator order) {
    clear(allPlaces);
    int dealt = 0;
    for (int compartment = 0; compartment <= counts.length; compartment++) {
      Roster roster = rosters.of(compartment < counts.length ? compartment : VACANT);
      int end = compartment < counts.length ? dealt + (int) counts[compartment] : places;
      for (; dealt < end; dealt++) {
        rosters.write(roster.push(), order.applyAsInt(dealt), 0, NOBODY);
      }
    }
    numberIdentities();
  }

  private void numberIdentities() {
    if (reusesPlaces && identities.length <= places) {
      identities = new long[places + 1];
    }
    Arrays.setAll(identities, index -> index);
    lastIdentity = places;
  }

  private void clear(long allPlaces) {
    requireRoom(allPlaces);
    places = (int) allPlaces;
    lastListed = 0;
    indexed = false;
    rosters.clear(places);
  }

  void save(Archive archive) {
    archive.put("sizes", IntStream.range(VACANT, model.size()).map(this::count).toArray());
    archive.put("places", everySlot().map(rosters::place).toArray());
    archive.putDoubles("since", everySlot().mapToDouble(rosters::since).toArray());
    archive.put("infectors", everySlot().mapToLong(rosters::infector).toArray());
    archive.put("identities", Arrays.copyOf(identities, reusesPlaces ? places + 1 : 0));
    archive.put("last identity", lastIdentity);
  }

  void restore(Archive archive) {
    int[] sizes = archive.ints("sizes");
    int[] held = archive.ints("places");
    double[] since = archive.doubles("since");
    long[] infectors = archive.longs("infectors");
    identities = archive.longs("identities");
    lastIdentity = archive.whole("last identity");
    archive.require(
        sizes.length == model.size() + 1
            && Arrays.stream(sizes).sum() == held.length
            && since.length == held.length
            && infectors.length == held.length
            && identities.length == (reusesPlaces ? held.length + 1 : 0)
            && Arrays.equals(
                Arrays.stream(held).sorted().toArray(), IntStream.range(0, held.length).toArray()),
        "places");
    clear(held.length);
    for (int compartment = VACANT, k = 0; compartment < model.size(); compartment++) {
      for (int left = sizes[compartment - VACANT]; left > 0; left--, k++) {
        rosters.write(rosters.of(compartment).push(), held[k], since[k], infectors[k]);
      }
    }
  }

  private IntStream everySlot() {
    return IntStream.range(VACANT, model.size())
        .flatMap(compartment -> rosters.of(compartment).slots());
  }

  /** Makes one more vacant place, and returns its slot. */
  int addPlace() {
    requireRoom(places + 1L);
    if (places + 1 >= identities.length) {
      identities = Arrays.copyOf(identities, grown(places + 1));
    }
    rosters.makeRoom();
    int slot = rosters.of(VACANT).push();
    rosters.write(slot, places, 0, NOBODY);
    if (indexed) {
      slots = places < slots.length ? slots : Arrays.copyOf(slots, grown(places));
      slots[places] = slot;
    }
    places++;
    return slot;
  }

  /** A random slot of a change's source, or for a birth that finds no vacant place a new one. */
  int anySlot(Change change, UniformRandomProvider random) {
    return change.from().size() == 0 ? addPlace() : change.from().anySlot(random.nextLong());
  }

  int slotOf(int place) {
    if (!indexed) {
      index();
    }
    return slots[place];
  }

  /** As a {@link Lookahead}. */
  long expect(int[] expected, int number) {
    if (!indexed) {
      index();
    }
    long sum = 0;
    // The first loop fetches the slots, so that the second waits for the records alone.
    for (int k = 0; k < number; k++) {
      sum += slots[expected[k]];
    }
    for (int k = 0; k < number; k++) {
      sum += rosters.infector(slots[expected[k]]);
    }
    return sum;
  }

  private void index() {
    slots = slots.length < places ? new int[places] : slots;
    for (int compartment = VACANT; compartment < model.size(); compartment++) {
      Roster roster = rosters.of(compartment);
      for (int k = 0; k < roster.size(); k++) {
        slots[rosters.place(roster.slot(k))] = roster.slot(k);
      }
    }
    indexed = true;
  }

  /** Moves the individual in a slot, on account of the one at the place {@code infector}. */
  void move(int slot, Change change, double time, int infector) {
    rosters.makeRoom();
    int last = change.from().pop();
    int target = change.to().push();
    if (indexed) {
      reindex(slot, last, target);
    }
    transfer(slot, last, target, change, time, infector);
  }

  /** Notes where a {@link #transfer} is about to put two records. */
  void reindex(int slot, int last, int target) {
    slots[rosters.place(last)] = slot;
    slots[rosters.place(slot)] = target;
  }

  /** Carries out a range of a batch's moves. */
  void transfer(Moves moves, Change[] changes, EventBatch batch, int from, int to) {
    if (indexed || listener != null) {
      for (int event = from; event < to; event++) {
        if (indexed) {
          reindex(moves.chosen[event], moves.lasts[event], moves.targets[event]);
        }
        transfer(
            moves.chosen[event],
            moves.lasts[event],
            moves.targets[event],
            changes[batch.flow(event)],
            batch.time(event),
            rosters.place(moves.causes[event]));
      }
    } else if (reusesPlaces) {
      lastIdentity = rosters.transfer(moves, changes, batch, from, to, identities, lastIdentity);
      requireIdentities();
    } else {
      rosters.transfer(moves, changes, batch, from, to);
    }
  }

  private void requireIdentities() {
    if (lastIdentity > Rosters.MOST_IDENTITIES) {
      throw tooMany(Rosters.MOST_IDENTITIES, "births");
    }
  }

  /** Comes before a batch, which then need not keep the index up to date. */
  void forgetSlots() {
    indexed &= keepsSlots;
  }

  /** For rules, which may look at individuals too often to rebuild the index each time. */
  void keepSlots() {
    keepsSlots = true;
  }

  /** Moves the record in {@code slot} to {@code target}, and fills the hole from {@code last}. */
  void transfer(int slot, int last, int target, Change change, double time, int infector) {
    int place = rosters.place(slot);
    long cause = identityAt(infector);
    long latestInfector = Branchless.select(change.keepsInfector(), rosters.infector(slot), cause);
    double since = change.keepsKind() ? rosters.since(slot) : time;
    rosters.copy(last, slot);
    rosters.write(target, place, since, latestInfector);
    if (reusesPlaces) {
      lastIdentity += Branchless.oneIfSet(change.born());
      identities[place + 1] = Branchless.select(change.born(), lastIdentity, identities[place + 1]);
      requireIdentities();
    }
    if (listener != null) {
      listener.accept(
          new Transition(time, identityAt(place), place, change.flow(), somebody(cause), infector));
    }
  }

  /** Whether the individual with an identity is alive at a place. */
  boolean holds(int place, long identity) {
    return place >= 0
        && place < places
        && identityAt(place) == identity
        && compartmentAt(place) != VACANT;
  }

  /** The place of an individual, or {@link Rosters#NO_PLACE} if it has died. */
  int placeOf(long identity) {
    if (identity <= places && holds((int) identity - 1, identity)) {
      return (int) identity - 1;
    }
    if (reusesPlaces && identity > lastListed) {
      birthplaces.clear();
      IntStream.range(0, places)
          .filter(place -> identityAt(place) != place + 1L)
          .forEach(place -> birthplaces.put(identityAt(place), place));
      lastListed = lastIdentity;
    }
    int place = birthplaces.getOrDefault(identity, Rosters.NO_PLACE);
    return holds(place, identity) ? place : Rosters.NO_PLACE;
  }

  long identityAt(int place) {
    return reusesPlaces ? identities[place + 1] : place + 1L;
  }

  private static OptionalLong somebody(long identity) {
    return identity == NOBODY ? OptionalLong.empty() : OptionalLong.of(identity);
  }

  /** A longer length for an array that has a cell for each place. */
  static int grown(int length) {
    return length + length / 4 + 16;
  }

  private static void requireRoom(long individuals) {
    if (individuals > Rosters.MOST_PLACES) {
      throw tooMany(Rosters.MOST_PLACES, "individuals");
    }
  }

  private static ComputationException tooMany(long limit, String things) {
    return new ComputationException(
        "The run has over "
            + Numbers.grouped(limit)
            + " "
            + things
            + ". Use a smaller scale, or the engine counts.");
  }
}
