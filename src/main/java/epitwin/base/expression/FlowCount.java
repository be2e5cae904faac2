package epitwin.base.expression;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How often a flow has fired, as a formula names it: {@code total(infection)} since the start, or
 * {@code new(infection)} since the last output time. To the parser each is a single name.
 */
public record FlowCount(boolean sinceLastOutput, String flow) {
  /** A flow's name may hold spaces, points and hyphens. */
  static final Pattern WRITTEN =
      Pattern.compile("(new|total)\\s*\\(\\s*((?:\\[[^\\[\\]]+\\]|[^()\\[\\]])*?)\\s*\\)");

  /** The count that a name stands for, if it is one. */
  public static Optional<FlowCount> of(String name) {
    Matcher parts = WRITTEN.matcher(name);
    return parts.matches()
        ? Optional.of(new FlowCount(parts.group(1).equals("new"), parts.group(2)))
        : Optional.empty();
  }
}
