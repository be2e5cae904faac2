package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.model.Calendar;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Ticks;
import epitwin.study.sweep.Sweep;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The values of one varied parameter along an axis. Very uneven ones are set out evenly. */
final class SweepAxis {
  private static final double MOST_UNEVEN = 5;

  private final String name;
  private final double[] inputs;
  private final double[] values;
  private final boolean ranked;

  /** Present if the values were given as dates. */
  private final Optional<Calendar> calendar;

  SweepAxis(Sweep sweep, int index, Set<String> dated) {
    name = sweep.design().names().get(index);
    calendar = sweep.scenario().calendar().filter(known -> dated.contains(name));
    inputs = sweep.input(index);
    values = Arrays.stream(inputs).sorted().distinct().toArray();
    DoubleSummaryStatistics steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .summaryStatistics();
    ranked = steps.getMax() > MOST_UNEVEN * steps.getMin();
  }

  String name() {
    return name;
  }

  int size() {
    return values.length;
  }

  /** Where each point of the sweep lies. */
  double[] positions() {
    return Arrays.stream(inputs)
        .map(value -> position(Arrays.binarySearch(values, value)))
        .toArray();
  }

  String title() {
    return name + year().map(year -> ", in " + year).orElse("");
  }

  /** The year of the dates, if they all have the same. */
  private Optional<Integer> year() {
    return calendar
        .map(known -> known.date(values[0]).getYear())
        .filter(first -> first == calendar.orElseThrow().date(values[values.length - 1]).getYear());
  }

  /** Puts this axis along the bottom of a panel of curves. */
  Panel across(Panel panel) {
    if (calendar.isPresent()) {
      return panel.xTicks(ticks());
    }
    return ranked ? panel.symbols(ticks().labels(), List.of()) : panel;
  }

  /** A tick for each value, so that none lies outside the sweep. */
  Ticks ticks() {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(year().isPresent() ? "d MMM" : "d MMM uuuu", Locale.ENGLISH);
    // The steps of a fine grid are rarely round, and their last digits only take room.
    boolean coarse =
        Arrays.stream(values).mapToObj(value -> Numbers.rounded(value, 3)).distinct().count()
            == values.length;
    int digits = coarse && !ranked ? 3 : 5;
    return new Ticks(
        IntStream.range(0, values.length).mapToObj(this::position).toList(),
        Arrays.stream(values)
            .mapToObj(
                value ->
                    calendar
                        .map(known -> format.format(known.date(value)))
                        .orElseGet(() -> Numbers.rounded(value, digits)))
            .toList());
  }

  /** The boundary below the value with this index. */
  double edge(int index) {
    int last = values.length - 1;
    if (index == 0) {
      return 1.5 * position(0) - position(1) / 2;
    }
    return index > last
        ? 1.5 * position(last) - position(last - 1) / 2
        : (position(index - 1) + position(index)) / 2;
  }

  private double position(int index) {
    return ranked ? index : values[index];
  }
}
