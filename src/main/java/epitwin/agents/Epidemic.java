package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.counts.CompiledModel;
import epitwin.counts.CountProcess;
import epitwin.counts.Coupling;
import epitwin.counts.GrowthCheck;
import epitwin.counts.RunAddress;
import epitwin.errors.Location;
import epitwin.expression.Formula;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.scenario.EnsembleSettings.Engine;
import epitwin.scenario.Scenario;
import epitwin.scenario.Timeline;
import epitwin.storage.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * A scenario as a MASON simulation, the same for a batch and for the console. At each tick of its
 * schedule the population lives up to that moment, event by event, and then the observers look. The
 * ticks do not affect an exact run.
 */
public final class Epidemic extends SimState {
  /** Something that looks at the epidemic at each tick. */
  public interface Observer {
    void observe(Epidemic epidemic, int tick);
  }

  private static final Formula NO_RATE = Formula.parse("0", Location.of("events"));

  private final Scenario scenario;
  private final CompiledModel compiled;
  private final IntToDoubleFunction ticks;
  private final Population population;
  private final Identities identities;
  private final Timeline timeline;
  private final List<Observer> observers = new ArrayList<>();
  private GrowthCheck growthCheck = GrowthCheck.NONE;
  private RunAddress address;
  private Model initialModel;
  private Model model;
  private double now;
  private int tick;
  private @Nullable CountProcess process;

  /** An epidemic that will be the scenario's first run, with a tick at each output time. */
  public Epidemic(Scenario scenario, CompiledModel compiled) {
    this(scenario, compiled, upToTheEnd(scenario.time().times()));
  }

  /** With ticks at rising times from 0, the last of which is followed by infinity. */
  public Epidemic(Scenario scenario, CompiledModel compiled, IntToDoubleFunction ticks) {
    super(scenario.ensemble().seed());
    this.scenario = scenario;
    this.compiled = compiled;
    this.ticks = ticks;
    initialModel = scenario.model();
    model = initialModel;
    population = new Population(scenario);
    timeline = new Timeline(scenario, compiled.kinetics());
    address = new RunAddress(scenario.ensemble().seed(), 0, 0);
    if (scenario.ensemble().engine() != Engine.AGENTS) {
      identities = new Anonymity();
    } else {
      identities =
          scenario.needsIndividuals()
              ? new Individuals(scenario, population, compiled.kinetics(), address)
              : new Mixing(population, compiled.kinetics(), scenario, address);
    }
  }

  private static IntToDoubleFunction upToTheEnd(double[] times) {
    return index -> index < times.length ? times[index] : Schedule.AFTER_SIMULATION;
  }

  /** For the runs that start from now on. */
  public void setGrowthCheck(GrowthCheck check) {
    growthCheck = check;
  }

  public void addObserver(Observer observer) {
    observers.add(observer);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The model with the parameters in force now. */
  public Model model() {
    return model;
  }

  public Timeline timeline() {
    return timeline;
  }

  public Optional<ContactNetwork> network() {
    return identities instanceof Individuals individuals ? individuals.network() : Optional.empty();
  }

  public Population population() {
    return population;
  }

  /** The time up to which the population has lived. */
  public double now() {
    return now;
  }

  /** The counts of the current run. */
  public CountProcess process() {
    return requireNonNull(process, "The epidemic has not started");
  }

  /** The compartments now, in the model's units. */
  public State state() {
    return new State(
        IntStream.range(0, model.size())
            .mapToDouble(i -> process().count(i) / scenario.scale())
            .toArray());
  }

  /** Changes a parameter from this moment on, and for later runs. */
  public void setParameter(String name, double value) {
    initialModel = initialModel.withParameter(name, value);
    model = model.withParameter(name, value);
    if (process != null) {
      process.setParameters(model, now);
      identities.setParameters(model);
    }
  }

  /** MASON keeps 32 bits of a seed, so a seed that matches ours in those stands for all of ours. */
  @Override
  public void setSeed(long seed) {
    super.setSeed(seed);
    if ((int) seed != (int) address.seed()) {
      address = new RunAddress(seed, address.start(), address.run());
    }
  }

  /** Plays one run from its start to the last tick. */
  public void play(RunAddress run) {
    address = run;
    start();
    boolean running = true;
    while (running) {
      running = schedule.step(this);
    }
    finish();
  }

  @Override
  public void start() {
    super.start();
    long[] counts = scenario.starts().get(address.start()).individuals(scenario.scale());
    model = initialModel;
    now = 0;
    tick = 0;
    identities.restart(address, model, counts);
    process =
        new CountProcess(
            compiled,
            model,
            scenario.scale(),
            counts,
            address,
            identities instanceof Coupling coupling ? coupling : null);
    process.setGrowthCheck(growthCheck);
    intervene();
    scheduleNext();
  }

  /** Saves a started run between two ticks, or restores one into a started epidemic. */
  public void exchange(Archive archive) {
    address = new RunAddress(archive.value("seed", address.seed()), 0, 0);
    super.setSeed(address.seed());
    initialModel = exchange(archive.part("initial"), initialModel);
    model = exchange(archive.part("current"), model);
    now = archive.value("now", now);
    tick = (int) archive.value("tick", tick);
    archive.require(now >= 0 && tick >= 0 && ticks.applyAsDouble(tick) >= now, "tick");
    population.exchange(archive.part("population"));
    identities.exchange(archive.part("identities"), address);
    identities.setParameters(model);
    process().exchange(archive.part("counts"), model);
    archive.require(
        IntStream.range(0, model.size()).allMatch(i -> population.count(i) == process().count(i)),
        "counts");
    if (archive.isReading()) {
      schedule.reset();
      if (now > 0) {
        // An empty step sets MASON's clock.
        schedule.scheduleOnce(now, state -> {});
        schedule.step(this);
      }
      scheduleNext();
    }
  }

  private static Model exchange(Archive archive, Model model) {
    Model result = model;
    for (String name : model.parameters().keySet()) {
      result = result.withParameter(name, archive.value(name, model.parameter(name)));
    }
    return result;
  }

  /** The next moment is a tick, a time of events, or both. */
  private void scheduleNext() {
    double nextTick = ticks.applyAsDouble(tick);
    double next =
        Math.min(nextTick, Objects.requireNonNullElse(timeline.times().higher(now), nextTick));
    schedule.scheduleOnce(
        next,
        state -> {
          if (next > now) {
            if (scenario.ensemble().engine() == Engine.TAU_LEAP) {
              process().leapTo(next);
            } else {
              process().advanceTo(next, identities);
            }
            now = next;
            intervene();
          }
          if (next == nextTick) {
            for (Observer observer : observers) {
              observer.observe(this, tick);
            }
            tick++;
          }
          scheduleNext();
        });
  }

  private void intervene() {
    if (timeline.times().contains(now)) {
      timeline.apply(now, new Intervention());
      process().setParameters(model, now);
    }
  }

  /** The epidemic as events see it. */
  private final class Intervention implements Timeline.Target {
    @Override
    public Model model() {
      return model;
    }

    @Override
    public State state() {
      return Epidemic.this.state();
    }

    @Override
    public void assign(String parameter, double value) {
      model = model.withParameter(parameter, value);
      identities.setParameters(model);
    }

    @Override
    public void move(int from, int to, double amount) {
      Flow move = new Flow("(event)", from, to, NO_RATE, null);
      long count = process().individuals(amount);
      identities.moveAny(move, count, now);
      process().move(move, count, now);
    }
  }
}
