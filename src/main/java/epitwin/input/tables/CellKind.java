package epitwin.input.tables;

import java.util.Locale;
import java.util.Set;

/** What a cell looks like, before its column settles what it means. */
enum CellKind {
  MISSING,
  NUMBER,
  DATE,
  TEXT;

  private static final Set<String> NO_VALUE =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", ".");

  static boolean isMissing(String text) {
    return text.length() <= 4 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
  }

  static CellKind of(String text) {
    if (isMissing(text)) {
      return MISSING;
    }
    if (DecimalMark.isNumber(text)) {
      return NUMBER;
    }
    return WrittenDate.parse(text).isPresent() ? DATE : TEXT;
  }

  static boolean isValue(String text) {
    CellKind kind = of(text);
    return kind == NUMBER || kind == DATE;
  }
}
