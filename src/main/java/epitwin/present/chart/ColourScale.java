package epitwin.present.chart;

import epitwin.base.text.Numbers;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Classes of values, from pale to dark. Lightness alone tells them apart. */
public final class ColourScale {
  private static final List<Color> RAMP =
      Stream.of(0xFFFFD9, 0xC7E9B4, 0x41B6C4, 0x225EA8, 0x081D58).map(Color::new).toList();
  private static final int CLASSES = 8;

  /** Rising, and one more than the classes. */
  private final double[] edges;

  private final int[] colours;

  private ColourScale(double[] edges) {
    this.edges = edges;
    colours =
        IntStream.range(0, edges.length - 1)
            .map(k -> blend(k / Math.max(1.0, edges.length - 2)).getRGB())
            .toArray();
  }

  /** Classes of one round width, which cover 0 and the values. */
  public static ColourScale even(double[][] values) {
    DoubleSummaryStatistics range = range(values);
    double span = range.getMax() - range.getMin();
    double width = span > 0 ? Numbers.roundUp(span / CLASSES / 1.5) : 1;
    int first = (int) Math.floor(range.getMin() / width);
    int last = Math.max(first + 1, (int) Math.ceil(range.getMax() / width));
    return new ColourScale(
        IntStream.rangeClosed(first, last).mapToDouble(k -> k * width).toArray());
  }

  /** Classes that end at 1, 2, 5, 10 and so on, for values of very different sizes. */
  public static ColourScale widening(double[][] values) {
    DoubleSummaryStatistics range = range(values);
    if (range.getMin() < 0 || range.getMax() < 1e-300) {
      return even(values);
    }
    double least =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > 0)
            .min()
            .orElseThrow();
    DoubleStream falling =
        DoubleStream.iterate(
            Numbers.roundUp(range.getMax()),
            edge -> edge >= least * (1 - 1e-8),
            edge -> Numbers.roundUp(edge / 3));
    return new ColourScale(
        DoubleStream.concat(DoubleStream.of(0), falling.limit(CLASSES)).sorted().toArray());
  }

  private static DoubleSummaryStatistics range(double[][] values) {
    return DoubleStream.concat(
            DoubleStream.of(0), Arrays.stream(values).flatMapToDouble(Arrays::stream))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static Color blend(double share) {
    double place = share * (RAMP.size() - 1);
    int below = Math.min((int) place, RAMP.size() - 2);
    float[] from = RAMP.get(below).getRGBColorComponents(null);
    float[] to = RAMP.get(below + 1).getRGBColorComponents(null);
    IntUnaryOperator part =
        k -> (int) Math.round(255 * (from[k] + (place - below) * (to[k] - from[k])));
    return new Color(part.applyAsInt(0), part.applyAsInt(1), part.applyAsInt(2));
  }

  /** White for a value that does not exist. */
  int rgb(double value) {
    int k = 0;
    while (k + 1 < colours.length && value > edges[k + 1]) {
      k++;
    }
    return Double.isFinite(value) ? colours[k] : Color.WHITE.getRGB();
  }

  void addKeys(Panel panel, String unit) {
    for (int k = 0; k < colours.length; k++) {
      panel.key(
          Numbers.brief(edges[k]) + " to " + Numbers.brief(edges[k + 1]) + unit,
          new Color(colours[k]));
    }
  }
}
