package epitwin.model;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import java.util.Arrays;
import java.util.List;

/**
 * A scenario's outputs, ready to evaluate on the ODE or on any run. Safe to share between threads.
 */
public final class OutputFormulas {
  private final Kinetics kinetics;
  private final List<Term> terms;
  private final Tape tape;

  public OutputFormulas(Scenario scenario, Kinetics kinetics) {
    this.kinetics = kinetics;
    terms = scenario.outputs().values().stream().map(kinetics::term).toList();
    tape = new Tape(terms);
  }

  /**
   * Each output, or NaN where it has no finite value.
   *
   * @param variables the compartments, each flow's total, and its firings since the last output
   *     time
   */
  public double[] values(Model parameters, double time, double[] variables) {
    double[] values = tape.evaluate(kinetics.inputs(parameters, time, variables));
    Arrays.setAll(values, k -> Double.isFinite(values[k]) ? values[k] + 0.0 : Double.NaN);
    return values;
  }

  /** The indices among those {@code variables} that an output reads. */
  public int[] variablesRead(int output) {
    int n = kinetics.model().size();
    return new Tape(List.of(terms.get(output)))
        .inputs()
        .filter(input -> input < n || input > kinetics.solverInput())
        .map(input -> input < n ? input : n + input - kinetics.totalInput(0))
        .toArray();
  }

  /** Whether an output's mean over the runs is the output of their means. */
  public boolean isLinear(int output) {
    Term term = terms.get(output);
    return Term.switches(List.of(term)).stream().noneMatch(kinetics::readsState)
        && Term.inOrder(List.of(term)).stream()
            .filter(input -> input.isInput() && kinetics.readsState(input))
            .noneMatch(input -> kinetics.readsState(Derivatives.of(List.of(term), input).get(0)));
  }
}
