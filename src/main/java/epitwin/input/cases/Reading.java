package epitwin.input.cases;

import epitwin.base.errors.Location;
import java.util.function.Supplier;

/**
 * What one series holds at one time.
 *
 * @param value NaN where nothing was observed, though a count of new cases still ends here
 * @param place slow to find in a file, and so left until a message needs it
 */
record Reading(double time, double value, Supplier<Location> place) {
  boolean isObserved() {
    return !Double.isNaN(value);
  }

  Reading with(double other) {
    return new Reading(time, other, place);
  }

  Reading unobserved() {
    return with(Double.NaN);
  }

  /** Adding zero makes one time of -0 and 0. */
  Reading at(double other) {
    return new Reading(other + 0.0, value, place);
  }
}
