package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import java.util.List;

/**
 * The time that each individual stays before it takes a flow.
 *
 * @param arguments one for each of the kind's names
 */
public record Dwell(Kind kind, List<Formula> arguments) {
  /** The distribution of the time. */
  public enum Kind {
    FIXED,
    GAMMA,
    LOGNORMAL,
    WEIBULL;

    public List<String> argumentNames() {
      return this == FIXED ? List.of("mean") : List.of("mean", this == LOGNORMAL ? "sd" : "shape");
    }
  }

  public String text() {
    return Words.label(kind)
        + arguments.stream().map(Formula::text).collect(joining(", ", "(", ")"));
  }
}
