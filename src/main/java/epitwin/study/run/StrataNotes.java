package epitwin.study.run;

import static java.util.stream.Collectors.joining;

import epitwin.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says once what the notes on equilibria say of one stratum after another. */
public final class StrataNotes {
  private static final Pattern LABEL = Pattern.compile("\\[[^\\]]*\\]");
  private static final Pattern CONSERVED =
      Pattern.compile("The total (.+) stays at \\S+?(\\.| from the first start\\..*)");
  private static final String TALLY = " only counts arrivals";
  private static final int MOST_TERMS = 8;

  private StrataNotes() {}

  public static List<String> merged(Model model, List<String> notes) {
    if (model.stratification().isEmpty()) {
      return notes;
    }
    Map<String, List<String>> alike =
        notes.stream()
            .collect(
                Collectors.groupingBy(
                    StrataNotes::subject, LinkedHashMap::new, Collectors.toList()));
    return alike.entrySet().stream()
        .flatMap(entry -> merged(entry.getKey(), entry.getValue(), model.strata().count()))
        .toList();
  }

  /** What notes that can be merged have in common: a sum of kinds, or all but their labels. */
  private static String subject(String note) {
    List<String> terms = terms(note);
    if (!terms.isEmpty()) {
      return terms.stream().distinct().collect(joining(" + "));
    }
    return unlabelled(note).contains(TALLY) ? unlabelled(note) : note;
  }

  private static Stream<String> merged(String subject, List<String> notes, int strata) {
    String first = notes.get(0);
    int terms = terms(first).size();
    if (terms == 0) {
      return notes.size() == strata ? Stream.of(subject) : notes.stream();
    }
    long kinds = terms(first).stream().distinct().count();
    if (notes.size() == 1 && terms == kinds * strata) {
      String rest = unlabelled(first);
      return Stream.of(
          "The total "
              + subject
              + (strata > 1 ? " over all strata" : "")
              + rest.substring(rest.indexOf(" stays at ")));
    }
    if (notes.size() == 1 && terms <= MOST_TERMS) {
      return Stream.of(first);
    }
    String where =
        notes.size() == 1
            ? "one group of strata"
            : notes.stream().anyMatch(note -> terms(note).size() > kinds)
                ? "each of " + notes.size() + " groups of strata"
                : notes.size() == strata ? "each stratum" : "each of " + notes.size() + " strata";
    boolean shared =
        notes.stream().noneMatch(note -> unlabelled(note).contains(" from the first start."));
    return Stream.of(
        "In "
            + where
            + ", the total "
            + subject
            + " stays at its value in the "
            + (shared
                ? "start."
                : "first start. The analysis is for those totals, and other starts have different"
                    + " ones."));
  }

  /** The kind of each compartment in a conserved total; empty for any other note. */
  private static List<String> terms(String note) {
    Matcher total = CONSERVED.matcher(unlabelled(note));
    return total.matches() ? List.of(total.group(1).split(" \\+ ", -1)) : List.of();
  }

  private static String unlabelled(String note) {
    return LABEL.matcher(note).replaceAll("");
  }
}
