package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Rosters.Roster;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.EventBatch;
import epitwin.simulation.counts.IdentityTracker;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;

/**
 * Decides whom each event befalls when everyone mixes: a uniformly chosen member of its source.
 *
 * <p>Nearly every choice misses the cache. But the slots depend only on the rosters' sizes, so a
 * batch's are all found first. The records are then moved in loops with no branch on the flow, in
 * which the processor can wait for many misses at once.
 */
final class WellMixedTracker implements IdentityTracker {
  private static final int FITS_IN_CACHE = 50_000;

  private final Population population;
  private final Rosters rosters;
  private final Population.Change[] changes;
  private final InfectorSampler infectors;

  private final Moves moves = new Moves();

  /** For each event of a batch, the random bits that choose whom it befalls. */
  private final long[] bits = new long[EventBatch.CAPACITY];

  private final RandomStream random = new RandomStream(RunAddress.Purpose.IDENTITIES);

  WellMixedTracker(Population population, CompiledModel compiled, Scenario scenario) {
    this.population = population;
    rosters = population.rosters();
    changes =
        scenario.model().flows().stream().map(population::change).toArray(Population.Change[]::new);
    infectors = new InfectorSampler(rosters, compiled, scenario.scale());
  }

  @Override
  public void start(RunAddress address, Model model, long[] counts) {
    population.reset(counts);
    infectors.recount();
    reseed(address);
    setParameters(model);
  }

  @Override
  public void reseed(RunAddress streams) {
    random.reseed(streams);
    infectors.reseed(streams);
  }

  @Override
  public void setParameters(Model model) {
    infectors.setParameters(model);
  }

  @Override
  public void save(Archive archive) {
    population.save(archive.part("population"));
    archive.part("identities").put("random", random);
    infectors.save(archive.part("identities").part("infectors"));
  }

  @Override
  public void restore(Archive archive, RunAddress address) {
    population.restore(archive.part("population"));
    infectors.recount();
    archive.part("identities").fill("random", random);
    infectors.restore(archive.part("identities").part("infectors"));
  }

  @Override
  public void moveAny(Flow move, long count, double time) {
    Population.Change change = population.change(move);
    for (long moved = 0; moved < count; moved++) {
      population.move(population.anySlot(change, random), change, time, Rosters.NO_PLACE);
    }
    infectors.recount();
  }

  @Override
  public void moveOne(int place, Flow move, double time) {
    population.move(population.slotOf(place), population.change(move), time, Rosters.NO_PLACE);
    infectors.recount();
  }

  @Override
  public void accept(EventBatch batch) {
    population.forgetSlots();
    random.fill(bits, batch.size());
    for (int from = 0; from < batch.size(); ) {
      // A new place is written at once, so the moves before it must be done.
      if (changes[batch.flow(from)].from().size() == 0) {
        population.addPlace();
      }
      rosters.makeRoom();
      int to = choose(batch, from);
      infectors.draw(batch, from, to, moves);
      if (population.places() > FITS_IN_CACHE) {
        rosters.prefetch(moves, from, to);
      }
      population.transfer(moves, changes, batch, from, to);
      from = to;
    }
  }

  /** Finds the slots of events up to the first birth that has no vacant place, and returns that. */
  private int choose(EventBatch batch, int from) {
    int[] chosen = moves.chosen;
    int[] lasts = moves.lasts;
    int[] targets = moves.targets;
    int[] suspects = moves.suspects;
    Roster[] blamed = infectors.rostersByFlow();
    int size = batch.size();
    for (int event = from; event < size; event++) {
      int flow = batch.flow(event);
      Population.Change change = changes[flow];
      Roster source = change.from();
      if (source.size() == 0) {
        return event;
      }
      suspects[event] = blamed[flow].size();
      chosen[event] = source.slot(UniformIndex.below(source.size(), bits[event]));
      lasts[event] = source.pop();
      targets[event] = change.to().push();
    }
    return size;
  }
}
