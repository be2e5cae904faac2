package epitwin.present.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis of days from a start, with its ticks on days, Mondays or the first of a month. */
final class DateAxis extends NumberAxis {
  private static final double LABEL_WIDTH = 58;

  /** How far a label may reach past the axis's end before the panel cuts it off. */
  private static final double OVERHANG = 18;

  private static final List<Period> STEPS =
      Stream.of(
              IntStream.of(1, 2, 7, 14).mapToObj(Period::ofDays),
              IntStream.of(1, 2, 3, 6).mapToObj(Period::ofMonths),
              IntStream.of(1, 2, 5, 10, 20, 50, 100, 500, 2000).mapToObj(Period::ofYears))
          .flatMap(steps -> steps)
          .toList();

  private final LocalDate start;

  DateAxis(LocalDate start, double end) {
    super(end < 365 ? "Date in " + years(start, start.plusDays((long) end)) : "Date");
    this.start = start;
  }

  private static String years(LocalDate first, LocalDate last) {
    return first.getYear() + (first.getYear() == last.getYear() ? "" : " and " + last.getYear());
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double shortest = getRange().getLength() * LABEL_WIDTH / area.getWidth();
    Period step =
        STEPS.stream()
            .filter(each -> time(start.plus(each)) >= shortest)
            .findFirst()
            .orElse(STEPS.get(STEPS.size() - 1));
    String pattern =
        step.getYears() > 0 ? "uuuu" : getRange().getLength() < 365 ? "d MMM" : "MMM uuuu";
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    double excess = pattern.equals("MMM uuuu") ? LABEL_WIDTH / 2 - OVERHANG : 0;
    double last = getUpperBound() - excess * getRange().getLength() / area.getWidth();
    return Stream.iterate(firstTick(step), day -> time(day) <= last, day -> day.plus(step))
        .filter(day -> time(day) >= getLowerBound())
        .map(
            day ->
                new NumberTick(
                    time(day), format.format(day), TextAnchor.TOP_CENTER, TextAnchor.TOP_CENTER, 0))
        .toList();
  }

  private LocalDate firstTick(Period step) {
    if (step.toTotalMonths() == 0) {
      return time(start.plus(step)) < 7 ? start : start.with(DayOfWeek.MONDAY);
    }
    return LocalDate.of(
        start.getYear() - Math.floorMod(start.getYear(), Math.max(1, step.getYears())), 1, 1);
  }

  private double time(LocalDate day) {
    return (double) ChronoUnit.DAYS.between(start, day);
  }
}
