package epitwin.model;

import epitwin.base.expression.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a model was written before it was expanded over its strata. Solvers need none of this but the
 * totals; it serves to bind formulas, to write the scenario down and to present results.
 *
 * @param kinds the compartments as written. Each stands for one in every stratum, in a row.
 * @param countedFlows how many of the model's flows are variables. The moves come after those.
 * @param totals each kind of compartment and then each written flow, summed over the strata
 */
public record Stratification(
    Strata strata,
    List<String> kinds,
    Map<String, ParameterArray> arrays,
    List<FlowRule> flows,
    List<MoveRule> moves,
    int countedFlows,
    List<Total> totals) {
  /** A flow between kinds of compartment, with the labels that its two ends were given. */
  public record FlowRule(Flow flow, List<String> fromLabels, List<String> toLabels) {}

  /**
   * A move between strata that keeps the compartment.
   *
   * @param along the dimension in which it leads to the next label; empty if the rate is a matrix
   * @param who the kinds of compartment that move
   */
  public record MoveRule(String name, Optional<Dimension> along, Formula rate, List<String> who) {}

  /** The sum of the variables from one index up to another. */
  public record Total(String name, int from, int to) {}
}
