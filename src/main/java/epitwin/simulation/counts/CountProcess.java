package epitwin.simulation.counts;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.base.text.Numbers;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A model's counts as a Markov jump process, between one of the scenario's events and the next.
 *
 * <p>Everyone in a compartment shares its hazards, so one clock for each flow is exact. The wait
 * for the next event is drawn once and kept, so the process is the same wherever it pauses.
 */
final class CountProcess {
  /** An amount this near a whole number, as a share of it, is that number. */
  private static final double ROUNDING = 1e-12;

  /** Smaller populations are quick to simulate, and too random for a {@link GrowthCheck}. */
  private static final double LARGE_POPULATION = 1e6;

  private static final double GROWTH_BETWEEN_CHECKS = 3;

  /** What the processes of one thread can share. */
  record Workshop(
      CompiledModel compiled, double scale, EventBatch batch, Optional<SharedRates> sharedRates) {
    Workshop(CompiledModel compiled, double scale) {
      this(
          compiled,
          scale,
          new EventBatch(),
          compiled.sums().size() == 0
              ? Optional.empty()
              : Optional.of(new SharedRates(compiled, scale)));
    }
  }

  private final Workshop workshop;
  private final CompiledModel compiled;
  private final Model model;
  private final double scale;
  private final LoopState state;
  private final HistoryRecorder history;

  private final ExactMethod method;
  private final DoubleConsumer onGrowth;
  private @Nullable TauLeaping leaping;
  private Model parameters;

  /** Those of the parameters, once the rates as written have been asked for. */
  private double @Nullable [] inputs;

  private double nextCheckedSize;
  private long events;

  /** Gives {@code onGrowth} each time at which a large population has multiplied. */
  CountProcess(Workshop workshop, @Nullable IndividualHazards hazards, DoubleConsumer onGrowth) {
    this.workshop = workshop;
    this.onGrowth = onGrowth;
    compiled = workshop.compiled();
    scale = workshop.scale();
    model = compiled.kinetics().model();
    parameters = model;
    history = new HistoryRecorder(compiled);
    state = new LoopState(model.size(), workshop.batch());
    method =
        hazards == null && compiled.loop() != null
            ? new DirectMethod(compiled, state, scale, this::rates)
            : new Thinning(compiled, scale, state, hazards);
  }

  Workshop workshop() {
    return workshop;
  }

  LoopState state() {
    return state;
  }

  /** How many events it has fired one by one, over all its runs. */
  long events() {
    return events;
  }

  /** For a process in the generated loop. */
  double windowEnd() {
    return ((DirectMethod) method).windowEnd();
  }

  /** Begins at time 0, from so many individuals in each compartment. */
  void start(RunAddress address, Model parameters, long[] start) {
    state.random.reseed(address);
    history.start(start);
    Arrays.fill(state.counts, 0);
    for (int i = 0; i < start.length; i++) {
      state.counts[i] = (double) start[i];
      state.counts[start.length] += (double) start[i];
    }
    nextCheckedSize = Math.max(LARGE_POPULATION, GROWTH_BETWEEN_CHECKS * state.population());
    method.forgetTuning();
    setParameters(parameters, 0);
  }

  long count(int compartment) {
    return (long) state.counts[compartment];
  }

  /** The compartments and then the flows' totals, in the model's units. */
  double[] variables() {
    double[] variables = new double[model.width()];
    Arrays.setAll(
        variables,
        i ->
            (i < model.size() ? state.counts[i] : (double) history.total(i - model.size()))
                / scale);
    return variables;
  }

  /** The time of the last event, or of the last fresh start of the wait. */
  double time() {
    return state.time;
  }

  /** How many of a compartment's members a chance of their own picks. */
  long picked(int compartment, double chance) {
    return Binomial.sample(count(compartment), chance, state.random);
  }

  HistoryRecorder history() {
    return history;
  }

  /** Takes on other parameters at the time that the run has reached. */
  void setParameters(Model parameters, double now) {
    useParameters(parameters);
    history.notePeak(now);
    state.restartWait(now);
    method.restart(parameters);
  }

  /** The wait that was drawn from the old stream is drawn again. */
  void reseed(RunAddress streams, double now) {
    state.random.reseed(streams);
    state.restartWait(now);
  }

  /**
   * An event's amount in individuals. A fraction is the chance of one more, so that many small
   * events add up.
   */
  long individuals(double amount) {
    long nearest = new State(amount).individuals(scale)[0];
    double excess = amount * scale - (double) nearest;
    boolean whole = Math.abs(excess) <= ROUNDING * (double) nearest;
    return whole || state.random.nextDouble() >= Math.abs(excess)
        ? nearest
        : nearest + (long) Math.signum(excess);
  }

