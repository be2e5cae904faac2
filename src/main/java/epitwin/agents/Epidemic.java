package epitwin.agents;

import static java.util.Objects.requireNonNull;

import epitwin.counts.CompiledModel;
import epitwin.counts.CountProcess;
import epitwin.counts.RunAddress;
import epitwin.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * A scenario as a MASON simulation. At each tick of its schedule the population lives up to that
 * moment, event by event, and then the observers look. The ticks do not affect the run.
 */
public final class Epidemic extends SimState {
  /** Something that looks at the epidemic at each tick. */
  public interface Observer {
    void observe(Epidemic epidemic, int tick);
  }

  private final Scenario scenario;
  private final CompiledModel compiled;
  private final double[] ticks;
  private final Population population;
  private final Mixing mixing;
  private final List<Observer> observers = new ArrayList<>();
  private RunAddress address;
  private @Nullable CountProcess process;

  /** An epidemic that will be the scenario's first run, observed at the rising {@code ticks}. */
  public Epidemic(Scenario scenario, CompiledModel compiled, double[] ticks) {
    super(scenario.ensemble().seed());
    this.scenario = scenario;
    this.compiled = compiled;
    this.ticks = ticks.clone();
    population = new Population(scenario.model());
    address = new RunAddress(scenario.ensemble().seed(), 0, 0);
    mixing = new Mixing(population, compiled.kinetics(), scenario, address);
  }

  public void addObserver(Observer observer) {
    observers.add(observer);
  }

  public Population population() {
    return population;
  }

  /** The counts of the current run. */
  public CountProcess process() {
    return requireNonNull(process, "The epidemic has not started");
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
    population.reset(counts);
    process = new CountProcess(compiled, scenario.model(), scenario.scale(), counts, address);
    mixing.restart(address);
    schedule.scheduleOnce(ticks[0], new Tick());
  }

  private final class Tick implements Steppable {
    private int index;

    @Override
    public void step(SimState state) {
      process().advanceTo(ticks[index], mixing);
      for (Observer observer : observers) {
        observer.observe(Epidemic.this, index);
      }
      if (++index < ticks.length) {
        schedule.scheduleOnce(ticks[index], this);
      }
    }
  }
}
