package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Intervals;
import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Gillespie's direct method in the generated loop, and all that the loop leaves undone.
 *
 * <p>Rates that depend on time are bounded over a window of time, within which the loop runs on the
 * lower bounds. What lies between the bounds is one more candidate, which is thinned against the
 * true rates (Lewis and Shedler 1979). Windows are kept so short that each has only a few of those.
 */
final class DirectMethod implements ExactMethod {
  /** Opening a window costs about as much as this many doubtful candidates. */
  private static final double DOUBTS_WANTED = 2;

  /** So many show that the counts have outgrown the window. */
  private static final int MOST_DOUBTS = 16;

  private static final double SHORTEST_WINDOW = 1e-13;

  private final CompiledModel compiled;
  private final CompiledLoop loop;
  private final LoopState state;
  private final TauLeaping.Rates rates;
  private final double scale;
  private final int flows;
  private final @Nullable TimedParts timed;

  /** The parameters and the bounds of the window. Replaced whole, so that copies can share it. */
  private double[] inputs = {};

  private @Nullable Model parameters;
  private double windowEnd = Double.POSITIVE_INFINITY;
  private double window = 1;
  private long doubts;

  DirectMethod(CompiledModel compiled, LoopState state, double scale, TauLeaping.Rates rates) {
    this.compiled = compiled;
    this.state = state;
    this.scale = scale;
    this.rates = rates;
    loop = requireNonNull(compiled.loop());
    flows = loop.terms().flows();
    timed = loop.terms().timed().orElse(null);
  }

