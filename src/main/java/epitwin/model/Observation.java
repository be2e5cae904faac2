package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import java.util.List;

/**
 * How one column of the data arises from the model. Its formulas see individuals, whatever the
 * scale.
 *
 * @param arguments one for each of the kind's names
 */
public record Observation(String column, Kind kind, List<Formula> arguments) {
  /** The distribution of what is observed. */
  public enum Kind {
    POISSON,
    NEGBIN,
    BINOMIAL,
    NORMAL,
    EXACT;

    public List<String> argumentNames() {
      return switch (this) {
        case POISSON -> List.of("mean");
        case NEGBIN -> List.of("mean", "size");
        case BINOMIAL -> List.of("n", "p");
        case NORMAL -> List.of("mean", "sd");
        case EXACT -> List.of("value");
      };
    }
  }

  public String text() {
    return Words.label(kind)
        + arguments.stream().map(Formula::text).collect(joining(", ", "(", ")"));
  }

  /** Whether it reads {@code new(...)}, and so depends on where the count began. */
  public boolean countsNew() {
    return arguments.stream()
        .flatMap(formula -> formula.tree().names().stream())
        .flatMap(name -> FlowCount.of(name.name()).stream())
        .anyMatch(FlowCount::sinceLastOutput);
  }
}
