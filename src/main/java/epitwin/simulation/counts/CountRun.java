package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.storage.Archive;
import epitwin.model.Conditions;
import epitwin.model.EnsembleSettings;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Timeline;
import epitwin.model.TriggerMemory;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run of the counts, exact or by tau-leaping, with the scenario's events. The agents are such a
 * run with an {@link IdentityTracker} behind it.
 */
public final class CountRun implements Run {
  private final Kinetics kinetics;
  private final TriggerMemory triggers;
  private final Intervention intervention = new Intervention();
  private final CountProcess process;
  private final @Nullable IdentityTracker identities;
  private final Consumer<EventBatch> listener;
  private final GrowthCheck growthCheck;
  private final boolean leaps;

  /** By start: its individuals in each compartment, once they have been asked for. */
  private long[] @Nullable [] startCounts;

  private Scenario scenario;
  private Timeline timeline;
  private RunAddress address;
  private Model parameters;
  private double now;

  /** With a tracker, or with none for the counts alone. */
  public CountRun(
      Scenario scenario,
      CompiledModel compiled,
      @Nullable IdentityTracker identities,
      GrowthCheck growthCheck) {
    this(
        scenario,
        new CountProcess.Workshop(compiled, scenario.scale()),
        identities,
        growthCheck,
        new Timeline(scenario, compiled.kinetics()),
        new long[scenario.starts().size()][]);
  }

  private CountRun(
      Scenario scenario,
      CountProcess.Workshop workshop,
      @Nullable IdentityTracker identities,
      GrowthCheck growthCheck,
      Timeline timeline,
      long[] @Nullable [] startCounts) {
    this.scenario = scenario;
    this.identities = identities;
    this.growthCheck = growthCheck;
    this.timeline = timeline;
    this.startCounts = startCounts;
    kinetics = workshop.compiled().kinetics();
    triggers = timeline.conditions().newMemory();
    process =
        new CountProcess(
            workshop,
            identities instanceof IndividualHazards hazards ? hazards : null,
            time -> growthCheck.check(momentAt(time)));
    listener = identities == null ? batch -> {} : identities;
    leaps = scenario.ensemble().engine() == EnsembleSettings.Engine.TAU_LEAP;
    address = RunAddress.first(scenario.ensemble().seed());
    parameters = scenario.model();
  }

  /**
   * Another run of the counts for the same thread, which costs little since it shares all that it
   * can.
   */
  CountRun companion() {
    return new CountRun(scenario, process.workshop(), null, growthCheck, timeline, startCounts);
  }

  @Override
  public void start(RunAddress address) {
    this.address = address;
    parameters = scenario.model();
    now = 0;
    triggers.clear();
    long[] counts = startCounts[address.start()];
    if (counts == null) {
      counts = scenario.starts().get(address.start()).individuals(scenario.scale());
      startCounts[address.start()] = counts;
    }
    if (identities != null) {
      identities.start(address, parameters, counts);
    }
    process.start(address, parameters, counts);
    applyChanges();
  }

  /** The scenario as its next start will have it. */
  public Scenario scenario() {
    return scenario;
  }

  /** Changes the scenario itself: its later starts, and the times of the events still to come. */
  public void rewrite(Model initialParameters) {
    scenario = scenario.withModel(initialParameters);
    timeline = new Timeline(scenario, kinetics);
    startCounts = new long[startCounts.length][];
  }

  /** Where the run stands, for the equations to go on from. */
  public Moment moment() {
    return momentAt(now);
  }

