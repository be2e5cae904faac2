package epitwin.base.expression;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises calendar dates, which would otherwise pass for subtraction or division.
 *
 * <p>A date has no spaces or brackets between its numbers. It gives itself away by a likely year
 * beside a possible day and month, or by a leading zero, which nobody writes in arithmetic.
 */
public final class DateLiterals {
  private static final String DAY = "(?:0?[1-9]|[12]\\d|3[01])";
  private static final String MONTH = "(?:0?[1-9]|1[0-2])";
  private static final String PADDED = "0[1-9]";
  private static final String YEAR = "(?:1[89]|2[01])\\d\\d";

  /** Round numbers such as 1500 are common in arithmetic, so these years need more evidence. */
  private static final String EARLY_YEAR = "1[3-7]\\d\\d";

  /** Not the 52, 60 or 70 that rates are divided by. */
  private static final String SHORT_YEAR = "(?:1[5-9]|[23]\\d)";

  private static final String MONTH_NAME =
      "(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";

  private static final String FORMS =
      String.join(
          "|",
          numeric("-"),
          numeric("/"),
          // Two points are never a number.
          "\\d{4}\\.\\d\\d?\\.\\d\\d?|\\d\\d?\\.\\d\\d?\\.(?:\\d{4}|\\d\\d)",
          // 24/12/99, 23/3/20 and 3/23/20. With a 1 in front, as in 1/24/30, it is a rate.
          "(?=\\d\\d/\\d\\d/)" + dayAndMonth("/") + "/\\d\\d",
          "(?!1/)(?=(?:\\d/)?(?:1[3-9]|[23]\\d)/)" + dayAndMonth("/") + "/" + SHORT_YEAR,
          "(?=\\d\\d-\\d\\d-)" + dayAndMonth("-") + "-" + SHORT_YEAR,
          SHORT_YEAR + "-1[0-2]-(?=\\d\\d)" + DAY,
          // ISO weeks, ordinal days and compact date-times.
          YEAR + "-?W[0-5]\\d(?:-?[1-7])?",
          YEAR + "-0\\d\\d",
          YEAR + "\\d{4}(?=T\\d)",
          // A month of a year, or a day of a month.
          "(?:" + YEAR + "|" + DAY + ")[-/]" + PADDED,
          PADDED + "[-/](?:" + YEAR + "|" + DAY + ")",
          DAY + "[-/ ]?" + MONTH_NAME + "(?:[-/ ]?" + YEAR + "|-\\d\\d)",
          MONTH_NAME + "[- ]" + DAY + "(?:-|,? )" + YEAR);

  /** Not within a name or a longer number, nor in an exponent such as that of 1e-05. */
  private static final Pattern DATE =
      Pattern.compile(
          "(?<![\\p{L}\\p{M}\\d_.₀-₉])(?<![\\d.][eE][-+])(?:"
              + FORMS
              + ")(?!\\.?\\d|[eE][-+]?\\d)");

  private DateLiterals() {}

  /**
   * Checks {@code text}, whose first character stands at {@code location}.
   *
   * @throws InputException if it holds a date
   */
  public static void refuse(String text, Location location) {
    Matcher date = DATE.matcher(text);
    if (date.find()) {
      String found = date.group();
      throw new InputException(
          location.shifted(date.start()),
          "\""
              + found
              + "\" looks like a date. A date can stand only for a time, must be written as in"
              + " 2020-03-23, and needs the scenario's first day, as in \"time: {start: 2020-03-01,"
              + " end: 2020-06-30}\". Otherwise write a number."
              + (found.matches(".*[-/].*") && !found.contains(" ")
                  ? " If you mean arithmetic, put spaces around the signs: "
                      + found.replaceAll("[-/]", " $0 ")
                      + "."
                  : ""));
    }
  }

  /** Three numbers joined by one sign, with a full year or a leading zero. */
  private static String numeric(String sign) {
    String pair = dayAndMonth(sign);
    String fullPair = "(?=\\d\\d" + sign + "\\d\\d)" + pair;
    String paddedPair = "(?:0\\d" + sign + "\\d\\d?|\\d\\d?" + sign + "0\\d)";
    return String.join(
        "|",
        YEAR + sign + pair,
        pair + sign + YEAR,
        EARLY_YEAR + sign + fullPair,
        fullPair + sign + EARLY_YEAR,
        "(?:\\d{4}|\\d\\d)" + sign + paddedPair,
        paddedPair + sign + "(?:\\d{4}|\\d\\d)",
        pair + sign + "0\\d");
  }

  /** In either order. */
  private static String dayAndMonth(String sign) {
    return "(?:" + DAY + sign + MONTH + "|" + MONTH + sign + DAY + ")";
  }
}
