package epitwin.equations.solvers;

import epitwin.base.numerics.Vectors;
import epitwin.model.Conditions;
import epitwin.model.State;
import epitwin.model.TriggerMemory;
import java.util.Optional;

/**
 * Finds where the ODE first makes a trigger's condition turn, by bisection within each of its
 * steps.
 */
final class TriggerLocator implements Conditions.Path {
  /** Over this share of the scenario's time, a straight line is as exact as the integrator. */
  private static final double STRAIGHT = 1e-10;

  private final VectorField field;
  private final Conditions conditions;
  private final TriggerMemory memory;
  private Conditions.Point last;

  /** Ends the solution at the turn. */
  private static final class Found extends RuntimeException {
    Found() {
      super(null, null, false, false);
    }
  }

  private TriggerLocator(
      VectorField field, Conditions conditions, TriggerMemory memory, Conditions.Point from) {
    this.field = field;
    this.conditions = conditions;
    this.memory = memory;
    this.last = from;
  }

  /** The first point up to {@code end} at which a condition is no longer as remembered. */
  static Optional<Conditions.Point> firstTurn(
      VectorField field,
      Conditions conditions,
      TriggerMemory memory,
      Conditions.Point from,
      double end) {
    TriggerLocator locator = new TriggerLocator(field, conditions, memory, from);
    try {
      Ode.follow(field, from, end, locator::search);
      return Optional.empty();
    } catch (Found e) {
      return Optional.of(locator.pastTie(locator.last, end));
    }
  }

  private void search(Conditions.Point reached) {
    Conditions.Point end =
        new Conditions.Point(reached.time(), Vectors.nonNegative(reached.variables()));
    Optional<Conditions.Point> turn = conditions.firstTurn(field.model(), memory, this, last, end);
    last = turn.orElse(end);
    if (turn.isPresent()) {
      throw new Found();
    }
    conditions.traces().note(end.variables());
  }

  /**
   * A tie makes I >= 100 true a hair before I is 100, where an event would find I - 100 negative.
   * So a solution that is crossing the threshold goes on until it has.
   */
  private Conditions.Point pastTie(Conditions.Point turn, double end) {
    double longest = Math.min(STRAIGHT * field.duration(), end - turn.time());
    for (double span = 0; span < longest; span = Math.max(2 * span, Math.ulp(end))) {
      Conditions.Point later = span == 0 ? turn : at(turn, turn.time() + span);
      if (conditions.confirms(field.model(), memory, turn, later)) {
        return later;
      }
    }
    return turn;
  }

  @Override
  public Conditions.Point at(Conditions.Point from, double time) {
    double span = time - from.time();
    return new Conditions.Point(
        time,
        span < STRAIGHT * field.duration()
            ? Vectors.nonNegative(ahead(from, span))
            : Ode.solve(field, new State(from.variables()), new double[] {from.time(), time})
                .last());
  }

  @Override
  public double[] ahead(Conditions.Point from, double span) {
    double[] rates = field.rates(from.time(), from.variables());
    return Vectors.plus(from.variables(), span, field.growth(rates));
  }
}