  @Override
  public void forgetTuning() {
    window = 1;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void restart(Model changed) {
    if (changed != parameters) {
      parameters = changed;
      inputs = loop.inputs(changed, scale);
    }
    if (timed == null) {
      state.coefficients = loop.coefficients(loop.withCounts(inputs, state.counts));
    } else {
      openWindow(timed);
    }
  }

  /** Up to this time the loop's coefficients hold. */
  double windowEnd() {
    return windowEnd;
  }

  @Override
  public boolean run(double until) {
    EventBatch batch = state.batch;
    double stop = Math.min(until, windowEnd);
    boolean more = loop.code().run(state, stop) ? batch.size == batch.limit : fireCarefully(stop);
    if (timed == null) {
      return more;
    }
    if (batch.size > 0 && batch.flows[batch.size - 1] == flows) {
      batch.size--;
      settleDoubt(timed);
      return true;
    }
    if (!more && windowEnd <= until) {
      state.restartWait(windowEnd);
      openWindow(timed);
      return true;
    }
    return more;
  }

  /** One candidate by the rates as written, where the generated loop met 0/0 or a fault. */
  private boolean fireCarefully(double until) {
    double[] exact = rates.at(state.counts, state.time);
    double[] sums = timed == null ? exact : candidates(timed, inputs, amounts());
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
    state.restartWait(next);
    fire(chosen);
    return true;
  }

  private void fire(int candidate) {
    if (candidate < flows) {
      compiled.changes()[candidate].apply(1, state.counts);
    }
    state.batch.add(candidate, state.time);
  }

  private void settleDoubt(TimedParts parts) {
    double[] exact = rates.at(state.counts, state.time);
    double[] candidates = candidates(parts, inputs, amounts());
    double rest = state.random.nextDouble() * candidates[flows];
    for (int j = 0; j < flows && rest >= 0; j++) {
      rest -= Math.max(0, exact[j] - candidates[j]);
      if (rest < 0) {
        fire(j);
      }
    }
    if (++doubts >= MOST_DOUBTS) {
      openWindow(parts);
    }
  }

  private double[] amounts() {
    return loop.amounts(loop.withCounts(inputs, state.counts));
  }

  /**
   * Each flow's sure rate, and then the rate of doubtful candidates, whatever the signs of the
   * parts.
   */
  private double[] candidates(TimedParts parts, double[] bounds, double[] amounts) {
    double[] least = new double[flows + 1];
    double[] most = new double[flows];
    for (int k = 0; k < amounts.length; k++) {
      Flow flow = compiled.kinetics().model().flows().get(parts.flowOf(k));
      if (amounts[k] != 0
          && !Double.isNaN(amounts[k])
          && (flow.isBirth() || state.counts[flow.from()] > 0)) {
        double low = bounds[parts.lowInput(k)] * amounts[k];
        double width = bounds[parts.lowInput(k) + 1] * amounts[k];
        least[parts.flowOf(k)] += low + Math.min(0, width);
        most[parts.flowOf(k)] += low + Math.max(0, width);
      }
    }
    for (int j = 0; j < flows; j++) {
      least[j] = Math.max(0, least[j]);
      least[flows] += Math.max(0, most[j] - least[j]);
    }
    return least;
  }

  /**
   * The longest window, up to twice the last or the time so far, in which few candidates are
   * doubtful.
   */
  private void openWindow(TimedParts parts) {
    double[] amounts = amounts();
    double shortest = SHORTEST_WINDOW * Math.max(1, state.time);
    window = Math.min(window, Math.max(1, state.time));
    double[] bounds = bounds(parts);
    double expected = candidates(parts, bounds, amounts)[flows] * window;
    while (!(expected <= 2 * DOUBTS_WANTED && Vectors.isFinite(bounds)) && window > shortest) {
      window /= 2;
      bounds = bounds(parts);
      expected = candidates(parts, bounds, amounts)[flows] * window;
    }
    if (!Double.isFinite(expected)) {
      Model model = compiled.kinetics().model();
      int flow = Vectors.indexOfLargest(rates.at(state.counts, state.time));
      throw new ComputationException(
          InvalidRate.message(
              model,
              model.flows().get(flow),
              Double.POSITIVE_INFINITY,
              state.time,
              Vectors.times(1 / scale, state.counts)));
    }
    inputs = bounds;
    windowEnd = state.time + window;
    window *= expected < DOUBTS_WANTED / 2 ? 2 : 1;
    doubts = 0;
    state.coefficients = loop.coefficients(inputs);
  }

  /** The inputs with the counts of now, and the factors' bounds from now to the window's end. */
  private double[] bounds(TimedParts parts) {
    double[] low = loop.withCounts(inputs, state.counts);
    double[] high = low.clone();
    low[compiled.kinetics().timeInput()] = state.time;
    high[compiled.kinetics().timeInput()] = state.time + window;
    for (int k = 0; k < loop.factors().size(); k++) {
      Intervals factor = loop.factors().get(k).newIntervals();
      loop.factors().get(k).bound(low, high, factor);
      low[parts.lowInput(k)] = factor.low();
      low[parts.lowInput(k) + 1] = factor.high() - factor.low();
    }
    return low;
  }

  @Override
  public void copyFrom(ExactMethod method) {
    DirectMethod other = (DirectMethod) method;
    inputs = other.inputs;
    parameters = other.parameters;
    windowEnd = other.windowEnd;
    window = other.window;
    doubts = other.doubts;
  }

  @Override
  public void save(Archive archive) {
    if (timed != null) {
      archive.putDoubles("window inputs", inputs);
      archive.putDoubles("window end", windowEnd);
      archive.putDoubles("window", window);
      archive.put("doubts", doubts);
    }
  }

  /**
   * For a run that has reached {@code now}. A run that another method saved has no window, and its
   * wait was for other bounds, so both start afresh.
   */
  @Override
  public void restore(Archive archive, Model saved, double now) {
    if (timed != null && archive.has("window")) {
      parameters = saved;
      inputs = loop.inputs(saved, scale);
      archive.fill("window inputs", inputs);
      windowEnd = archive.number("window end");
      window = archive.number("window");
      doubts = archive.whole("doubts");
      state.coefficients = loop.coefficients(inputs);
      return;
    }
    if (timed != null) {
      state.restartWait(now);
    }
    restart(saved);
  }
}
