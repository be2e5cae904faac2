package epitwin.input.strata;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole years of age, with both ends included. */
record AgeRange(int first, int last) {
  private static final int OPEN = Integer.MAX_VALUE;
  private static final String AGE = "(\\d{1,3})";
  private static final Pattern SINGLE = Pattern.compile("(0|[1-9]\\d{0,2})(?:\\.0*)?");
  private static final Pattern CLOSED = Pattern.compile(AGE + " ?(?:[-–_]|to) ?" + AGE);
  private static final Pattern HALF_OPEN = Pattern.compile("\\[" + AGE + ", ?" + AGE + "\\)");
  private static final Pattern UPWARDS =
      Pattern.compile("\\[?" + AGE + " ?(?:\\+|plus|and over|, ?Inf[)\\]])");
  private static final Pattern UNDER = Pattern.compile("(?:<|[Uu]nder) ?" + AGE);

  /** Reads 7, 0-4, 0 to 4, [0,5), under 5 and 75+. */
  static Optional<AgeRange> parse(String text) {
    return matching(SINGLE, text)
        .map(m -> new AgeRange(age(m, 1), age(m, 1)))
        .or(() -> matching(CLOSED, text).map(m -> new AgeRange(age(m, 1), age(m, 2))))
        .or(() -> matching(HALF_OPEN, text).map(m -> new AgeRange(age(m, 1), age(m, 2) - 1)))
        .or(() -> matching(UPWARDS, text).map(m -> new AgeRange(age(m, 1), OPEN)))
        .or(() -> matching(UNDER, text).map(m -> new AgeRange(0, age(m, 1) - 1)))
        .filter(range -> range.first <= range.last);
  }

  /** The range of each text, or nothing if one of them is not a range. */
  static List<AgeRange> parseAll(List<String> texts) {
    List<AgeRange> ranges =
        texts.stream()
            .map(AgeRange::parse)
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    return ranges.size() == texts.size() ? ranges : List.of();
  }

  private static Optional<Matcher> matching(Pattern pattern, String text) {
    return Optional.of(pattern.matcher(text)).filter(Matcher::matches);
  }

  private static int age(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }

  boolean isOpen() {
    return last == OPEN;
  }

  boolean contains(AgeRange other) {
    return first <= other.first && other.last <= last;
  }

  boolean overlaps(AgeRange other) {
    return first <= other.last && other.first <= last;
  }
}
