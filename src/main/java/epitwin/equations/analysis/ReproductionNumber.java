package epitwin.equations.analysis;

import epitwin.base.errors.Warnings;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.OptionalDouble;

/** The basic reproduction number, or the reason why the model has none. */
public sealed interface ReproductionNumber {
  /** R0, and the disease-free state at which it was found. */
  record Defined(double value, State diseaseFree) implements ReproductionNumber {}

  /** No R0; the reason is a clause. */
  record Undefined(String reason) implements ReproductionNumber {}

  /** The same as {@link #of}, but undefined and with a warning if the computation fails. */
  static ReproductionNumber attempt(VectorField field, State start, Warnings warnings) {
    return warnings
        .attempt("R0 is left out.", () -> of(field, start))
        .orElse(new Undefined("its computation failed"));
  }

  /** R0 in the population of {@code start}. */
  static ReproductionNumber of(VectorField field, State start) {
    if (field.model().infected().isEmpty()) {
      return new Undefined("the model lists no infected compartments");
    }
    if (field.kinetics().dependsOnTime()) {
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

  default OptionalDouble number() {
    return this instanceof Defined defined
        ? OptionalDouble.of(defined.value())
        : OptionalDouble.empty();
  }

  /** "R0 = 3.5294", or "R0 is undefined". */
  default String headline() {
    return this instanceof Defined defined
        ? "R0 = " + Numbers.brief(defined.value())
        : "R0 is undefined";
  }

  /** The headline with its reason, if there is one. */
  default String sentence() {
    return headline()
        + (this instanceof Undefined undefined ? ": " + undefined.reason() + "." : "");
  }
}
