package epitwin.study.compare;

import epitwin.simulation.ensemble.Statistics;

/**
 * Each variable's variance over its mean, as the runs show it. It stands in for the linear noise
 * approximation, which knows neither networks nor own clocks.
 *
 * <p>As cases dwindle, the ratio settles at the size of the clumps in which they survive. So where
 * the runs hold too few to measure it, the last ratio that they did measure still serves.
 */
final class Dispersion {
  /** All the runs together must hold this many clumps for their ratio to be trusted. */
  private static final double FEWEST_CLUMPS = 30;

  private final double[][] ratios;

  Dispersion(Statistics runs, int variables, double scale) {
    ratios = new double[variables][runs.rows()];
    for (int variable = 0; variable < variables; variable++) {
      double measured = 1 / scale;
      for (int row = 0; row < runs.rows(); row++) {
        double mean = runs.mean(row, variable);
        double sd = runs.runs() > 1 ? runs.sd(row, variable) : 0;
        double own = mean > 0 ? sd * sd / mean : 0;
        double clump = Math.max(own, 1 / scale);
        if (mean * runs.runs() >= FEWEST_CLUMPS * clump) {
          measured = clump;
          ratios[variable][row] = own;
        } else {
          ratios[variable][row] = Math.max(own, measured);
        }
      }
    }
  }

  /** The standard deviation that the runs would have in a cell if this were their true mean. */
  double sd(GapTest.Cell cell, double expected) {
    return Math.sqrt(ratios[cell.variable()][cell.row()] * Math.max(0, expected));
  }
}
