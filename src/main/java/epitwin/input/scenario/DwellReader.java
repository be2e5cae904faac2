package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Dwell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows {@code after} in a flow, such as {@code gamma(mean=5, shape=3) with 0.9}. */
final class DwellReader {
  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\((.*)\\)", Pattern.DOTALL);
  private static final Pattern NAMED = Pattern.compile("\\s*(\\w+)\\s*=(?!=)");

  /** No formula has a name straight after a bracket, so {@code with} can still be a name. */
  private static final Pattern WITH = Pattern.compile("(?<=\\))\\s*with\\b(?![^\\[]*\\])\\s*");

  private static final Pattern WITH_AFTER_A_RATE =
      Pattern.compile("[\\p{L}\\p{N}_)\\]]\\s+with\\s+[\\p{L}\\p{N}_(.]");

  private DwellReader() {}

  /** What follows {@code @}, which can have no chance. */
  static Formula rate(Scalar text) {
    try {
      return text.formula();
    } catch (InputException e) {
      if (WITH_AFTER_A_RATE.matcher(text.text()).find()) {
        throw text.error(
            "\"with\" needs a waiting time, and cannot follow a rate. Write \"after"
                + " exponential(mean=7) with 0.9\" for the rate 1/7 per head, or multiply the rate"
                + " by the share.");
      }
      throw e;
    }
  }

  static Dwell read(Scalar text) {
    Matcher with = WITH.matcher(text.text());
    return with.find()
        ? read(
            new Scalar(text.text().substring(0, with.start()), text.location()),
            Optional.of(
                new Scalar(text.text().substring(with.end()), text.location().shifted(with.end()))
                    .formula()))
        : read(text, Optional.empty());
  }

  private static Dwell read(Scalar text, Optional<Formula> chance) {
    Matcher call = CALL.matcher(text.text());
    if (!call.matches()) {
      throw text.error(
          "\"after\" needs the distribution of the time spent in the compartment. Write fixed(5),"
              + " exponential(5), gamma(5, 3), lognormal(5, 2) or weibull(5, 3), in quotes inside {"
              + " }.");
    }
    Dwell.Kind kind =
        new Scalar(call.group(1), text.location())
            .choice("a distribution of waiting times", Dwell.Kind.class);
    List<String> names = kind.argumentNames();
    Map<String, Formula> given = new HashMap<>();
    int count = 0;
    for (int from = call.start(2); from <= call.end(2); count++) {
      int to = nextComma(text.text(), from, call.end(2));
      Matcher named = NAMED.matcher(text.text()).region(from, to);
      boolean labelled = named.lookingAt();
      int start = labelled ? named.end() : from;
      given.put(
          labelled ? named.group(1) : names.get(Math.min(count, names.size() - 1)),
          new Scalar(text.text().substring(start, to), text.location().shifted(start)).formula());
      from = to + 1;
    }
    if (count != names.size() || !given.keySet().containsAll(names)) {
      throw text.error(
          Words.label(kind) + " takes " + Words.list(names, "and") + ". Give each once.");
    }
    return new Dwell(kind, names.stream().map(given::get).toList(), chance);
  }

  private static int nextComma(String text, int from, int end) {
    int depth = 0;
    for (int i = from; i < end; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0 && text.charAt(i) == ',') {
        return i;
      }
    }
    return end;
  }
}
