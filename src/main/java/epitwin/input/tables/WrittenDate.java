package epitwin.input.tables;

import static java.lang.Integer.parseInt;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a date as a cell spells them. They need not make a day that exists.
 *
 * @param year below 100 if the century is left out
 * @param first the month or the week; in the form {@code EITHER_ORDER}, perhaps the day
 * @param seconds since midnight, on the clock as written
 */
record WrittenDate(Form form, int year, int first, int second, int seconds) {
  /** What {@code first} and {@code second} stand for. */
  enum Form {
    MONTH_AND_DAY,
    WEEK_AND_DAY,
    EITHER_ORDER
  }

  private static final int LONGEST = 60;
  private static final String YEAR = "(\\d{4}|\\d{2})";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th|er)?";
  private static final String NAME = "(\\p{L}{3,})";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:t|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?([ap]m)?"
              + " ?(?:z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? +");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?" + YEAR);
  private static final Pattern COMPACT =
      Pattern.compile("((?:18|19|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");
  private static final Pattern WEEK = Pattern.compile("(\\d{4})[- ]?w(\\d{1,2})(?:-?([1-7]))?");
  private static final Pattern MONTH = Pattern.compile("((?:18|19|20)\\d\\d)-(\\d\\d)");
  private static final Pattern DAY_NAME =
      Pattern.compile(DAY + "[-/. ]*(?:de )?" + NAME + "[-/., ]*(?:de )?" + YEAR);
  private static final Pattern NAME_DAY =
      Pattern.compile(NAME + "[-/. ]+" + DAY + "[-/, ]+" + YEAR);
  private static final Pattern YEAR_NAME =
      Pattern.compile("(\\d{4})[-/ ]" + NAME + "[-/ ](\\d{1,2})");
  private static final Pattern NAME_YEAR = Pattern.compile(NAME + "[-. ]+(\\d{4})");

  static Optional<WrittenDate> parse(String cell) {
    if (cell.length() < 6 || cell.length() > LONGEST) {
      return Optional.empty();
    }
    String text = cell.toLowerCase(Locale.ROOT).replace('\u00A0', ' ').replace('\u202F', ' ');
    if (Character.isLetter(text.charAt(0))) {
      text = WEEKDAY.matcher(text).replaceFirst("");
    }
    int seconds = 0;
    if (text.indexOf(':') >= 0) {
      Matcher clock = CLOCK.matcher(text);
      if (!clock.find() || parseInt(clock.group(2)) > 59 || part(clock, 3, 0) > 59) {
        return Optional.empty();
      }
      int hour = parseInt(clock.group(1));
      if (clock.group(4) != null) {
        hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
      }
      seconds = 3600 * hour + 60 * parseInt(clock.group(2)) + part(clock, 3, 0);
      text = text.substring(0, clock.start());
    }
    WrittenDate date = inDigits(text, seconds);
    return Optional.ofNullable(date != null ? date : withName(text, seconds));
  }

  private static @Nullable WrittenDate inDigits(String text, int seconds) {
    Matcher found = YEAR_FIRST.matcher(text);
    if (found.matches()) {
      return of(Form.MONTH_AND_DAY, found, 1, 3, part(found, 4, 1), seconds);
    }
    if (found.usePattern(YEAR_LAST).matches()) {
      return of(Form.EITHER_ORDER, found, 4, 1, part(found, 3, 1), seconds);
    }
    if (found.usePattern(WEEK).matches()) {
      return of(Form.WEEK_AND_DAY, found, 1, 2, part(found, 3, 1), seconds);
    }
    if (found.usePattern(COMPACT).matches()) {
      return of(Form.MONTH_AND_DAY, found, 1, 2, part(found, 3, 1), seconds);
    }
    return found.usePattern(MONTH).matches()
        ? of(Form.MONTH_AND_DAY, found, 1, 2, 1, seconds)
        : null;
  }

  private static WrittenDate of(
      Form form, Matcher found, int yearGroup, int firstGroup, int second, int seconds) {
    return new WrittenDate(
        form, parseInt(found.group(yearGroup)), parseInt(found.group(firstGroup)), second, seconds);
  }

  private static @Nullable WrittenDate withName(String text, int seconds) {
    Matcher found = DAY_NAME.matcher(text);
    if (found.matches()) {
      return named(found.group(3), found.group(2), found.group(1), seconds);
    }
    if (found.usePattern(NAME_DAY).matches()) {
      return named(found.group(3), found.group(1), found.group(2), seconds);
    }
    if (found.usePattern(YEAR_NAME).matches()) {
      return named(found.group(1), found.group(2), found.group(3), seconds);
    }
    return found.usePattern(NAME_YEAR).matches()
        ? named(found.group(2), found.group(1), "1", seconds)
        : null;
  }

  private static @Nullable WrittenDate named(String year, String name, String day, int seconds) {
    Integer month = MonthNames.NUMBERS.get(name);
    return month == null
        ? null
        : new WrittenDate(Form.MONTH_AND_DAY, parseInt(year), month, parseInt(day), seconds);
  }

  private static int part(Matcher found, int group, int otherwise) {
    return found.group(group) == null ? otherwise : parseInt(found.group(group));
  }

  /** The one order in which this can be a date, if the other is impossible. */
  Optional<DateOrder> provenOrder() {
    return form != Form.EITHER_ORDER || (first > 12) == (second > 12)
        ? Optional.empty()
        : Optional.of(first > 12 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
  }

  boolean dependsOnOrder() {
    return form == Form.EITHER_ORDER && first != second && Math.min(first, second) <= 12;
  }

  /** Empty if there is no such moment. A short year gets the century nearest {@code nearYear}. */
  Optional<LocalDateTime> moment(DateOrder order, int nearYear) {
    int fullYear = year < 100 ? year + 100 * Math.floorDiv(nearYear - year + 50, 100) : year;
    try {
      LocalDate day;
      if (form == Form.WEEK_AND_DAY) {
        day =
            LocalDate.parse(
                fullYear + (first < 10 ? "-W0" : "-W") + first + "-" + second,
                DateTimeFormatter.ISO_WEEK_DATE);
      } else if (form == Form.EITHER_ORDER && order == DateOrder.DAY_FIRST) {
        day = LocalDate.of(fullYear, second, first);
      } else {
        day = LocalDate.of(fullYear, first, second);
      }
      return Optional.of(day.atTime(LocalTime.ofSecondOfDay(seconds)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Apart, so that the languages load only for a file that spells its months. */
  private static final class MonthNames {
    static final Map<String, Integer> NUMBERS = numbers();

    private static Map<String, Integer> numbers() {
      Map<String, Integer> numbers = new HashMap<>(Map.of("sept", 9, "mrz", 3, "m\u00E4r", 3));
      for (String language : new String[] {"en", "de", "fr", "es", "it", "pt", "nl"}) {
        for (Month month : Month.values()) {
          for (TextStyle style : new TextStyle[] {TextStyle.FULL, TextStyle.SHORT}) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            numbers.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
          }
        }
      }
      return Map.copyOf(numbers);
    }
  }

  static boolean isWeek(String cell) {
    Matcher found = WEEK.matcher(cell.toLowerCase(Locale.ROOT));
    return found.matches() && found.group(3) == null;
  }

  static boolean isMonth(String cell) {
    return MONTH.matcher(cell).matches() || NAME_YEAR.matcher(cell).matches();
  }
}
