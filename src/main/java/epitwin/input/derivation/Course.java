package epitwin.input.derivation;

import epitwin.model.TimeTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values that terms take over time, with the present parameters. The scenario's end plays no
 * part, so that a longer run has the same flows.
 */
final class Course {
  /** Times in a geometric row from 0.01 to 10,000, which keep step with no season. */
  private static final int SAMPLES = 200;

  private static final int MOST_POINTS_OF_A_TABLE = 1000;

  private final Vocabulary names;
  private final Probe present;
  private final List<Probe> moments = new ArrayList<>();

  Course(Vocabulary names) {
    this.names = names;
    present = Probe.present(names);
  }

  /** The least that the sum becomes. NaN if it depends on the state. */
  double least(List<Summand> sum) {
    return values(sum).min().orElse(Double.NaN);
  }

  /** The most that the sum becomes. NaN if it depends on the state. */
  double most(List<Summand> sum) {
    return values(sum).max().orElse(Double.NaN);
  }

  private DoubleStream values(List<Summand> sum) {
    double constant = present.sum(sum);
    if (!Double.isNaN(constant) || sum.stream().anyMatch(term -> term.has(Factor::usesState))) {
      return DoubleStream.of(constant);
    }
    if (moments.isEmpty()) {
      times().forEach(time -> moments.add(Probe.at(names, time)));
    }
    // Late times can overflow a formula such as exp(t)/(1 + exp(t)).
    return moments.stream().mapToDouble(probe -> probe.sum(sum)).filter(Double::isFinite);
  }

  private DoubleStream times() {
    return DoubleStream.concat(
            IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(k -> k == 0 ? 0 : StrictMath.pow(10, 6.0 * k / SAMPLES - 2)),
            names.tables().values().stream().flatMapToDouble(Course::timesOf))
        .distinct();
  }

  /** A long table is thinned out, but keeps its extremes. */
  private static DoubleStream timesOf(TimeTable table) {
    SortedMap<Double, Double> points = table.points().tailMap(0.0);
    if (points.isEmpty()) {
      return DoubleStream.empty();
    }
    List<Double> times = List.copyOf(points.keySet());
    int stride = 1 + times.size() / MOST_POINTS_OF_A_TABLE;
    return DoubleStream.concat(
        IntStream.iterate(0, k -> k < times.size(), k -> k + stride).mapToDouble(times::get),
        DoubleStream.of(
            Collections.min(points.entrySet(), Map.Entry.comparingByValue()).getKey(),
            Collections.max(points.entrySet(), Map.Entry.comparingByValue()).getKey()));
  }
}
