package epitwin.simulation.counts;

import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** What an {@link EventLoop} reads and changes. Generated code uses these fields by name. */
final class LoopState {
  /** Each compartment's count, and last their sum. Whole numbers, which doubles hold exactly. */
  final double[] counts;

  /** The parts of the rates that no event changes. Replaced whole, so that copies can share it. */
  double[] coefficients = {};

  /** The time of the last event. */
  double time;

  /** The hazard that must build up from {@link #time} to the next event. */
  double hazardLeft;

  /** Working space, which runs on one thread may share. */
  final EventBatch batch;

  final RandomStream random = new RandomStream(RunAddress.Purpose.EVENTS);
  final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);

  LoopState(int compartments, EventBatch batch) {
    this.batch = batch;
    this.counts = new double[compartments + 1];
  }

  double population() {
    return counts[counts.length - 1];
  }

  /** The wait for the next event has no memory, so it may start afresh at any time reached. */
  void restartWait(double now) {
    time = now;
    hazardLeft = exponential.sample();
  }

  void copyFrom(LoopState other) {
    System.arraycopy(other.counts, 0, counts, 0, counts.length);
    coefficients = other.coefficients;
    time = other.time;
    hazardLeft = other.hazardLeft;
    random.copyFrom(other.random);
  }
}
