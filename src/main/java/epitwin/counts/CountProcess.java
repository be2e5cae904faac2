package epitwin.counts;

import static java.util.Objects.requireNonNull;

import epitwin.errors.ComputationException;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.numerics.Vectors;
import epitwin.storage.Archive;
import epitwin.text.Numbers;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model's counts, exact in continuous time.
 *
 * <p>Everyone in a compartment shares its hazards, so one clock for each flow is exact. The wait
 * for the next event is drawn once and kept, so the run is the same wherever it pauses.
 */
public final class CountProcess {
  /** An amount this near a whole number, as a share of it, is that number. */
  private static final double ROUNDING = 1e-12;

  /** Smaller populations are quick to simulate, and too random for a {@link GrowthCheck}. */
  private static final double LARGE_POPULATION = 1e6;

  private static final double GROWTH_BETWEEN_CHECKS = 3;

  private final CompiledModel compiled;
  private final Model model;
  private final double scale;
  private final LoopState state;
  private final History history;
  private final @Nullable Thinning thinning;
  private final Leaping leaping;
  private double[] inputs;
  private Model parameters;
  private GrowthCheck growthCheck = GrowthCheck.NONE;
  private double nextCheckedSize;

  /** A run from the given counts, with the parameters of {@code model}. */
  public CountProcess(
      CompiledModel compiled,
      Model model,
      double scale,
      long[] start,
      RunAddress address,
      @Nullable Coupling coupling) {
    this.compiled = compiled;
    this.model = model;
    parameters = model;
    this.scale = scale;
    history = new History(model, start);
    inputs = compiled.kinetics().inputs(model);
    state = new LoopState(start.length, address.stream(RunAddress.Purpose.EVENTS));
    for (int i = 0; i < start.length; i++) {
      state.counts[i] = (double) start[i];
      state.counts[start.length] += (double) start[i];
    }
    thinning =
        coupling == null && compiled.loop() != null
            ? null
            : new Thinning(compiled, scale, state, coupling);
    leaping = new Leaping(compiled, state, history, this::rates);
    nextCheckedSize =
        Math.max(LARGE_POPULATION, GROWTH_BETWEEN_CHECKS * state.counts[start.length]);
    setParameters(model, 0);
  }

  public void setGrowthCheck(GrowthCheck check) {
    growthCheck = check;
  }

  public long count(int compartment) {
    return (long) state.counts[compartment];
  }

  public History history() {
    return history;
  }

  /** Takes on other parameters at the time that the run has reached. */
  public void setParameters(Model parameters, double now) {
    useParameters(parameters);
    history.notePeak(now);
    // The wait has no memory, so it may start afresh.
    state.time = now;
    state.hazardLeft = state.exponential.sample();
    if (thinning != null) {
      thinning.restart(parameters);
    }
  }

  /**
   * An event's amount in individuals. A fraction is the chance of one more, so that many small
   * events add up.
   */
  public long individuals(double amount) {
    long nearest = new State(amount).individuals(scale)[0];
    double excess = amount * scale - (double) nearest;
    boolean whole = Math.abs(excess) <= ROUNDING * (double) nearest;
    return whole || state.random.nextDouble() >= Math.abs(excess)
        ? nearest
        : nearest + (long) Math.signum(excess);
  }

  /** Moves individuals for an event. {@link #setParameters} must follow before the run goes on. */
  public void move(Flow move, long count, double now) {
    LoopState.apply(move, (double) count, state.counts);
    history.jump(count * model.infected().stream().mapToInt(move::change).sum(), now);
  }

  /** Saves the run, or restores one that had the given parameters. */
  public void exchange(Archive archive, Model parameters) {
    archive.fixed("counts", state.counts);
    state.time = archive.value("time", state.time);
    state.hazardLeft = archive.value("hazard left", state.hazardLeft);
    archive.random("random", state.random);
    history.exchange(archive.part("history"));
    if (thinning != null) {
      thinning.exchange(archive.part("thinning"), parameters);
    }
    useParameters(parameters);
  }

