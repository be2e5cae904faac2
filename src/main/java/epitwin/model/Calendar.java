package epitwin.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** Ties a scenario's time to dates: time counts days from the beginning of {@code start}. */
public record Calendar(LocalDate start) {
  private static final double SECONDS_PER_DAY = 86_400;

  public double time(LocalDateTime moment) {
    return ChronoUnit.SECONDS.between(start.atStartOfDay(), moment) / SECONDS_PER_DAY;
  }

  public double time(LocalDate day) {
    return time(day.atStartOfDay());
  }

  /** The day within which a time falls. */
  public LocalDate date(double time) {
    // Three steps of a third of a day may fall a rounding error short of midnight.
    return start.plusDays((long) Math.floor(time + 1e-9));
  }
}
