package epitwin.study.run;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Model;
import java.util.List;

/** How the epidemic goes in each group of strata, along the ODE. */
public final class StrataCourse {
  private StrataCourse() {}

  /**
   * The share of each group that is infected, or in the first compartment if none is infected.
   *
   * @return for each group, the share in the middle of each of so many equal spans of time
   */
  public static double[][] shares(
      Model model, Trajectory curve, List<StrataGroup> groups, int spans) {
    double[][] shares = new double[groups.size()][spans];
    double end = curve.time(curve.size() - 1);
    for (int span = 0, row = 0; span < spans; span++) {
      double middle = end * (span + 0.5) / spans;
      while (row + 1 < curve.size() && curve.time(row + 1) - middle < middle - curve.time(row)) {
        row++;
      }
      double[] state = curve.row(row);
      double[] people = StrataGroup.totals(model, state, i -> true);
      double[] shown =
          StrataGroup.totals(
              model,
              state,
              model.infected().isEmpty() ? i -> model.kindOf(i) == 0 : model::isInfected);
      for (int g = 0; g < shares.length; g++) {
        shares[g][span] = groups.get(g).sum(shown) / groups.get(g).sum(people);
      }
    }
    return shares;
  }
}
