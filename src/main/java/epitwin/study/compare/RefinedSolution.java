package epitwin.study.compare;

import epitwin.base.text.Words;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.Trajectory;
import java.util.List;
import java.util.Optional;

/**
 * One start by the equations that know the network or the own clocks.
 *
 * @param name for a sentence, such as "the pair equations"
 * @param approximations a clause for each reason why they are not exact in a large population
 * @param path at the output times
 * @param curve the same solution at times close enough to draw
 */
public record RefinedSolution(
    String name,
    List<String> approximations,
    Trajectory path,
    Trajectory curve,
    OutputSeries outputs) {
  /** For a legend or a table: "pair equations". */
  public String label() {
    return name.startsWith("the ") ? name.substring("the ".length()) : name;
  }

  /** The value of a variable, or of an output after them, at each output time. */
  public double[] series(int index) {
    int variables = path.last().length;
    return index < variables ? path.column(index) : outputs.column(index - variables);
  }

  /** A sentence on why they are only an approximation; empty if they are exact in the limit. */
  public Optional<String> caveat() {
    return caveat(name, approximations);
  }

  static Optional<String> caveat(String name, List<String> approximations) {
    return approximations.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.capitalised(name)
                + " are only an approximation here, "
                + Words.list(approximations.stream().map("because "::concat).toList(), "and")
                + ".");
  }
}
