package epitwin.base.errors;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The input cannot be used. The message lists every problem found, each with its place. */
public final class InputException extends RuntimeException {
  private final transient List<Problem> problems;

  public InputException(Location location, String message) {
    this(List.of(new Problem(location, message)));
  }

  InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public List<Problem> problems() {
    return problems;
  }
}
