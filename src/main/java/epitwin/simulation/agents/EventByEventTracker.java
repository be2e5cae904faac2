package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.base.text.Numbers;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.EventBatch;
import epitwin.simulation.counts.IdentityTracker;
import epitwin.simulation.counts.IndividualHazards;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tracks the individuals of a scenario with own clocks or contacts, decided event by event. */
final class EventByEventTracker implements IdentityTracker, IndividualHazards {

  private final Population population;
  private final Rosters rosters;
  private final Flow[] flows;
  private final Population.Change[] changes;
  private final @Nullable InfectorAttribution[] transmissions;
  private final OwnClocks clocks;
  private final @Nullable ContactNetwork network;

  private final RandomStream random = new RandomStream(RunAddress.Purpose.IDENTITIES);

  private final MemberPicks movers;
  private final MemberPicks infectors;

  EventByEventTracker(Scenario scenario, Population population, CompiledModel compiled) {
    Kinetics kinetics = compiled.kinetics();
    Attributions attributions = new Attributions(compiled);

    this.population = population;
    Model model = scenario.model();
    flows = model.flows().toArray(new Flow[0]);
    rosters = population.rosters();
    changes = model.flows().stream().map(population::change).toArray(Population.Change[]::new);
    transmissions = new InfectorAttribution[flows.length];
    Arrays.setAll(
        transmissions, j -> model.isInfection(flows[j]) ? attributions.of(j, Map.of()) : null);
    movers = new MemberPicks(rosters, model.size(), this::expect);
    infectors = new MemberPicks(rosters, model.size(), Lookahead.NONE);
    clocks = new OwnClocks(kinetics, this::expect);
    network =
        scenario
            .contacts()
            .map(contacts -> new ContactNetwork(scenario, contacts, compiled, attributions))
            .orElse(null);
  }

  Optional<ContactNetwork> network() {
    return Optional.ofNullable(network);
  }

  @Override
  public void start(RunAddress address, Model model, long[] counts) {
    reseed(address);
    setParameters(model);
    if (network == null) {
      population.reset(counts);
    } else {
      network.start(address, model, counts, population, random);
    }
    clocks.restart(population);
  }

  @Override
  public void setParameters(Model model) {
    clocks.setParameters(model, random);
  }

  @Override
  public void reseed(RunAddress streams) {
    random.reseed(streams);
    movers.forget();
    infectors.forget();
    if (network != null) {
      network.forgetPicks();
    }
  }

  @Override
  public void save(Archive archive) {
    population.save(archive.part("population"));
    Archive own = archive.part("identities");
    if (network != null) {
      network.save(own.part("network"));
    }
    own.put("random", random);
    movers.save(own.part("movers"));
    infectors.save(own.part("infectors"));
    clocks.alarms().save(own.part("alarms"));
  }

  @Override
  public void restore(Archive archive, RunAddress address) {
    population.restore(archive.part("population"));
    Archive own = archive.part("identities");
    if (network != null) {
      network.restore(own.part("network"), address, population);
    }
    own.fill("random", random);
    movers.restore(own.part("movers"));
    infectors.restore(own.part("infectors"));
    clocks.alarms().restore(own.part("alarms"));
  }

  /** Each event of the batch has been followed already. */
  @Override
  public void accept(EventBatch batch) {}

  @Override
  public boolean isLocal(int flow) {
    return network != null && network.isLocal(flow);
  }

  @Override
  public double bound(int flow, StateBounds box, boolean upper) {
    return requireNonNull(network).bound(flow, box, upper);
  }

  @Override
  public boolean accepts(int flow, StateBounds box, double position) {
    return requireNonNull(network).accepts(flow, box, position, random);
  }

  @Override
  public double nextAlarm() {
    double alarm = clocks.alarms().firstTime();
    return network == null || alarm <= network.nextChange() ? alarm : network.nextChange();
  }

  @Override
  public boolean changeContacts(double now, IntConsumer outdated) {
    return network != null && network.changeContacts(now, outdated);
  }

  @Override
  public int alarmFlow() {
    return clocks.alarms().firstFlow();
  }

  @Override
  public void happen(int flow, double time, StateBounds box) {
    if (network != null && network.isLocal(flow)) {
      move(
          population.slotOf(network.chosen()),
          changes[flow],
          time,
          network.infector(flow, box, random));
      return;
    }
    InfectorAttribution transmission = transmissions[flow];
    int source = transmission == null ? Flow.OUTSIDE : transmission.source(box, random);
    int infector =
        source == Flow.OUTSIDE
            ? Rosters.NO_PLACE
            : rosters.place(infectors.anySlot(source, random));
    move(
        flows[flow].dwell() != null
            ? population.slotOf(clocks.alarms().firstPlace())
            : anySlot(changes[flow], time),
        changes[flow],
        time,
        infector);
  }

  @Override
  public void moveAny(Flow move, long count, double time) {
    Population.Change change = population.change(move);
    for (long moved = 0; moved < count; moved++) {
      move(anySlot(change, time), change, time, Rosters.NO_PLACE);
    }
  }

  @Override
  public void moveOne(int place, Flow move, double time) {
    move(population.slotOf(place), population.change(move), time, Rosters.NO_PLACE);
  }

  private int anySlot(Population.Change change, double time) {
    if (network != null && change.from().size() == 0) {
      throw new ComputationException(
          "Flow \""
              + change.flow().name()
              + "\" adds an individual, but the network has no free node at time "
              + Numbers.brief(time)
              + ". Give \"contacts\" more than "
              + Numbers.grouped(population.places())
              + " places.");
    }
    return change.flow().isBirth()
        ? population.anySlot(change, random)
        : movers.anySlot(change.flow().from(), random);
  }

  private void move(int slot, Population.Change change, double time, int infector) {
    int place = rosters.place(slot);
    int to = change.flow().to();
    population.move(slot, change, time, infector);
    if (!change.keepsKind() || !clocks.carry(place, change.flow())) {
      clocks.leave(place, change.flow().from());
      clocks.enter(place, to, time);
    }
    if (network != null) {
      network.move(place, to, time);
    }
  }

  /** As a {@link Lookahead}. */
  private long expect(int[] places, int count) {
    return population.expect(places, count)
        + clocks.alarms().expect(places, count)
        + (network == null ? 0 : network.expect(places, count));
  }
}
