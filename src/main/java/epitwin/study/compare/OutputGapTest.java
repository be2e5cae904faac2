package epitwin.study.compare;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.OutputSeries;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.OutputFormulas;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.ensemble.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The runs' mean of each output against the ODE's, with the limits of the {@link GapTest}.
 *
 * @param widestRow the output time of the largest gap
 * @param isLinear whether the mean of the output is the output of the means, so that it adds no gap
 *     of its own
 */
public record OutputGapTest(
    String name,
    int series,
    List<Integer> significantRows,
    int widestRow,
    double widestGap,
    boolean isLinear) {
  static List<OutputGapTest> of(
      Scenario scenario, OutputSeries ode, Statistics runs, GapTest gaps, Kinetics kinetics) {
    OutputFormulas formulas = new OutputFormulas(scenario, kinetics);
    List<String> names = List.copyOf(scenario.outputs().keySet());
    return IntStream.range(0, names.size())
        .mapToObj(
            output -> {
              int series = scenario.model().variables().size() + output;
              int[] read = formulas.variablesRead(output);
              double[] gap = runs.overTime(row -> runs.mean(row, series) - ode.value(row, output));
              int widest =
                  Vectors.indexOfLargest(
                      Arrays.stream(gap)
                          .map(each -> Double.isNaN(each) ? 0 : Math.abs(each))
                          .toArray());
              double solverError = gaps.solverError(() -> ode.column(output));
              List<Integer> significant =
                  IntStream.range(1, gap.length)
                      .filter(
                          row -> {
                            Summary values = runs.series(row, series);
                            // Where only some runs have a value, their mean is of another quantity
                            // than the ODE's.
                            return values.runs() == runs.runs()
                                && Math.abs(gap[row]) - solverError
                                    > gaps.limit(
                                        values.sd(),
                                        clump(
                                            scenario,
                                            formulas,
                                            ode.rows().get(row),
                                            output,
                                            read,
                                            variable ->
                                                gaps.clump(new GapTest.Cell(row, variable))),
                                        ode.value(row, output));
                          })
                      .boxed()
                      .toList();
              return new OutputGapTest(
                  names.get(output),
                  series,
                  significant,
                  widest,
                  gap[widest],
                  formulas.isLinear(output));
            })
        .toList();
  }

  /** The most that the output moves when one of the counts that it reads gains its usual clump. */
  private static double clump(
      Scenario scenario,
      OutputFormulas formulas,
      OutputSeries.Row row,
      int output,
      int[] read,
      IntToDoubleFunction clumps) {
    Model model = scenario.model();
    int variables = model.width();
    return Arrays.stream(read)
        .mapToDouble(
            index -> {
              double[] moved = row.variables().toArray();
              moved[index] +=
                  clumps.applyAsDouble(index < variables ? index : index - model.countedFlows());
              return Math.abs(
                  formulas.values(row.parameters(), row.time(), moved)[output]
                      - row.values().get(output));
            })
        .max()
        .orElse(0);
  }

  public boolean differs() {
    return !significantRows.isEmpty();
  }
}
