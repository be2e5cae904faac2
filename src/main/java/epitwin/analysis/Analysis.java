package epitwin.analysis;

import epitwin.meanfield.VectorField;
import epitwin.model.State;
import java.util.List;

/** What the equations of a scenario imply. */
public record Analysis(ReproductionNumber r0, Equilibria equilibria) {
  public static Analysis of(VectorField field, List<State> starts) {
    return new Analysis(
        ReproductionNumber.of(field, starts.get(0)), Equilibria.find(field, starts));
  }
}
