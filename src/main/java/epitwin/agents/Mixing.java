package epitwin.agents;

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
 * <p>Nearly every choice misses the cache. So a batch goes through short loops, in which no branch
 * depends on the flow and the processor can wait for many misses at once. To that end a birth is a
 * move from the roster of vacant places, and a death a move to it.
 */
final class Mixing implements Identities {
  /**
   * A flow in terms of rosters.
   *
   * @param infectors where its infector comes from, when that never varies
   * @param weighed how to find that roster, when it does
   */
  private record Route(
      Roster from,
      Roster to,
      Roster infectors,
      @Nullable Transmission weighed,
      Population.Change change) {}

  private static final int FITS_IN_CACHE = 50_000;

  private final Population population;
  private final Route[] routes;
  private final Roster nobody = new Roster();
  private final int[] places = new int[EventBatch.CAPACITY];
  private final int[] infectors = new int[EventBatch.CAPACITY];
  private final Kinetics kinetics;
  private double[] inputs;
  private final int compartments;
  private final double scale;

  private XoShiRo256PlusPlus random;

  Mixing(Population population, Kinetics kinetics, Scenario scenario, RunAddress address) {
    this.population = population;
    this.kinetics = kinetics;
    Model model = scenario.model();
    inputs = kinetics.inputs(model);
    compartments = model.size();
    scale = scenario.scale();
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    routes =
        IntStream.range(0, model.flows().size())
            .mapToObj(flow -> route(kinetics, flow))
            .toArray(Route[]::new);
  }

  @Override
  public void restart(RunAddress address, Model model) {
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    setParameters(model);
  }

  @Override
  public void setParameters(Model model) {
    inputs = kinetics.inputs(model);
  }

  @Override
  public void exchange(Archive archive, RunAddress address) {
    archive.random("random", random);
  }

  @Override
  public void moveAny(Flow move, long count, double time) {
    Population.Change change = Population.Change.of(move, kinetics.model().isInfection(move));
    for (long moved = 0; moved < count; moved++) {
      population.record(
          moveAny(population.roster(move.from()), population.roster(move.to())),
          change,
          time,
          Roster.NONE);
    }
  }

  private int moveAny(Roster from, Roster to) {
    if (from.size() == 0) {
      population.addPlace();
    }
    int place = from.takeAny(random.nextLong());
    to.add(place);
    return place;
  }

  private Route route(Kinetics kinetics, int index) {
    Flow flow = kinetics.model().flows().get(index);
    boolean infects = kinetics.model().isInfection(flow);
    Transmission transmission = infects ? new Transmission(kinetics, index, Map.of()) : null;
    boolean fixed = transmission != null && !transmission.dependsOnState();
    return new Route(
        population.roster(flow.from()),
        population.roster(flow.to()),
        transmission != null && fixed ? infectors(transmission) : nobody,
        fixed ? null : transmission,
        Population.Change.of(flow, infects));
  }

  @Override
  public void accept(EventBatch batch) {

    choose(batch);
    if (population.places() > FITS_IN_CACHE) {
      population.prefetch(places, batch.size());
    }
    for (int event = 0; event < batch.size(); event++) {
      population.record(
          places[event], routes[batch.flow(event)].change(), batch.time(event), infectors[event]);
    }
  }

  private void choose(EventBatch batch) {
    for (int event = 0; event < batch.size(); event++) {
      Route route = routes[batch.flow(event)];
      Transmission weighed = route.weighed();
      if (weighed != null) {
        inputs[kinetics.timeInput()] = batch.time(event);
      }
      infectors[event] =
          (weighed == null ? route.infectors() : infectors(weighed)).anyOrNone(random.nextLong());
      places[event] = moveAny(route.from(), route.to());
    }
  }

  private Roster infectors(Transmission transmission) {
    for (int i = 0; i < compartments; i++) {
      inputs[i] = population.count(i) / scale;
    }
    int source = transmission.source(inputs, random);
    return source == Flow.OUTSIDE ? nobody : population.roster(source);
  }
}
