package epitwin.equations.solvers;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Timeline;
import java.util.Arrays;

/** The state of a deterministic solution, as events see it. */
public final class EquationState implements Timeline.Target {
  private VectorField field;
  private double[] variables;

  /** From the compartments, which may have the flows' totals after them. */
  public EquationState(VectorField field, double[] variables) {
    this.field = field;
    this.variables = Arrays.copyOf(variables, field.model().width());
  }

  VectorField field() {
    return field;
  }

  void setVariables(double[] others) {
    variables = others.clone();
  }

  @Override
  public Model model() {
    return field.model();
  }

  @Override
  public void setModel(Model changed) {
    field = field.withModel(changed);
  }

  @Override
  public double[] variables() {
    return variables.clone();
  }

  @Override
  public void move(int from, int to, double amount) {
    if (from != Flow.OUTSIDE) {
      variables[from] -= amount;
    }
    if (to != Flow.OUTSIDE) {
      variables[to] += amount;
    }
  }

  @Override
  public void moveEach(int from, int to, double chance) {
    move(from, to, chance * variables[from]);
  }

  /** Exact, where taking a surplus away would round a small amount to 0. */
  @Override
  public void setAmount(int compartment, double amount) {
    variables[compartment] = amount;
  }
}
