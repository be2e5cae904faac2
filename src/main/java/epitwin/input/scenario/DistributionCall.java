package epitwin.input.scenario;

import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A distribution as a user writes it, with arguments by position or by name: {@code gamma(5,
 * shape=3)}.
 */
record DistributionCall(Scalar text, Scalar name, List<Argument> given) {
  /** The label is empty for an argument that goes by its position. */
  record Argument(String label, Scalar value) {}

  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\((.*)\\)", Pattern.DOTALL);
  private static final Pattern NAMED = Pattern.compile("\\s*(\\w+)\\s*=(?!=)");

  /** Empty if the text does not have that form. */
  static Optional<DistributionCall> of(Scalar text) {
    Matcher call = CALL.matcher(text.text());
    if (!call.matches()) {
      return Optional.empty();
    }
    List<Argument> given = new ArrayList<>();
    for (int from = call.start(2); from <= call.end(2); ) {
      int to = nextComma(text.text(), from, call.end(2));
      Matcher named = NAMED.matcher(text.text()).region(from, to);
      boolean labelled = named.lookingAt();
      int start = labelled ? named.end() : from;
      given.add(
          new Argument(
              labelled ? named.group(1) : "",
              new Scalar(text.text().substring(start, to), text.location().shifted(start))));
      from = to + 1;
    }
    return Optional.of(
        new DistributionCall(text, new Scalar(call.group(1), text.location()), given));
  }

  private static int nextComma(String text, int from, int end) {
    int depth = 0;
    for (int i = from; i < end; i++) {
      depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : ")]".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
      if (depth == 0 && text.charAt(i) == ',') {
        return i;
      }
    }
    return end;
  }

  /** The arguments in the order of {@code names}, which are those that {@code kind} takes. */
  List<Formula> arguments(Enum<?> kind, List<String> names) {
    Map<String, Formula> byName = new HashMap<>();
    for (int k = 0; k < given.size(); k++) {
      Argument argument = given.get(k);
      byName.put(
          argument.label().isEmpty() ? names.get(Math.min(k, names.size() - 1)) : argument.label(),
          argument.value().formula());
    }
    if (given.size() != names.size() || !byName.keySet().containsAll(names)) {
      throw text.error(
          Words.label(kind) + " takes " + Words.list(names, "and") + ". Give each once.");
    }
    return names.stream().map(byName::get).toList();
  }
}
