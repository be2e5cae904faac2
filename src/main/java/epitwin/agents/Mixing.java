package epitwin.agents;

import epitwin.agents.Rosters.Roster;
import epitwin.counts.EventBatch;
import epitwin.counts.RunAddress;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;

/**
 * Decides whom each event befalls when everyone mixes: a uniformly chosen member of its source.
 *
 * <p>Nearly every choice misses the cache. But the slots depend only on the rosters' sizes, so a
 * batch's are all found first. The records are then moved in loops with no branch on the flow, in
 * which the processor can wait for many misses at once.
 */
final class Mixing implements Identities {
  /**
   * A flow in terms of rosters.
   *
   * @param infectors where its infector comes from, when that never varies
   * @param weighed how to find that roster, when it does
   */
  private record Route(Roster from, Roster to, Roster infectors, @Nullable Transmission weighed) {}

  private static final int FITS_IN_CACHE = 50_000;

  private final Population population;
  private final Rosters rosters;
  private final Roster nobody = new Rosters(0).of(Population.VACANT);
  private final Route[] routes;
  private final Population.Change[] changes;
  private final Kinetics kinetics;
  private final double scale;

  // For each event of a batch: its random bits, and the slots that it touches.
  private final long[] bits = new long[2 * EventBatch.CAPACITY];
  private final int[] infectors = new int[EventBatch.CAPACITY];
  private final int[] chosen = new int[EventBatch.CAPACITY];
  private final int[] lasts = new int[EventBatch.CAPACITY];
  private final int[] targets = new int[EventBatch.CAPACITY];

  private double[] inputs;
  private XoShiRo256PlusPlus random;
  private XoShiRo256PlusPlus sources;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  private int prefetched;

  Mixing(Population population, Kinetics kinetics, Scenario scenario, RunAddress address) {
    this.population = population;
    this.kinetics = kinetics;
    rosters = population.rosters();
    Model model = scenario.model();
    inputs = kinetics.inputs(model);
    scale = scenario.scale();
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    sources = address.stream(RunAddress.Purpose.SOURCES);
    changes = model.flows().stream().map(population::change).toArray(Population.Change[]::new);
    routes = IntStream.range(0, changes.length).mapToObj(this::route).toArray(Route[]::new);
  }

  private Route route(int flow) {
    Population.Change change = changes[flow];
    if (!kinetics.model().isInfection(change.flow())) {
      return new Route(change.from(), change.to(), nobody, null);
    }
    Transmission transmission = new Transmission(kinetics, flow, Map.of());
    return transmission.dependsOnState()
        ? new Route(change.from(), change.to(), nobody, transmission)
        : new Route(change.from(), change.to(), infectors(transmission), null);
  }

  @Override
  public void restart(RunAddress address, Model model, long[] counts) {
    population.reset(counts);
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    sources = address.stream(RunAddress.Purpose.SOURCES);
    setParameters(model);
  }

  @Override
  public void setParameters(Model model) {
    inputs = kinetics.inputs(model);
  }

  @Override
  public void exchange(Archive archive, RunAddress address) {
    archive.random("random", random);
    archive.random("sources", sources);
  }

  @Override
  public void moveAny(Flow move, long count, double time) {
    Population.Change change = population.change(move);
    for (long moved = 0; moved < count; moved++) {
      population.move(anyFrom(change.from(), random.nextLong()), change, time, Rosters.NO_PLACE);
    }
  }

  private int anyFrom(Roster roster, long choice) {
    return roster.size() == 0 ? population.addPlace() : roster.anySlot(choice);
  }

  @Override
  public void accept(EventBatch batch) {
    population.forgetSlots();
    for (int k = 0; k < 2 * batch.size(); k++) {
      bits[k] = random.nextLong();
    }
    for (int from = 0; from < batch.size(); ) {
      // A new place is written at once, so the moves before it must be done.
      if (routes[batch.flow(from)].from().size() == 0) {
        population.addPlace();
      }
      int to = choose(batch, from);
      if (population.places() > FITS_IN_CACHE) {
        prefetch(from, to);
      }
      transfer(batch, from, to);
      from = to;
    }
  }

  /** Finds the slots of events up to the first birth that has no vacant place, and returns that. */
  private int choose(EventBatch batch, int from) {
    for (int event = from; event < batch.size(); event++) {
      Route route = routes[batch.flow(event)];
      if (route.from().size() == 0) {
        return event;
      }
      Transmission weighed = route.weighed();
      if (weighed != null) {
        inputs[kinetics.timeInput()] = batch.time(event);
      }
      infectors[event] =
          (weighed == null ? route.infectors() : infectors(weighed)).anySlot(bits[2 * event]);
      chosen[event] = route.from().anySlot(bits[2 * event + 1]);
      lasts[event] = route.from().pop();
      targets[event] = route.to().push();
    }
    return batch.size();
  }

  private void prefetch(int from, int to) {
    int sum = prefetched;
    for (int event = from; event < to; event++) {
      sum += rosters.place(chosen[event]) + rosters.place(infectors[event]);
    }
    prefetched = sum;
  }

  private void transfer(EventBatch batch, int from, int to) {
    for (int event = from; event < to; event++) {
      population.transfer(
          chosen[event],
          lasts[event],
          targets[event],
          changes[batch.flow(event)],
          batch.time(event),
          rosters.place(infectors[event]));
    }
  }

  private Roster infectors(Transmission transmission) {
    for (int i = 0; i < kinetics.model().size(); i++) {
      inputs[i] = population.count(i) / scale;
    }
    int source = transmission.source(inputs, sources);
    return source == Flow.OUTSIDE ? nobody : rosters.of(source);
  }
}
