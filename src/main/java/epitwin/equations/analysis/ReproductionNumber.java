package epitwin.equations.analysis;

import epitwin.base.errors.Warnings;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.List;
import java.util.OptionalDouble;

/** The basic reproduction number, or the reason why the model has none. */
public sealed interface ReproductionNumber {
  /** R0, and the disease-free state at which it was found. */
  record Defined(double value, State diseaseFree) implements ReproductionNumber {}

  /**
   * R0 over the common period of the rates and of some repeated events.
   *
   * @param countedEvents how many of the scenario's events it takes into account
   */
  record Periodic(double value, double period, int countedEvents) implements ReproductionNumber {
    /** What it is, and what it says of a few cases. */
    public String meaning() {
      return "It holds over the period of "
          + Numbers.brief(period)
          + " with which the "
          + (countedEvents > 0 ? "rates and events" : "rates")
          + " repeat. In the ODE, a few cases "
          + (Math.abs(value - 1) < 1e-7 ? "neither grow nor shrink" : value > 1 ? "grow" : "shrink")
          + " from one period to the next, once the population has settled without them.";
    }
  }

  /** No R0; the reason is a clause. */
  record Undefined(String reason) implements ReproductionNumber {}

  /** The same as {@link #of}, but undefined and with a warning if the computation fails. */
  static ReproductionNumber attempt(VectorField field, State start, Warnings warnings) {
    return warnings
        .attempt("R0 is left out.", () -> of(field, start))
        .orElse(new Undefined("its computation failed"));
  }

  /** The same for {@link #of(Scenario, VectorField)}. */
  static ReproductionNumber attempt(Scenario scenario, VectorField field, Warnings warnings) {
    return warnings
        .attempt("R0 is left out.", () -> of(scenario, field))
        .orElse(new Undefined("its computation failed"));
  }

  /**
   * R0 in the population of the first start, with whatever repeats in the scenario. Events that
   * lead to no disease-free cycle are left out, like those that do not repeat.
   *
   * @param field the scenario's equations with its tables held, and perhaps other parameters
   */
  static ReproductionNumber of(Scenario scenario, VectorField field) {
    State start = scenario.starts().get(0);
    if (field.model().infected().isEmpty()) {
      return of(field, start);
    }
    List<Event> events = Forcing.repeatedEvents(scenario, field.kinetics());
    if (!events.isEmpty() && Floquet.of(scenario, field, events) instanceof Periodic found) {
      return found;
    }
    return TimeDependence.isSteady(field) && !Forcing.hasPeriodicTables(scenario)
        ? of(field, start)
        : Floquet.of(scenario, field, List.of());
  }

  /** R0 of constant rates, in the population of {@code start}. */
  static ReproductionNumber of(VectorField field, State start) {
    if (field.model().infected().isEmpty()) {
      return new Undefined("the model lists no infected compartments");
    }
    if (!TimeDependence.isSteady(field)) {
      return new Undefined("the rates depend on time");
    }
    try {
      double[] diseaseFree = DiseaseFreeState.find(field, start);
      return new Defined(NextGeneration.r0(field, diseaseFree), new State(diseaseFree));
    } catch (UndefinedException e) {
      return new Undefined(e.reason() + inTheBeginning(field, start));
    }
  }

  /** Vaccination or growth may leave no state to judge at but the start. */
  private static String inTheBeginning(VectorField field, State start) {
    try {
      double first = NextGeneration.r0(field, DiseaseFreeState.cured(field.model(), start));
      return ". In the starting population one case would cause "
          + Numbers.brief(first)
          + " others, so cases "
          + (first > 1 ? "grow" : "do not grow")
          + " at first";
    } catch (UndefinedException e) {
      return "";
    }
  }

  /** How many of the scenario's events it takes into account. */
  default int countedEvents() {
    return 0;
  }

  default OptionalDouble number() {
    if (this instanceof Periodic periodic) {
      return OptionalDouble.of(periodic.value());
    }
    return this instanceof Defined defined
        ? OptionalDouble.of(defined.value())
        : OptionalDouble.empty();
  }

  /** "R0 = 3.5294", or "R0 is undefined". */
  default String headline() {
    return number().isPresent()
        ? "R0 = " + Numbers.brief(number().orElseThrow())
        : "R0 is undefined";
  }

  /** The headline with its reason, if there is one. */
  default String sentence() {
    if (this instanceof Periodic periodic) {
      return headline() + ". " + periodic.meaning();
    }
    return headline()
        + (this instanceof Undefined undefined ? ": " + undefined.reason() + "." : "");
  }
}
