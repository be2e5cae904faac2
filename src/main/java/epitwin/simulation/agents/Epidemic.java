package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.CountRun;
import epitwin.simulation.counts.IdentityTracker;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * A run of agents, as a MASON simulation. Ensembles advance it as they would any {@link Run}. The
 * console steps its schedule, whose ticks advance it and then let an observer look. A user's rules
 * step between those.
 */
public final class Epidemic extends SimState implements Run {
  /** Something that looks at the epidemic at each tick. */
  public interface Observer {
    void observe(Epidemic epidemic, int tick);
  }

  private final Scenario scenario;
  private final Population population;
  private final IdentityTracker identities;
  private final CountRun counts;
  private final Optional<Rules> rules;
  private final CompartmentNames names;
  private @Nullable RuledRun ruled;
  private IntToDoubleFunction ticks = tick -> Schedule.AFTER_SIMULATION;
  private Observer observer = (epidemic, tick) -> {};
  private RunAddress address;

  private int tick;

  /** An epidemic that MASON's {@link #start()} will make the scenario's first run. */
  public Epidemic(
      Scenario scenario, CompiledModel compiled, GrowthCheck growthCheck, Optional<Rules> rules) {
    super(scenario.ensemble().seed());
    this.scenario = scenario;

    address = RunAddress.first(scenario.ensemble().seed());
    this.rules = rules;
    names = new CompartmentNames(scenario.model());
    population = new Population(scenario);
    if (rules.isPresent()) {
      population.keepSlots();
    }
    identities =
        scenario.needsIndividuals()
            ? new EventByEventTracker(scenario, population, compiled)
            : new WellMixedTracker(population, compiled, scenario);
    counts = new CountRun(scenario, compiled, identities, growthCheck);
  }

  /** From the next start on, schedules ticks at rising times from 0. Infinity ends them. */
  public void watch(IntToDoubleFunction times, Observer watcher) {
    ticks = times;
    observer = watcher;
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The scenario with the edits so far. */
  public Scenario editedScenario() {
    return counts.scenario();
  }

  public Moment moment() {
    return counts.moment();
  }

  public Optional<ContactNetwork> network() {
    return identities instanceof EventByEventTracker tracker ? tracker.network() : Optional.empty();
  }

  public boolean hasRules() {
    return rules.isPresent();
  }

  public Population population() {
    return population;
  }

  /** The compartments now, in the model's units. */
  public State state() {
    return counts.state();
  }

  /** Changes a parameter from this moment on, and for later starts. */
  public void editParameters(Map<String, Double> values) {
    counts.rewrite(editedScenario().model().withParameters(values));
    setParameters(parameters().withParameters(values));
  }

  /** MASON keeps 32 bits of a seed, so a seed that matches ours in those stands for all of ours. */
  @Override
  public void setSeed(long seed) {
    super.setSeed(seed);
    if ((int) seed != (int) address.seed()) {
      address = new RunAddress(seed, address.start(), address.run());
    }
  }

  @Override
  public void start() {
    super.start();
    begin();
  }

  private void begin() {
    tick = 0;
    counts.start(address);
    scheduleTick();
    if (rules.isPresent()) {
      ruled = new RuledRun(counts, population, network(), names);
      ruled.setUp(rules.get());
      ruled.stepThrough(0);
    }
  }

  /** Leaves out the priming of MASON's generator, which takes long and from which no run draws. */
  @Override
  public void start(RunAddress run) {
    address = run;
    schedule.reset();
    begin();
  }

  private void scheduleTick() {
    double time = ticks.applyAsDouble(tick);
    schedule.scheduleOnce(
        time,
        state -> {
          liveThrough(time);
          observer.observe(this, tick++);
          scheduleTick();
        });
  }

  @Override
  public double time() {
    return counts.time();
  }

  @Override
  public void advanceTo(double time) {
    while (ticks.applyAsDouble(tick) <= time) {
      schedule.step(this);
    }
    liveThrough(time);
  }

  private void liveThrough(double time) {
    if (ruled != null) {
      ruled.stepThrough(time);
    }
    counts.advanceTo(time);
  }

  /**
   * Refuses what would take the rules' state.
   *
   * @throws ComputationException if there are rules
   */
  public void requireStorable() {
    if (hasRules()) {
      throw new ComputationException(
          "A run with rules has no checkpoints, since rules are Java objects and a checkpoint"
              + " stores none. The same program with the same seed plays the run again.");
    }
  }

  @Override
  public long count(int compartment) {
    return counts.count(compartment);
  }

  @Override
  public RunHistory history() {
    return counts.history();
  }

  @Override
  public Model parameters() {
    return counts.parameters();
  }

  @Override
  public void setParameters(Model parameters) {
    counts.setParameters(parameters);
  }

  @Override
  public void copyFrom(Run other) {
    Archive copy = Archive.empty();
    other.save(copy);
    restore(copy);
  }

  @Override
  public void reseed(RunAddress streams) {
    requireStorable();
    counts.reseed(streams);
  }

  @Override
  public void save(Archive archive) {
    requireStorable();
    CountRun.saveParameters(archive.part("initial"), editedScenario().model());
    archive.put("tick", tick);
    counts.save(archive);
  }

  @Override
  public void restore(Archive archive) {
    requireStorable();
    counts.rewrite(CountRun.restoreParameters(archive.part("initial"), scenario.model()));
    tick = (int) archive.whole("tick");
    counts.restore(archive);
    archive.require(tick >= 0 && ticks.applyAsDouble(tick) >= time(), "tick");
    archive.require(
        IntStream.range(0, scenario.model().size()).allMatch(i -> population.count(i) == count(i)),
        "counts");
    address = counts.address();
    super.setSeed(address.seed());
    schedule.reset();
    if (time() > 0) {
      // An empty step sets MASON's clock.
      schedule.scheduleOnce(time(), state -> {});
      schedule.step(this);
    }
    scheduleTick();
  }
}
