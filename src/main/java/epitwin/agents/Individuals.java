package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.analysis.DiseaseFreeState;
import epitwin.counts.Box;
import epitwin.counts.Coupling;
import epitwin.counts.EventBatch;
import epitwin.counts.RunAddress;
import epitwin.errors.ComputationException;
import epitwin.meanfield.Piecewise;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.scenario.Scenario;
import epitwin.storage.Archive;
import epitwin.text.Numbers;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;

/** Identities for a scenario with own clocks or contacts, decided event by event. */
final class Individuals implements Identities, Coupling {
  private final Scenario scenario;
  private final Population population;
  private final Flow[] flows;
  private final Population.Change[] changes;
  private final @Nullable Transmission[] transmissions;
  private final OwnClocks clocks;
  private final @Nullable ContactNetwork network;
  private final long room;
  private XoShiRo256PlusPlus random;

  /** Where each place stands on its roster. */
  private int[] positions = {};

  Individuals(Scenario scenario, Population population, Kinetics kinetics, RunAddress address) {
    this.scenario = scenario;
    this.population = population;
    Model model = scenario.model();
    flows = model.flows().toArray(new Flow[0]);
    changes =
        model.flows().stream()
            .map(flow -> Population.Change.of(flow, model.isInfection(flow)))
            .toArray(Population.Change[]::new);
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
    room =
        scenario
            .contacts()
            .filter(contacts -> contacts.places() == 0 && scenario.hasArrivals())
            .map(contacts -> roomForBirths())
            .orElse(0L);
    random = address.stream(RunAddress.Purpose.IDENTITIES);
  }

  /** The most that the ODE reaches with or without the disease, and eight times its noise more. */
  private long roomForBirths() {
    Model model = scenario.model();
    double most =
        scenario.scale()
            * scenario.starts().stream()
                .flatMap(start -> Stream.of(start, new State(DiseaseFreeState.cured(model, start))))
                .flatMapToDouble(
                    start ->
                        Arrays.stream(
                            Piecewise.ode(
                                    scenario,
                                    start,
                                    TimeGrid.dividing(scenario.time().end(), 200).times())
                                .map(row -> Arrays.stream(row, 0, model.size()).sum())))
                .max()
                .orElseThrow();
    return Math.round(1.1 * most + 8 * Math.sqrt(most));
  }

  Optional<ContactNetwork> network() {
    return Optional.ofNullable(network);
  }

  @Override
  public void restart(RunAddress address, Model model) {
    random = address.stream(RunAddress.Purpose.IDENTITIES);
    setParameters(model);
    clocks.alarms().clear();
    for (int place = 0; place < population.places(); place++) {
      clocks.enter(place, population.compartmentAt(place), 0);
    }
    if (network != null) {
      network.restart(
          address,
          population,
          scenario.contacts().orElseThrow().nodes(population.places(), room),
          random);
    }
    findPositions();
  }

  private void findPositions() {
    positions = new int[Population.grown(population.places())];
    for (int compartment = Population.VACANT;
        compartment < scenario.model().size();
        compartment++) {
      population.roster(compartment).index(positions);
    }
  }

  @Override
  public void setParameters(Model model) {
    clocks.setParameters(model, random);
  }

  @Override
  public void exchange(Archive archive, RunAddress address) {
    if (network != null) {
      if (archive.isReading()) {
        network.restart(address, population, population.places(), random);
      }
      network.exchange(archive.part("network"), population);
    }
    archive.random("random", random);
    clocks.alarms().exchange(archive.part("alarms"));
    findPositions();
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
  public boolean accepts(int flow, Box box) {
    return requireNonNull(network).accepts(flow, box, random);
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
      move(network.chosenPlace(), changes[flow], time, network.infector(flow, box, random));
      return;
    }
    Transmission transmission = transmissions[flow];
    int source = transmission == null ? Flow.OUTSIDE : transmission.source(box.point(), random);
    int infector =
        source == Flow.OUTSIDE
            ? Roster.NONE
            : population.roster(source).anyOrNone(random.nextLong());
    move(
        flows[flow].dwell() != null ? clocks.alarms().firstPlace() : anyFor(flows[flow], time),
        changes[flow],
        time,
        infector);
  }

  @Override
  public void moveAny(Flow move, long count, double time) {
    Population.Change change = Population.Change.of(move, scenario.model().isInfection(move));
    for (long moved = 0; moved < count; moved++) {
      move(anyFor(move, time), change, time, Roster.NONE);
    }
  }

  private int anyFor(Flow flow, double time) {
    Roster roster = population.roster(flow.from());
    if (roster.size() == 0) {
      if (network != null) {
        throw new ComputationException(
            "Flow \""
                + flow.name()
                + "\" finds no free node at time "
                + Numbers.brief(time)
                + ". Give \"contacts\" more than "
                + Numbers.grouped(population.places())
                + " places.");
      }
      population.addPlace();
      positions =
          positions.length < population.places()
              ? Arrays.copyOf(positions, Population.grown(population.places()))
              : positions;
      roster.index(positions);
    }
    return roster.anyOrNone(random.nextLong());
  }

  private void move(int place, Population.Change change, double time, int infector) {
    Flow flow = change.flow();
    population.roster(flow.from()).remove(place, positions);
    population.roster(flow.to()).add(place, positions);
    population.record(place, change, time, infector);
    clocks.enter(place, flow.to(), time);
    if (network != null) {
      network.move(place, flow.to());
    }
  }
}
