package epitwin.equations.refined;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.OutputFormulas;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a large population of one start's agents follows, where that is not the plain ODE. */
public sealed interface Refinement {
  /** The plain ODE is that limit already. */
  record None() implements Refinement {}

  /** No equations are known; the reason is a clause. */
  record Uncovered(String reason) implements Refinement {}

  /**
   * A solution at the times that were asked for, and the outputs at the scenario's output times.
   */
  record Solution(Trajectory trajectory, OutputSeries outputs) {}

  /** Equations that know the network or the own clocks. Safe to share between threads. */
  final class Equations implements Refinement {
    private final String name;
    private final List<String> approximations;
    private final Scenario scenario;
    private final VectorField field;
    private final Supplier<LinkedSystem> system;

    Equations(
        String name,
        List<String> approximations,
        Scenario scenario,
        VectorField field,
        Supplier<LinkedSystem> system) {
      this.name = name;
      this.approximations = List.copyOf(approximations);
      this.scenario = scenario;
      this.field = field;
      this.system = system;
    }

    /** Such as "the pair equations". */
    public String name() {
      return name;
    }

    /** A clause for each reason why they are not the exact limit. */
    public List<String> approximations() {
      return approximations;
    }

    /**
     * At rising times from 0.
     *
     * @throws ComputationException if the solution cannot be followed
     */
    public Solution solve(double[] times) {
      return solve(times, RefinedSolver.Accuracy.USUAL);
    }

    /** The same without the outputs, and so no further than the last of the times. */
    public Trajectory trajectory(double[] times) {
      return RefinedSolver.solve(
          scenario, system.get(), field, times, RefinedSolver.Accuracy.USUAL);
    }

    Solution solve(double[] times, RefinedSolver.Accuracy accuracy) {
      double[] outputTimes = scenario.outputs().isEmpty() ? new double[0] : scenario.time().times();
      Trajectory all =
          RefinedSolver.solve(
              scenario,
              system.get(),
              field,
              TimeGrid.merged(Arrays.stream(times), Arrays.stream(outputTimes)),
              accuracy);
      return new Solution(all.at(times), outputs(all.at(outputTimes)));
    }

    private OutputSeries outputs(Trajectory solution) {
      Model model = scenario.model();
      OutputFormulas formulas = new OutputFormulas(scenario, field.kinetics());
      return new OutputSeries(
          IntStream.range(0, solution.size())
              .mapToObj(
                  row -> {
                    double[] now = Arrays.copyOf(solution.row(row), model.width());
                    double[] change =
                        Vectors.nonNegative(
                            Vectors.plus(now, -1, solution.row(Math.max(0, row - 1))));
                    double[] variables =
                        Vectors.concatenate(
                            now, Arrays.copyOfRange(change, model.size(), model.width()));
                    Model parameters = solution.field(row).model();
                    return new OutputSeries.Row(
                        solution.time(row),
                        parameters,
                        new State(variables),
                        new State(formulas.values(parameters, solution.time(row), variables)));
                  })
              .toList());
    }
  }

  /** For a scenario with one start, in which everyone mixes. */
  static Refinement ofClocks(Scenario scenario) {
    return scenario.model().hasOwnClocks()
        ? new Equations(
            "the renewal equations",
            List.of(),
            scenario,
            VectorField.of(scenario),
            () -> new MixedSystem(scenario.model(), scenario.starts().get(0)))
        : new None();
  }

  /** For a scenario with one start on a network. */
  static Refinement ofNetwork(Scenario scenario, NetworkSummary network) {
    return PairCoverage.refinement(scenario, network);
  }
}
