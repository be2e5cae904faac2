package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.text.Numbers;
import epitwin.input.yaml.Scalar;
import epitwin.model.Calendar;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the dates in a user's text into times, where the scenario has a calendar. */
public record Dates(Optional<Calendar> calendar) {
  public static final Dates NONE = new Dates(Optional.empty());

  private static final Pattern ISO =
      Pattern.compile(
          "(?<![\\w.])(\\d{4}-\\d\\d?-\\d\\d?)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d)?))?(?![\\w.])");
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("uuuu-M-d", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

  /** The calendar that begins on the day that the user typed. */
  static Calendar calendar(Scalar start) {
    Matcher date = ISO.matcher(start.text().strip());
    if (!date.matches() || date.group(2) != null) {
      throw start.error(
          "The start is the date of time 0. Write it as year, month and day, as in 2020-03-01.");
    }
    return new Calendar(moment(date, start).toLocalDate());
  }

  /**
   * The text with a number of days in place of each date. Without a calendar the parser refuses
   * them.
   */
  public Scalar resolve(Scalar text) {
    return calendar
        .map(
            known ->
                new Scalar(
                    ISO.matcher(text.text())
                        .replaceAll(
                            date -> {
                              double time = known.time(moment(date, text));
                              return time < 0
                                  ? "(" + Numbers.exact(time) + ")"
                                  : Numbers.exact(time);
                            }),
                    text.location()))
        .orElse(text);
  }

  private static LocalDateTime moment(MatchResult date, Scalar text) {
    try {
      return LocalDate.parse(date.group(1), DAY)
          .atTime(date.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(date.group(2)));
    } catch (DateTimeException e) {
      throw new InputException(
          text.location().shifted(date.start()),
          date.group()
              + " is not in the calendar. Write the year, the month and then the day, as in"
              + " 2020-03-23.");
    }
  }
}
