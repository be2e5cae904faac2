package epitwin.analysis;

import epitwin.meanfield.VectorField;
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
  public static Analysis of(VectorField field, List<State> starts) {
    ReproductionNumber r0 = ReproductionNumber.of(field, starts.get(0));
    return new Analysis(
        r0, Equilibria.find(field, starts), Elasticities.of(field, starts.get(0), r0));
  }
}
