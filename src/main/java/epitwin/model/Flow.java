package epitwin.model;

import epitwin.expression.Formula;

/**
 * One kind of event, which moves one individual.
 *
 * @param from the index of the compartment left, or {@link #OUTSIDE} for a birth
 * @param to the index of the compartment entered, or {@link #OUTSIDE} for a death
 * @param rate the total rate, in the model's units per unit of time
 */
public record Flow(String name, int from, int to, Formula rate) {
  public static final int OUTSIDE = -1;

  public boolean isBirth() {
    return from == OUTSIDE;
  }

  public boolean isDeath() {
    return to == OUTSIDE;
  }

  /** What one firing does to a compartment: -1, 0 or 1. */
  public int change(int compartment) {
    return (to == compartment ? 1 : 0) - (from == compartment ? 1 : 0);
  }
}