  private void useParameters(Model parameters) {
    this.parameters = parameters;
    inputs = compiled.kinetics().inputs(parameters);
    state.coefficients = compiled.coefficients(parameters, scale, state.counts);
  }

  /**
   * Fires every event up to and at {@code time}, handing them to {@code listener} in batches.
   *
   * @throws ComputationException if a rate is negative or not finite
   */
  public void advanceTo(double time, Consumer<EventBatch> listener) {
    boolean more = true;
    while (more) {
      more = fireBatch(time, listener);
    }
  }

  /** Goes on to {@code time} by tau-leaping, with exact steps where counts are small. */
  public void leapTo(double time) {
    while (state.time < time) {
      if (!leaping.leap(time)) {
        if (thinning != null) {
          thinning.restart(parameters);
        }
        if (!fireBatch(time, batch -> {})) {
          // The kept wait is known to be long, so a leap must not start before it.
          state.time = time;
          state.hazardLeft = state.exponential.sample();
        }
      }
    }
  }

  /** Says whether more events may come before {@code until}. */
  private boolean fireBatch(double until, Consumer<EventBatch> listener) {
    EventBatch batch = state.batch;
    batch.size = 0;
    boolean more;
    if (thinning != null) {
      more = thinning.run(until);
    } else {
      more =
          requireNonNull(compiled.loop()).run(state, until)
              ? batch.size == EventBatch.CAPACITY
              : fireCarefully(until);
    }
    if (batch.size == EventBatch.CAPACITY
        && batch.times[0] == state.time
        && !model.hasOwnClocks()) {
      throw new ComputationException(
          "Events come too fast for time to pass at "
              + Numbers.brief(state.time)
              + ": the population or a rate explodes. Check the rates, or end earlier.");
    }
    if (batch.size > 0) {
      history.add(batch);
      listener.accept(batch);
    }
    if (state.counts[model.size()] > nextCheckedSize) {
      nextCheckedSize = GROWTH_BETWEEN_CHECKS * state.counts[model.size()];
      growthCheck.check(
          parameters,
          state.time,
          new State(Vectors.times(1 / scale, Arrays.copyOf(state.counts, model.size()))));
    }
    return more;
  }

  /** One event by the rates as written, where the generated loop met 0/0 or a fault. */
  private boolean fireCarefully(double until) {
    double[] sums = rates(state.counts);
    for (int j = 1; j < sums.length; j++) {
      sums[j] += sums[j - 1];
    }
    double total = sums[sums.length - 1];
    double next = state.time + state.hazardLeft / total;
    if (!(next <= until)) {
      return false;
    }
    double u = state.random.nextDouble() * total;
    int chosen = 0;
    while (u >= sums[chosen]) {
      chosen++;
    }
    LoopState.apply(model.flows().get(chosen), 1, state.counts);
    state.time = next;
    state.hazardLeft = state.exponential.sample();
    state.batch.flows[state.batch.size] = chosen;
    state.batch.times[state.batch.size++] = next;
    return true;
  }

  /** Each flow's events per unit of time. */
  private double[] rates(double[] counts) {
    for (int i = 0; i < model.size(); i++) {
      inputs[i] = counts[i] / scale;
    }
    double[] rates = compiled.rates().values(inputs);
    double sum = 0;
    for (int j = 0; j < rates.length; j++) {
      Flow flow = model.flows().get(j);
      double rate = flow.isBirth() || counts[flow.from()] > 0 ? rates[j] : 0;
      sum += scale * rate;
      if (!(rate >= 0 && Double.isFinite(sum))) {
        throw new ComputationException(
            model.badRate(flow, rate < 0 ? rate : sum, state.time, inputs));
      }
      rates[j] = scale * rate;
    }
    return rates;
  }
}
