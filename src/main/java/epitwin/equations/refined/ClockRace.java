package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The clocks of one compartment, in the order of their flows, and the one whose win is followed.
 */
record ClockRace(List<Clock> clocks, int winner) {
  Clock own() {
    return clocks.get(winner);
  }

  /**
   * The chance that the winner's clock is set at all, and that no other has rung by an age. A tie
   * goes to the first.
   */
  double unbeaten(double age) {
    double product = own().chance().orElse(1);
    double drawn = 0;
    boolean anyDrawn = false;
    for (int k = 0; k < clocks.size(); k++) {
      Clock rival = clocks.get(k);
      if (k != winner && (rival.chance().isEmpty() || own().chance().isEmpty())) {
        double survival = rival.survival(k > winner && rival.isFixed() ? Math.nextDown(age) : age);
        anyDrawn |= rival.chance().isPresent();
        drawn += rival.chance().orElse(0) * survival;
        product *= rival.chance().isPresent() ? 1 : survival;
      }
    }
    return Math.max(0, product * (anyDrawn ? drawn : 1));
  }

  /** The chance that a clock that is not fixed wins between two ages that lie close together. */
  double winsBetween(double from, double to) {
    double[] ages =
        IntStream.range(0, Chebyshev.NODES)
            .mapToDouble(k -> from + (to - from) * Chebyshev.gaussPoint(k))
            .toArray();
    double rings = own().survival(from) - own().survival(to);
    if (clocks.size() == 1) {
      return rings * unbeaten(from);
    }
    // Only the rivals' mean survival is found by quadrature, so a density that is infinite at 0
    // loses no mass.
    double[] logs = Arrays.stream(ages).map(own()::logDensity).toArray();
    double highest = logs[Vectors.indexOfLargest(logs)];
    double weights = 0;
    double sum = 0;
    for (int k = 0; k < ages.length; k++) {
      double weight = Chebyshev.gaussWeight(k) * StrictMath.exp(logs[k] - highest);
      weights += weight;
      sum += weight * unbeaten(ages[k]);
    }
    return weights > 0 ? rings * sum / weights : 0;
  }
}
