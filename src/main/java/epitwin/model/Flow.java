package epitwin.model;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One kind of event, which moves one individual.
 *
 * @param from the index of the compartment left, or {@link #OUTSIDE} for a birth
 * @param to the index of the compartment entered, or {@link #OUTSIDE} for a death
 * @param rate the total rate, in the model's units per unit of time
 * @param dwell each individual's own clock, if it has one; the rate is then the source over the
 *     mean, or as {@link DrawnExits} gives it
 */
public record Flow(String name, int from, int to, Formula rate, @Nullable Dwell dwell) {
  public static final int OUTSIDE = -1;

  private static final Formula NO_RATE = Formula.parse("0", Location.of("events"));

  /** The move that one of a scenario's events makes. */
  public static Flow ofEvent(int from, int to) {
    return new Flow("(event)", from, to, NO_RATE, null);
  }

  /** What follows the arrow in a model file. */
  public String timing() {
    return dwell == null
        ? "@ " + rate.text()
        : "after " + dwell.text() + chance().map(chance -> " with " + chance.text()).orElse("");
  }

  /** The chance that this exit is the one drawn on entering its source, if it is drawn at all. */
  public Optional<Formula> chance() {
    return dwell == null ? Optional.empty() : dwell.chance();
  }

  /** The formulas that were written for it. */
  public List<Formula> formulas() {
    return dwell == null ? List.of(rate) : dwell.formulas();
  }

  /** The name that it was written under, without a stratum's labels. */
  public String family() {
    return name.indexOf('[') < 0 ? name : name.substring(0, name.indexOf('['));
  }

  public Flow endingIn(int other) {
    return new Flow(name, from, other, rate, dwell);
  }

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