  /** Moves individuals for an event. {@link #setParameters} must follow before the run goes on. */
  void move(Flow move, long count, double now) {
    CountChange.of(move, model.size()).apply((double) count, state.counts);
    history.jump(count * model.prevalenceChange(move), now);
  }

  void copyFrom(CountProcess other) {
    state.copyFrom(other.state);
    history.copyFrom(other.history);
    useParameters(other.parameters);
    nextCheckedSize = other.nextCheckedSize;
    method.copyFrom(other.method);
  }

  void save(Archive archive) {
    archive.putDoubles("counts", state.counts);
    archive.putDoubles("time", state.time);
    archive.putDoubles("hazard left", state.hazardLeft);
    archive.put("random", state.random);
    history.save(archive.part("history"));
    method.save(archive);
  }

  /** Restores a process that had the given parameters, and had reached a time. */
  void restore(Archive archive, Model parameters, double now) {
    useParameters(parameters);
    archive.fill("counts", state.counts);
    state.time = archive.number("time");
    state.hazardLeft = archive.number("hazard left");
    archive.fill("random", state.random);
    history.restore(archive.part("history"));
    method.restore(archive, parameters, now);
    nextCheckedSize = Math.max(LARGE_POPULATION, GROWTH_BETWEEN_CHECKS * state.population());
  }

  @SuppressWarnings("ReferenceEquality")
  private void useParameters(Model changed) {
    inputs = changed == parameters ? inputs : null;
    parameters = changed;
  }

  /**
   * Fires the events up to and at {@code until}, but no more than {@code mostEvents}, and hands
   * them to {@code listener} in batches.
   *
   * @return whether it got to {@code until}; if not, it stands at {@link #time}
   * @throws ComputationException if a rate is negative or not finite
   */
  boolean advanceTo(double until, long mostEvents, Consumer<EventBatch> listener) {
    for (long left = mostEvents; left > 0; left -= state.batch.size) {
      if (!fireBatch(until, left, listener)) {
        return true;
      }
    }
    return false;
  }

  /** The same by one leap, or by one batch of exact steps where counts are small. */
  boolean leapTowards(double until, long mostEvents) {
    leaping =
        leaping == null ? new TauLeaping(compiled, state, history, scale, this::rates) : leaping;
    if (state.time >= until || leaping.leap(parameters, until, mostEvents)) {
      return state.time >= until;
    }
    method.restart(parameters);
    if (fireBatch(until, mostEvents, batch -> {})) {
      return false;
    }
    // The kept wait is known to be long, so a leap must not start before it.
    state.restartWait(until);
    return true;
  }

  /** Says whether more events may come before {@code until}. */
  private boolean fireBatch(double until, long mostEvents, Consumer<EventBatch> listener) {
    EventBatch batch = state.batch;
    batch.limit = (int) Math.min(EventBatch.CAPACITY, mostEvents);
    batch.size = 0;
    boolean more = method.run(until);
    events += batch.size;
    if (batch.size == EventBatch.CAPACITY
        && batch.times[0] == state.time
        && !model.hasOwnClocks()) {
      throw new ComputationException(
          "The simulation cannot get past time "
              + Numbers.brief(state.time)
              + ", because events come too fast for its clock to advance. The population or a rate"
              + " explodes there. Check the rates, or end earlier.");
    }
    if (batch.size > 0) {
      history.add(batch);
      listener.accept(batch);
    }
    if (state.population() > nextCheckedSize) {
      nextCheckedSize = GROWTH_BETWEEN_CHECKS * state.population();
      onGrowth.accept(state.time);
    }
    return more;
  }

  /** Each flow's events per unit of time. */
  private double[] rates(double[] counts, double time) {
    double[] inputs = this.inputs == null ? compiled.kinetics().inputs(parameters) : this.inputs;
    this.inputs = inputs;
    inputs[compiled.kinetics().timeInput()] = time;
    for (int i = 0; i < model.size(); i++) {
      inputs[i] = counts[i] / scale;
    }
    double[] rates =
        workshop
            .sharedRates()
            .flatMap(shared -> shared.at(parameters, counts, time))
            .orElseGet(() -> compiled.rates().values(inputs));
    double sum = 0;
    for (int j = 0; j < rates.length; j++) {
      Flow flow = model.flows().get(j);
      double rate = flow.isBirth() || counts[flow.from()] > 0 ? rates[j] : 0;
      sum += scale * rate;
      if (!(rate >= 0 && Double.isFinite(sum))) {
        throw new ComputationException(
            InvalidRate.message(model, flow, rate < 0 ? rate : sum, time, inputs));
      }
      rates[j] = scale * rate;
    }
    return rates;
  }
}
