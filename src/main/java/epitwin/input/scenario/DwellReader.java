package epitwin.input.scenario;

import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Dwell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows {@code after} in a flow, such as {@code gamma(mean=5, shape=3)}. */
final class DwellReader {
  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\((.*)\\)", Pattern.DOTALL);
  private static final Pattern NAMED = Pattern.compile("\\s*(\\w+)\\s*=(?!=)");

  private DwellReader() {}

  static Dwell read(Scalar text) {
    Matcher call = CALL.matcher(text.text());
    if (!call.matches()) {
      throw text.error(
          "\"after\" needs the distribution of the time spent in the compartment. Write fixed(5),"
              + " gamma(5, 3), lognormal(5, 2) or weibull(5, 3), in quotes inside { }.");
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
    return new Dwell(kind, names.stream().map(given::get).toList());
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
