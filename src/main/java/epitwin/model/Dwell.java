package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The time that each individual stays before it takes a flow.
 *
 * @param arguments one for each of the kind's names
 * @param chance for one of a compartment's {@code with} exits, the chance that it is drawn on entry
 */
public record Dwell(Kind kind, List<Formula> arguments, Optional<Formula> chance) {
  /** The distribution of the time. */
  public enum Kind {
    FIXED,
    EXPONENTIAL,
    GAMMA,
    LOGNORMAL,
    WEIBULL;

    public List<String> argumentNames() {
      return this == FIXED || this == EXPONENTIAL
          ? List.of("mean")
          : List.of("mean", this == LOGNORMAL ? "sd" : "shape");
    }
  }

  public Formula mean() {
    return arguments.get(0);
  }

  /** The arguments, and then any chance. */
  public List<Formula> formulas() {
    return Stream.concat(arguments.stream(), chance.stream()).toList();
  }

  /** The same, read for a stratum. */
  public Dwell in(Formula.Binding stratum) {
    return new Dwell(
        kind,
        arguments.stream().map(argument -> argument.in(stratum)).toList(),
        chance.map(given -> given.in(stratum)));
  }

  /** The distribution as it is written, without the chance. */
  public String text() {
    return Words.label(kind)
        + arguments.stream().map(Formula::text).collect(joining(", ", "(", ")"));
  }
}
