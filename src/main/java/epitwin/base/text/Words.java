package epitwin.base.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Small pieces of English for messages. */
public final class Words {
  private static final int MOST_CHOICES_LISTED = 15;

  private Words() {}

  /** "1 run", "2,000 runs". */
  public static String count(long number, String noun) {
    return Numbers.grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** "a, b and c", with the given conjunction. */
  public static String list(Collection<String> items, String conjunction) {
    List<String> all = List.copyOf(items);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " " + conjunction + " " + all.get(last);
  }

  public static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The spelling of an enum constant in files and on the command line: "backward-euler". */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A sentence that offers the choice nearest to a mistyped word, or else lists the choices. */
  public static String suggestion(String typed, Collection<String> choices) {

    Optional<String> completed =
        choices.stream()
            .filter(choice -> typed.length() > 3 && choice.startsWith(typed + "-"))
            .findFirst();
    return completed
        .or(
            () ->
                choices.stream()
                    .filter(choice -> isNear(typed, choice))
                    .min(Comparator.comparingInt(choice -> distance(typed, choice))))
        .map(choice -> "Did you mean \"" + choice + "\"?")
        .orElseGet(() -> choices.isEmpty() ? "Remove it." : "Use " + someOf(choices) + ".");
  }

  /** More may differ where one word begins the other. */
  private static boolean isNear(String typed, String choice) {
    int allowed =
        Math.max(
            1,
            (typed.length() + 1) / (typed.startsWith(choice) || choice.startsWith(typed) ? 2 : 3));
    return distance(typed, choice) <= Math.min(allowed, typed.length() - 1)
        || typed.equalsIgnoreCase(choice);
  }

  private static String someOf(Collection<String> choices) {
    List<String> shown = new ArrayList<>(choices.stream().limit(MOST_CHOICES_LISTED).toList());
    if (shown.size() < choices.size()) {
      shown.add("one of the others");
    }
    return list(shown, "or");
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
  }
}
