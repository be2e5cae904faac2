package epitwin.counts;

import epitwin.model.Flow;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** What an {@link EventLoop} reads and changes. Generated code uses these fields by name. */
final class LoopState {
  /** Each compartment's count, and last their sum. Whole numbers, which doubles hold exactly. */
  final double[] counts;

  /** The parts of the rates that no event changes. */
  double[] coefficients = {};

  /** The time of the last event. */
  double time;

  /** The hazard that must build up from {@link #time} to the next event. */
  double hazardLeft;

  final EventBatch batch = new EventBatch();
  XoShiRo256PlusPlus random;
  ZigguratSampler.Exponential exponential;

  /** Changes counts as a flow does when it fires so many times. */
  static void apply(Flow flow, double firings, double[] counts) {
    int sum = counts.length - 1;
    counts[flow.isBirth() ? sum : flow.from()] += flow.isBirth() ? firings : -firings;
    counts[flow.isDeath() ? sum : flow.to()] += flow.isDeath() ? -firings : firings;
  }

  LoopState(int compartments, XoShiRo256PlusPlus random) {
    this.counts = new double[compartments + 1];
    this.random = random;
    this.exponential = ZigguratSampler.Exponential.of(random);
  }
}
