package epitwin.equations.analysis;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Positive states spread over many orders of magnitude, the same ones every time. */
final class ProbeStates {
  private final SplitMix64 random = new SplitMix64(1L);
  private final int compartments;

  ProbeStates(int compartments) {
    this.compartments = compartments;
  }

  /** A state whose entries lie between the bounds, uniformly on a log scale. */
  double[] next(double low, double high) {
    double[] state = new double[compartments];
    Arrays.setAll(state, i -> low * StrictMath.pow(high / low, random.nextDouble()));
    return state;
  }
}
