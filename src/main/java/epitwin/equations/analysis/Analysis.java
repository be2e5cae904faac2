package epitwin.equations.analysis;

import epitwin.base.errors.Warnings;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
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
  /**
   * With the values of time 0, but for what R0 finds to repeat. A part that fails is left out, with
   * a warning.
   */
  public static Analysis of(Scenario scenario, Warnings warnings) {
    Scenario frozen = scenario.frozen();
    VectorField field = VectorField.of(frozen);
    List<State> starts = scenario.starts();
    ReproductionNumber r0 = ReproductionNumber.attempt(scenario, field, warnings);
    Equilibria found = Equilibria.attempt(field, starts, warnings);
    // Without a search nothing says whether a total is conserved, so each start gets its own R0.
    boolean byStart = r0 instanceof ReproductionNumber.Periodic && !found.searched();
    return new Analysis(
        r0,
        byStart ? new Equilibria(found.list(), found.notes(), true, false) : found,
        warnings
            .attempt(
                "The elasticities of R0 are left out.", () -> Elasticities.of(scenario, field, r0))
            .orElse(Map.of()));
  }
}
