package epitwin.equations.analysis;

import epitwin.base.errors.Warnings;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.List;
import java.util.Map;

/**
 * What the equations of a scenario imply.
 *
 * @param elasticities of R0, by parameter; one that does not exist is left out
 */
public record Analysis(
    ReproductionNumber r0, Equilibria equilibria, Map<String, Double> elasticities) {
  /** A part that fails is left out, with a warning. */
  public static Analysis of(VectorField field, List<State> starts, Warnings warnings) {
    ReproductionNumber r0 = ReproductionNumber.attempt(field, starts.get(0), warnings);
    return new Analysis(
        r0,
        Equilibria.attempt(field, starts, warnings),
        warnings
            .attempt(
                "The elasticities of R0 are left out.",
                () -> Elasticities.of(field, starts.get(0), r0))
            .orElse(Map.of()));
  }
}
