package epitwin.study.run;

import epitwin.base.errors.Warnings;
import epitwin.equations.refined.Refinement;
import epitwin.model.Scenario;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.setup.Refinements;
import java.util.List;
import java.util.Optional;

/**
 * What the refined equations make of one start. All is empty where the plain ODE is already the
 * limit of a large population.
 *
 * @param absence a sentence on why there is no solution, if the scenario is not covered
 * @param failures a warning, if it is covered and the solver failed
 */
public record RefinedStart(
    Optional<RefinedSolution> solution, Optional<String> absence, List<String> failures) {
  private static final RefinedStart NONE =
      new RefinedStart(Optional.empty(), Optional.empty(), List.of());

  /** Solves at {@code times}, which include the output times. */
  public static RefinedStart of(Scenario scenario, int start, double[] times) {
    if (!scenario.needsIndividuals()) {
      return NONE;
    }
    Warnings failures = new Warnings();
    return failures
        .attempt(
            scenario.startLabel(start) + "The refined equations are left out.",
            () -> solve(scenario.withOnlyStart(start), times))
        .orElseGet(() -> new RefinedStart(Optional.empty(), Optional.empty(), failures.list()));
  }

  private static RefinedStart solve(Scenario scenario, double[] times) {
    Refinement refinement = Refinements.of(scenario);
    if (refinement instanceof Refinement.Equations equations) {
      Refinement.Solution solved = equations.solve(times);
      return new RefinedStart(
          Optional.of(
              new RefinedSolution(
                  equations.name(),
                  equations.approximations(),
                  solved.trajectory().at(scenario.time().times()),
                  solved.trajectory(),
                  solved.outputs())),
          Optional.empty(),
          List.of());
    }
    return refinement instanceof Refinement.Uncovered uncovered
        ? new RefinedStart(
            Optional.empty(),
            Optional.of("There are no refined equations, because " + uncovered.reason() + "."),
            List.of())
        : NONE;
  }

  /** Why there is no solution, or why it is only an approximation. */
  public Optional<String> note() {
    return absence
        .or(() -> failures.stream().findFirst())
        .or(() -> solution.flatMap(RefinedSolution::caveat));
  }
}
