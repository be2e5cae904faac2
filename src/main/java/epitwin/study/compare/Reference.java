package epitwin.study.compare;

import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.Trajectory;
import java.util.Optional;

/**
 * A solution that the runs are held against, at the output times.
 *
 * @param fates how the runs ended, against this solution
 * @param refined absent for the plain ODE
 */
public record Reference(
    Trajectory path, OutputSeries outputs, RunOutcomes fates, Optional<RefinedSolution> refined) {
  public static Reference ofOde(Trajectory path, OutputSeries outputs, RunOutcomes fates) {
    return new Reference(path, outputs, fates, Optional.empty());
  }

  public static Reference of(RefinedSolution refined, RunOutcomes fates) {
    return new Reference(refined.path(), refined.outputs(), fates, Optional.of(refined));
  }

  /** For a sentence: "the ODE" or "the pair equations". */
  String name() {
    return refined.map(RefinedSolution::name).orElse("the ODE");
  }

  /** Whether these equations are the limit of a large population, as far as is known. */
  boolean isExact() {
    return refined.map(solution -> solution.approximations().isEmpty()).orElse(true);
  }
}
