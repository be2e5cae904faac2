package epitwin.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function of time through given points. It keeps its first value before them and its last after
 * them. Immutable.
 */
public final class TimeTable {
  /** What happens between two points. */
  public enum Between {
    /** Each value holds from its time up to the next. */
    STEP,
    /** A straight line joins the two. */
    LINEAR
  }

  /** The stretch between two neighbouring points, as value + slope (t - since). */
  public record Segment(double since, double value, double slope) {}

  private final double[] times;
  private final double[] values;
  private final Between between;

  /** From at least one point, with strictly rising times and finite values. */
  public TimeTable(double[] times, double[] values, Between between) {
    this.times = times.clone();
    this.values = values.clone();
    this.between = between;
  }

  public Between between() {
    return between;
  }

  /** The values by their times. */
  public SortedMap<Double, Double> points() {
    SortedMap<Double, Double> points = new TreeMap<>();
    IntStream.range(0, times.length).forEach(k -> points.put(times[k], values[k]));
    return points;
  }

  /** The segment that is in force from {@code time} on. */
  public Segment segmentAt(double time) {
    int found = Arrays.binarySearch(times, time);
    int last = found >= 0 ? found : -found - 2;
    if (last < 0) {
      return new Segment(0, values[0], 0);
    }
    boolean flat = between == Between.STEP || last == times.length - 1;
    return new Segment(
        times[last],
        values[last],
        flat ? 0 : (values[last + 1] - values[last]) / (times[last + 1] - times[last]));
  }

  public double valueAt(double time) {
    Segment segment = segmentAt(time);
    return segment.value() + segment.slope() * (time - segment.since());
  }

  /** The times at which another segment takes over. A step to the same value is none. */
  public DoubleStream changeTimes() {
    return IntStream.range(0, times.length)
        .filter(k -> between == Between.LINEAR || (k > 0 && values[k] != values[k - 1]))
        .mapToDouble(k -> times[k]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeTable table
        && between == table.between
        && Arrays.equals(times, table.times)
        && Arrays.equals(values, table.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(between, Arrays.hashCode(times), Arrays.hashCode(values));
  }
}
