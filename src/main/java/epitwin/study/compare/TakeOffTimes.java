package epitwin.study.compare;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Model;
import epitwin.simulation.ensemble.Statistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * When runs pass the number of infections that the ODE has at half its peak.
 *
 * @param sd of that time, among the runs that get there
 * @param smearing the largest change in the ODE's prevalence from shifting it by those times
 */
public record TakeOffTimes(double sd, double smearing) {
  /** The spread must be this share of the time that the cases take to grow e-fold. */
  private static final double NOTICEABLE = 0.3;

  private static final int MOST_ROWS = 400;

  /** Empty unless the ODE takes off and the runs do so at noticeably different times. */
  static Optional<TakeOffTimes> of(Model model, Trajectory ode, Statistics runs) {
    double[] cases = ode.map(model::prevalence);
    double peak = Vectors.largest(cases);
    int half =
        IntStream.range(0, cases.length)
            .filter(row -> cases[row] >= peak / 2)
            .findFirst()
            .orElse(0);
    Optional<Integer> marker =
        IntStream.range(0, model.flows().size())
            .filter(j -> model.isInfection(model.flows().get(j)))
            .mapToObj(j -> model.size() + j)
            .max(Comparator.comparingDouble(variable -> ode.value(half, variable)));
    if (half == 0 || marker.isEmpty()) {
      return Optional.empty();
    }
    double[] passed =
        runs.overTime(
            row -> 1 - runs.at(row, marker.get()).shareBelow(ode.value(half, marker.get())));
    double[] weights =
        IntStream.range(0, passed.length)
            .mapToDouble(row -> passed[row] - (row == 0 ? 0 : passed[row - 1]))
            .toArray();
    double share = passed[passed.length - 1];
    double mean = Vectors.dot(weights, ode.times()) / share;
    double step = ode.time(1);
    // Sheppard's correction takes out the spread that the output step itself makes.
    double sd =
        Math.sqrt(
            Vectors.dot(
                        weights,
                        Arrays.stream(ode.times())
                            .map(time -> (time - mean) * (time - mean))
                            .toArray())
                    / share
                - step * step / 12);
    if (!(sd * StrictMath.log(cases[half] / cases[half - 1]) / step > NOTICEABLE
        && sd > step / 2)) {
      return Optional.empty();
    }
    double smearing =
        IntStream.iterate(0, row -> row < cases.length, row -> row + 1 + cases.length / MOST_ROWS)
            .mapToDouble(
                row ->
                    Math.abs(
                        IntStream.range(0, cases.length)
                            .mapToDouble(
                                k ->
                                    weights[k]
                                        * (cases[
                                                Math.max(
                                                    0, Math.min(cases.length - 1, row - k + half))]
                                            - cases[row]))
                            .sum()))
            .max()
            .orElseThrow();
    return Optional.of(new TakeOffTimes(sd, smearing));
  }
}
