package epitwin.counts;

import static java.util.Objects.requireNonNull;

import epitwin.errors.ComputationException;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.storage.Archive;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model's counts, exact in continuous time.
 *
 * <p>Everyone in a compartment shares its hazards, so one clock for each flow is exact. The wait
 * for the next event is drawn once and kept, so the run is the same wherever it pauses.
 */
public final class CountProcess {
  private final CompiledModel compiled;
  private final Model model;
  private final double scale;
  private final LoopState state;
  private final History history;
  private final @Nullable Thinning thinning;
  private double[] inputs;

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
    setParameters(model, 0);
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
    // The wait has no memory, so it may start afresh.
    state.time = now;
    state.hazardLeft = state.exponential.sample();
    if (thinning != null) {
      thinning.restart(parameters);
    }
  }

  /** Moves individuals for an event. {@link #setParameters} must follow before the run goes on. */
  public void move(Flow move, long count, double now) {
    for (int i = 0; i < model.size(); i++) {
      state.counts[i] += (double) (count * move.change(i));
    }
    state.counts[model.size()] -= (double) (count * move.change(Flow.OUTSIDE));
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
    inputs = compiled.kinetics().inputs(parameters);
    state.coefficients = compiled.coefficients(parameters, scale, state.counts);
  }

  /**
   * Fires every event up to and at {@code time}, handing them to {@code listener} in batches.
   *
   * @throws ComputationException if a rate is negative or not finite
   */
  public void advanceTo(double time, Consumer<EventBatch> listener) {
    EventLoop loop = compiled.loop();
    EventBatch batch = state.batch;
    boolean more = true;
    while (more) {
      batch.size = 0;
      if (thinning != null) {
        more = thinning.run(time);
      } else {
        more =
            requireNonNull(loop).run(state, time)
                ? batch.size == EventBatch.CAPACITY
                : fireCarefully(time);
      }
      if (batch.size > 0) {
        history.add(batch);
        listener.accept(batch);
      }
    }
  }

  /** One event by the rates as written, where the generated loop met 0/0 or a fault. */
  private boolean fireCarefully(double until) {
    double[] sums = cumulativeRates();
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
    Flow flow = model.flows().get(chosen);
    for (int i = 0; i < model.size(); i++) {
      state.counts[i] += flow.change(i);
    }
    state.counts[model.size()] -= flow.change(Flow.OUTSIDE);
    state.time = next;
    state.hazardLeft = state.exponential.sample();
    state.batch.flows[state.batch.size] = chosen;
    state.batch.times[state.batch.size++] = next;
    return true;
  }

  private double[] cumulativeRates() {
    for (int i = 0; i < model.size(); i++) {
      inputs[i] = state.counts[i] / scale;
    }
    double[] rates = compiled.rates().values(inputs);
    double sum = 0;
    for (int j = 0; j < rates.length; j++) {
      Flow flow = model.flows().get(j);
      double rate = flow.isBirth() || state.counts[flow.from()] > 0 ? rates[j] : 0;
      sum += scale * rate;
      if (!(rate >= 0 && Double.isFinite(sum))) {
        throw new ComputationException(
            model.badRate(flow, rate < 0 ? rate : sum, state.time, inputs));
      }
      rates[j] = sum;
    }
    return rates;
  }
}
