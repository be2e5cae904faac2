package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.model.EnsembleSettings;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Timeline;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run of the counts, exact or by tau-leaping, with the scenario's events. The agents are such a
 * run with an {@link IdentityTracker} behind it.
 */
public final class CountRun implements Run {
  private final Scenario scenario;
  private final Timeline timeline;
  private final CountProcess process;
  private final @Nullable IdentityTracker identities;
  private final Consumer<EventBatch> listener;
  private final boolean leaps;

  /** By start: its individuals in each compartment, once they have been asked for. */
  private final long[] @Nullable [] startCounts;

  private RunAddress address;
  private Model parameters;
  private double now;

  /** With a tracker, or with none for the counts alone. */
  public CountRun(
      Scenario scenario,
      CompiledModel compiled,
      @Nullable IdentityTracker identities,
      GrowthCheck growthCheck) {
    this.scenario = scenario;
    this.identities = identities;
    timeline = new Timeline(scenario, compiled.kinetics());
    process =
        new CountProcess(
            compiled,
            scenario.scale(),
            identities instanceof IndividualHazards hazards ? hazards : null,
            growthCheck);
    listener = identities == null ? batch -> {} : identities;
    leaps = scenario.ensemble().engine() == EnsembleSettings.Engine.TAU_LEAP;
    startCounts = new long[scenario.starts().size()][];
    address = RunAddress.first(scenario.ensemble().seed());
    parameters = scenario.model();
  }

  @Override
  public void start(RunAddress address) {
    start(address, scenario.model());
  }

  /** Begins with other parameters than the scenario's. */
  public void start(RunAddress address, Model parameters) {
    this.address = address;
    this.parameters = parameters;
    now = 0;
    long[] counts = startCounts[address.start()];
    if (counts == null) {
      counts = scenario.starts().get(address.start()).individuals(scenario.scale());
      startCounts[address.start()] = counts;
    }
    if (identities != null) {
      identities.start(address, parameters, counts);
    }
    process.start(address, parameters, counts);
    if (timeline.hasEventAt(0)) {
      intervene();
    }
  }

  /** The address that it was started with. */
  public RunAddress address() {
    return address;
  }

  @Override
  public double time() {
    return now;
  }

  @Override
  public void advanceTo(double time) {
    while (now < time) {
      double event = timeline.nextAfter(now);
      double stop = Math.min(time, event);
      if (leaps) {
        process.leapTo(stop);
      } else {
        process.advanceTo(stop, listener);
      }
      now = stop;
      if (stop == event) {
        intervene();
      }
    }
  }

  @Override
  public long count(int compartment) {
    return process.count(compartment);
  }

  /** The compartments now, in the model's units. */
  public State state() {
    return process.amounts();
  }

  @Override
  public RunHistory history() {
    return process.history();
  }

  @Override
  public Model parameters() {
    return parameters;
  }

  @Override
  public void setParameters(Model parameters) {
    assign(parameters);
    process.setParameters(parameters, now);
  }

  private void assign(Model changed) {
    parameters = changed;
    if (identities != null) {
      identities.setParameters(changed);
    }
  }

  @Override
  public void copyFrom(Run other) {
    if (identities != null || !(other instanceof CountRun original)) {
      throw new IllegalArgumentException("Only a run of counts alone is copied in place");
    }
    address = original.address;
    parameters = original.parameters;
    now = original.now;
    process.copyFrom(original.process);
  }

  @Override
  public void reseed(RunAddress streams) {
    process.reseed(streams, now);
    if (identities != null) {
      identities.reseed(streams);
    }
  }

  @Override
  public void save(Archive archive) {
    archive.put("seed", address.seed());
    archive.put("start", address.start());
    archive.put("run", address.run());
    saveParameters(archive.part("current"), parameters);
    archive.putDoubles("now", now);
    if (identities != null) {
      identities.save(archive);
    }
    process.save(archive.part("counts"));
  }

  @Override
  public void restore(Archive archive) {
    // Checkpoints of the first release hold only the first run, and do not say so.
    address =
        archive.has("run")
            ? new RunAddress(
                archive.whole("seed"), (int) archive.whole("start"), (int) archive.whole("run"))
            : RunAddress.first(archive.whole("seed"));
    now = archive.number("now");
    archive.require(now >= 0, "now");
    if (identities != null) {
      identities.restore(archive, address);
    }
    assign(restoreParameters(archive.part("current"), parameters));
    process.restore(archive.part("counts"), parameters);
  }

  public static void saveParameters(Archive archive, Model model) {
    model.parameters().forEach(archive::putDoubles);
  }

  /** The model with the parameters that were saved. */
  public static Model restoreParameters(Archive archive, Model model) {
    Model restored = model;
    for (String name : model.parameters().keySet()) {
      restored = restored.withParameter(name, archive.number(name));
    }
    return restored;
  }

  private void intervene() {
    timeline.apply(now, new Intervention());
    process.setParameters(parameters, now);
  }

  /** The run as events see it. */
  private final class Intervention implements Timeline.Target {
    @Override
    public Model model() {
      return parameters;
    }

    @Override
    public State state() {
      return process.amounts();
    }

    @Override
    public void assign(String parameter, double value) {
      CountRun.this.assign(parameters.withParameter(parameter, value));
    }

    @Override
    public void move(int from, int to, double amount) {
      Flow move = Flow.ofEvent(from, to);
      long count = process.individuals(amount);
      if (identities != null) {
        identities.moveAny(move, count, now);
      }
      process.move(move, count, now);
    }
  }
}
