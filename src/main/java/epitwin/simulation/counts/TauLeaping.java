package epitwin.simulation.counts;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Tau-leaping by the estimated-midpoint rule of Gillespie (2001): each flow fires a Poisson number
 * of times, at its rate halfway through the leap.
 *
 * <p>In one leap, no compartment that a rate depends on is expected to gain or lose more than 1% of
 * its count, or a tenth of an individual if that is more, and time alone changes no rate by more
 * than 2%. A leap that would overdraw is drawn again at half the length. Where a leap would hold
 * few events, exact steps are cheaper and are taken.
 */
final class TauLeaping {
  /** Each flow's events per unit of time. */
  interface Rates {
    double[] at(double[] counts, double time);
  }

  private static final double TURNOVER = 0.01;
  private static final double LEAST_TURNOVER = 0.1;
  private static final double FEWEST_EVENTS = 30;

  /** The library's limit. Beyond it the normal approximation is off by less than 1e-5. */
  private static final double LARGEST_POISSON_MEAN = 1e9;

  private static final double LARGEST_EXACT_COUNT = 0x1p53;

  private final CompiledModel compiled;
  private final CountChange[] changes;
  private final LoopState state;
  private final HistoryRecorder history;
  private final Rates rates;
  private final double scale;
  private final boolean stratified;

  // Working space, since an ensemble takes millions of leaps.
  private final double[] firings;
  private final double[] counts;
  private final double[] gains;
  private final double[] losses;
  private final StateBounds bounds;

  /** By slot: whether a rate depends on it. */
  private final boolean[] isRead;

  private final List<BoundedRate> timedRates;

  TauLeaping(
      CompiledModel compiled, LoopState state, HistoryRecorder history, double scale, Rates rates) {
    this.scale = scale;
    stratified = compiled.kinetics().model().strata().count() > 1;
    firings = new double[compiled.changes().length];
    counts = new double[state.counts.length];
    gains = new double[counts.length];
    losses = new double[counts.length];
    bounds = new StateBounds(compiled, scale, state.counts);
    int[] inputs = compiled.sums().slotInputs();
    isRead = new boolean[state.counts.length];
    for (int slot = 0; slot < isRead.length; slot++) {
      isRead[slot] =
          compiled.dependents(inputs[slot]).length + compiled.sums().operandsReading(slot).length
              > 0;
    }
    timedRates =
        Arrays.stream(compiled.dependents(compiled.kinetics().timeInput()))
            .mapToObj(flow -> new BoundedRate(compiled.tapes().get(flow)))
            .toList();
    this.compiled = compiled;
    this.changes = compiled.changes();
    this.state = state;
    this.history = history;
    this.rates = rates;
  }

  /**
   * Takes one leap, no further than {@code until} and of at most so many events, unless exact steps
   * would serve better.
   */
  boolean leap(Model parameters, double until, long mostEvents) {
    bounds.setParameters(parameters);
    double[] now = rates.at(state.counts, state.time);
    double total = Arrays.stream(now).sum();
    // At half the limit on average, a leap all but never has to be drawn again for passing it.
    double affordable = (double) mostEvents / 2 / total;
    for (double tau = Math.min(Math.min(until - state.time, affordable), longest(now));
        tau * total >= FEWEST_EVENTS;
        tau /= 2) {
      if (!isSteady(tau)) {
        continue;
      }
      project(now, tau / 2);
      double[] halfway = meanRates(tau);
      double events = 0;
      for (int j = 0; j < firings.length; j++) {
        firings[j] = poisson(tau * halfway[j]);
        events += firings[j];
      }
      if (project(firings, 1) && events <= (double) mostEvents) {
        if (Vectors.largest(counts) > LARGEST_EXACT_COUNT) {
          throw new ComputationException(
              "The population passes "
                  + Numbers.brief(LARGEST_EXACT_COUNT)
                  + " individuals at time "
                  + Numbers.brief(state.time)
                  + ". Check the births, or end earlier.");
        }
        System.arraycopy(counts, 0, state.counts, 0, counts.length);
        state.time = tau == until - state.time ? until : state.time + tau;
        history.leap(firings, state.time);
        return true;
      }
    }
    return false;
  }

  /** The rates at the projected counts, averaged over a leap's time by Simpson's rule. */
  private double[] meanRates(double tau) {
    double[] middle = rates.at(counts, state.time + tau / 2);
    if (timedRates.isEmpty()) {
      return middle;
    }
    double[] ends =
        Vectors.plus(rates.at(counts, state.time), 1, rates.at(counts, state.time + tau));
    return Vectors.times(1.0 / 6, Vectors.plus(ends, 4, middle));
  }

  /** Whether time alone leaves every rate nearly as it is during a leap. */
  private boolean isSteady(double tau) {
    if (timedRates.isEmpty()) {
      return true;
    }
    Kinetics kinetics = compiled.kinetics();
    SharedSums sums = compiled.sums();
    for (int slot = 0; slot < sums.slotInputs().length; slot++) {
      double count = sums.count(slot, state.counts);
      bounds.noteChange(slot);
      bounds.setCountBounds(slot, count, count);
    }
    bounds.sums().evaluate(IntStream.range(0, sums.size()).toArray());
    IntStream.range(0, sums.size())
        .map(sums::input)
        .forEach(input -> bounds.fix(input, bounds.point()[input]));
    bounds.fix(kinetics.timeInput(), state.time);
    bounds.high[kinetics.timeInput()] = state.time + tau;
    return timedRates.stream()
        .allMatch(
            rate -> {
              rate.bound(bounds);
              return rate.most() - rate.least()
                  <= Math.max(2 * TURNOVER * rate.least(), LEAST_TURNOVER / (scale * tau));
            });
  }

  private double longest(double[] now) {
    int compartments = state.counts.length - 1;
    Arrays.fill(gains, 0);
    Arrays.fill(losses, 0);
    for (int j = 0; j < now.length; j++) {
      CountChange change = changes[j];
      (change.firstStep() > 0 ? gains : losses)[change.firstSlot()] += now[j];
      (change.secondStep() > 0 ? gains : losses)[change.secondSlot()] += now[j];
    }
    double tau = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= compartments; i++) {
      if (isRead[i]) {
        tau =
            Math.min(
                tau,
                Math.max(TURNOVER * state.counts[i], LEAST_TURNOVER)
                    / Math.max(gains[i], losses[i]));
      }
    }
    return tau;
  }

  /**
   * Finds the counts after a multiple of some firings, and says whether none had to be raised to 0.
   */
  private boolean project(double[] perFlow, double factor) {
    System.arraycopy(state.counts, 0, counts, 0, counts.length);
    for (int j = 0; j < perFlow.length; j++) {
      changes[j].apply(factor * perFlow[j], counts);
    }
    boolean covered = true;
    for (int slot = 0; slot < counts.length; slot++) {
      if (!(counts[slot] >= 0)) {
        counts[slot] = 0;
        covered = false;
      }
    }
    return covered;
  }

  private double poisson(double mean) {
    if (mean > LARGEST_POISSON_MEAN) {
      return Math.rint(
          mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(state.random).sample());
    }
    if (!(mean > 0)) {
      return 0;
    }
    // Saved work without strata must resume with the draws that it began with.
    return stratified
        ? Poisson.sample(mean, state.random)
        : PoissonSampler.of(state.random, mean).sample();
  }
}
