package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.counts.Box;
import epitwin.counts.Coupling;
import epitwin.counts.EventBatch;
import epitwin.counts.RunAddress;
import epitwin.errors.ComputationException;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import epitwin.text.Numbers;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/** Identities for a scenario with own clocks or contacts, decided event by event. */
final class Individuals implements Identities, Coupling {

  private final Population population;
  private final Rosters rosters;
  private final Flow[] flows;
  private final Population.Change[] changes;
  private final @Nullable Transmission[] transmissions;
  private final OwnClocks clocks;
  private final @Nullable ContactNetwork network;

  private XoShiRo256PlusPlus random;

  Individuals(Scenario scenario, Population population, Kinetics kinetics, RunAddress address) {

    this.population = population;
    Model model = scenario.model();
    flows = model.flows().toArray(new Flow[0]);
    rosters = population.rosters();
    changes = model.flows().stream().map(population::change).toArray(Population.Change[]::new);
    transmissions = new Transmission[flows.length];
    Arrays.setAll(
        transmissions,
        j -> model.isInfection(flows[j]) ? new Transmission(kinetics, j, Map.of()) : null);
    clocks = new OwnClocks(kinetics);
    network =
        scenario
            .contacts()
            .map(contacts -> new ContactNetwork(scenario, contacts, kinetics))
            .orElse(null);

    random = address.stream(RunAddress.Purpose.IDENTITIES);
  }

  Optional<ContactNetwork> network() {
    return Optional.ofNullable(network);
  }

  @Override
  public void restart(RunAddress address, Model model, long[] counts) {
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    setParameters(model);
    if (network == null) {
      population.reset(counts);
    } else {
      network.drawGraph(address, Arrays.stream(counts).sum());
      int[] nodes =
          ArraySampler.shuffle(random, IntStream.range(0, network.graph().nodes()).toArray());
      population.reset(counts, nodes.length, k -> nodes[k]);
      network.populate(population);
    }
    clocks.restart(population);
  }

  @Override
  public void setParameters(Model model) {
    clocks.setParameters(model, random);
  }

  @Override
  public void exchange(Archive archive, RunAddress address) {
    if (network != null) {
      if (archive.isReading()) {
        network.drawNodes(address, population.places());
      }
      network.exchange(archive.part("network"), population);
    }
    archive.random("random", random);
    clocks.alarms().exchange(archive.part("alarms"));
  }

  /** Each event of the batch has been followed already. */
  @Override
  public void accept(EventBatch batch) {}

  @Override
  public boolean isLocal(int flow) {
    return network != null && network.isLocal(flow);
  }

  @Override
  public double bound(int flow, Box box, boolean upper) {
    return requireNonNull(network).bound(flow, box, upper);
  }

  @Override
  public boolean accepts(int flow, Box box, double position) {
    return requireNonNull(network).accepts(flow, box, position, random);
  }

  @Override
  public double nextAlarm() {
    return clocks.alarms().firstTime();
  }

  @Override
  public int alarmFlow() {
    return clocks.alarms().firstFlow();
  }

  @Override
  public void happen(int flow, double time, Box box) {
    if (network != null && network.isLocal(flow)) {
      move(
          population.slotOf(network.chosen()),
          changes[flow],
          time,
          network.infector(flow, box, random));
      return;
    }
    Transmission transmission = transmissions[flow];
    int source = transmission == null ? Flow.OUTSIDE : transmission.source(box.point(), random);
    int infector =
        source == Flow.OUTSIDE
            ? Rosters.NO_PLACE
            : rosters.place(rosters.of(source).anySlot(random.nextLong()));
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

  private int anySlot(Population.Change change, double time) {
    if (network != null && change.from().size() == 0) {
      throw new ComputationException(
          "Flow \""
              + change.flow().name()
              + "\" finds no free node at time "
              + Numbers.brief(time)
              + ". Give \"contacts\" more than "
              + Numbers.grouped(population.places())
              + " places.");
    }
    return population.anySlot(change, random);
  }

  private void move(int slot, Population.Change change, double time, int infector) {
    int place = rosters.place(slot);
    int to = change.flow().to();
    population.move(slot, change, time, infector);
    clocks.enter(place, to, time);
    if (network != null) {
      network.move(place, to);
    }
  }
}
