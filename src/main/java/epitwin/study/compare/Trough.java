package epitwin.study.compare;

import epitwin.base.text.Numbers;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.Optional;

/**
 * A stretch in which the ODE has less than one case, and after which it has cases again. Agents
 * cannot follow it there, since they keep no fraction of a case.
 *
 * @param from the first time at which there is less than one
 * @param to the first time at which there is one again
 * @param fewest the fewest cases on the way, in individuals
 */
public record Trough(double from, double to, double fewest) {
  /** The first trough of a finely sampled solution. A stretch with no cases at all is none. */
  public static Optional<Trough> first(Scenario scenario, Trajectory curve) {
    Model model = scenario.model();
    double[] cases = curve.map(row -> model.prevalence(row) * scenario.scale());
    int row = 0;
    while (row < cases.length && cases[row] < 1) {
      row++;
    }
    int from = row;
    for (; row < cases.length; row++) {
      if (cases[row] < 1) {
        continue;
      }
      double fewest = Arrays.stream(cases, Math.min(from + 1, row), row).min().orElse(0);
      if (fewest > 0) {
        return Optional.of(new Trough(curve.time(from + 1), curve.time(row), fewest));
      }
      from = row;
    }
    return Optional.empty();
  }

  /** For a trough in the solution of the named equations, such as "the ODE". */
  public String sentence(String equations) {
    return "In "
        + equations
        + " the cases fall below one individual at about time "
        + Numbers.rounded(from, 3)
        + ", sink to about "
        + Numbers.rounded(fewest, 2)
        + " of an individual, and are back above one by time "
        + Numbers.rounded(to, 3)
        + ". This is where agents and equations part: a run that loses its last case stays free of"
        + " the disease unless a case comes from outside.";
  }
}
