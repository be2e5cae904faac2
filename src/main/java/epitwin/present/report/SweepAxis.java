package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.study.sweep.Sweep;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The values of one varied parameter along an axis. Very uneven ones are set out evenly. */
final class SweepAxis {
  private static final double MOST_UNEVEN = 5;

  private final String name;
  private final double[] inputs;
  private final double[] values;
  private final boolean ranked;

  SweepAxis(Sweep sweep, int index) {
    name = sweep.design().names().get(index);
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

  /** The ticks for the positions 0, 1 and so on; none if the positions are the values. */
  List<String> symbols() {
    return ranked ? Arrays.stream(values).mapToObj(Numbers::brief).toList() : List.of();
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