  private Moment momentAt(double time) {
    return new Moment(time, parameters, new State(process.variables()), triggers.copy());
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
      liveUntil(Math.min(time, timeline.nextAfter(now)));
      applyChanges();
    }
  }

  /**
   * Goes towards a time for so many events, or the whole way while triggers must be watched, and
   * says whether it still has some way to go. It must get there before anything else is asked of
   * it.
   */
  boolean approach(double time, int events) {
    if (timeline.conditions().anyLeft(triggers)) {
      advanceTo(time);
    } else if (now < time && events > 0) {
      double stop = Math.min(time, timeline.nextAfter(now));
      if (process.advanceTo(stop, events, listener)) {
        now = stop;
        applyChanges();
      }
    }
    return now < time;
  }

  /** How far towards a time the generated loop may take it as it is. */
  double horizon(double time) {
    return Math.min(Math.min(time, timeline.nextAfter(now)), process.windowEnd());
  }

  CountProcess process() {
    return process;
  }

  /** Up to the next change that is set for a time, firing triggers on the way. */
  private void liveUntil(double stop) {
    while (true) {
      TriggerGuard.Stretch stretch =
          timeline.conditions().anyLeft(triggers)
              ? new TriggerGuard(
                      timeline.conditions(),
                      triggers,
                      parameters,
                      new Conditions.Point(now, process.variables()),
                      scenario.scale())
                  .stretchUpTo(stop)
              : new TriggerGuard.Stretch(stop, Long.MAX_VALUE);
      boolean arrived =
          leaps
              ? process.leapTowards(stretch.until(), stretch.events())
              : process.advanceTo(stretch.until(), stretch.events(), listener);
      now = arrived ? stretch.until() : Math.max(now, process.time());
      if (arrived && now == stop) {
        return;
      }
      applyTriggers();
    }
  }

  @Override
  public long count(int compartment) {
    return process.count(compartment);
  }

  /** The compartments now, in the model's units. */
  public State state() {
    return new State(Arrays.copyOf(process.variables(), parameters.size()));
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
    assign(parameters.at(now));
    resume();
  }

  /**
   * Goes on after changes from outside: the wait and the bounds start afresh, and triggers fire.
   */
  public void resume() {
    process.setParameters(parameters, now);
    applyTriggers();
  }

  /** Moves the individual at a place. {@link #resume} must follow. */
  public void moveOne(int place, Flow move) {
    requireNonNull(identities).moveOne(place, move, now);
    process.move(move, 1, now);
  }

  /** Takes other parameters. {@link #resume} must follow. */
  public void assign(Model changed) {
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
    triggers.copyFrom(original.triggers);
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
    triggers.save(archive);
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
    triggers.restore(archive);
    assign(restoreParameters(archive.part("current"), parameters).at(now));
    process.restore(archive.part("counts"), parameters, now);
  }

  public static void saveParameters(Archive archive, Model model) {
    model.parameters().forEach(archive::putDoubles);
  }

  /** The model with the parameters that were saved. */
  public static Model restoreParameters(Archive archive, Model model) {
    return model.withParameters(
        model.parameters().keySet().stream()
            .collect(Collectors.toMap(name -> name, archive::number)));
  }

  private void applyChanges() {
    if (timeline.changesAt(now)) {
      timeline.applyScheduled(now, intervention);
      process.setParameters(parameters, now);
    }
    applyTriggers();
  }

  private void applyTriggers() {
    if (timeline.conditions().anyLeft(triggers)
        && !timeline.applyTriggers(now, intervention, triggers).isEmpty()) {
      process.setParameters(parameters, now);
    }
  }

  /** The run as events see it. */
  private final class Intervention implements Timeline.Target {
    @Override
    public Model model() {
      return parameters;
    }

    @Override
    public void setModel(Model changed) {
      assign(changed);
    }

    @Override
    public double[] variables() {
      return process.variables();
    }

    @Override
    public void move(int from, int to, double amount) {
      moveSome(Flow.ofEvent(from, to), process.individuals(amount));
    }

    @Override
    public void moveEach(int from, int to, double chance) {
      moveSome(Flow.ofEvent(from, to), process.picked(from, chance));
    }

    private void moveSome(Flow move, long count) {
      if (identities != null) {
        identities.moveAny(move, count, now);
      }
      process.move(move, count, now);
    }
  }
}
