package epitwin.base.expression;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** A name with the labels of strata after it, as in {@code S[child][north]}. */
public record Subscripted(String stem, List<String> labels) {
  static final String LABELS = "(?:\\[[^\\[\\]]+\\])*";
  private static final Pattern LABEL = Pattern.compile("\\[([^\\[\\]]+)\\]");

  /** A name that is not of that form is all stem. */
  public static Subscripted of(String name) {
    int bracket = name.indexOf('[');
    return bracket < 1 || !name.substring(bracket).matches(LABELS)
        ? new Subscripted(name, List.of())
        : new Subscripted(
            name.substring(0, bracket),
            LABEL.matcher(name).results().map(label -> label.group(1).strip()).toList());
  }

  /**
   * The text with each label blanked out, since a label such as 05-09 is neither a sum nor a date.
   */
  static String withoutLabels(String text) {
    return LABEL.matcher(text).replaceAll(label -> "[" + "_".repeat(label.group(1).length()) + "]");
  }

  @Override
  public String toString() {
    return stem + labels.stream().map(label -> "[" + label + "]").collect(joining());
  }
}
