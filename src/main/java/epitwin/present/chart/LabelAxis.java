package epitwin.present.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis with given labels at given places, of which it shows as many as have room. */
final class LabelAxis extends NumberAxis {
  private static final int LONGEST_LABEL = 24;
  private static final double LINE_HEIGHT = 15;

  private final double[] places;
  private final String[] labels;

  LabelAxis(String name, Ticks ticks) {
    super(name);
    places = ticks.places().stream().mapToDouble(place -> place).toArray();
    labels =
        ticks.labels().stream()
            .map(label -> Figure.printable(label, LONGEST_LABEL))
            .toArray(String[]::new);
    setAutoRangeIncludesZero(false);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    boolean turned = across && isVerticalTickLabels();
    FontMetrics font = graphics.getFontMetrics(getTickLabelFont());
    double room =
        across && !turned
            ? 10 + Arrays.stream(labels).mapToInt(font::stringWidth).max().orElse(0)
            : LINE_HEIGHT;
    TextAnchor anchor = across && !turned ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int k = 0, last = -1; k < places.length; k++) {
      if (last < 0
          || (!labels[k].equals(labels[last])
              && Math.abs(
                      valueToJava2D(places[k], area, edge)
                          - valueToJava2D(places[last], area, edge))
                  >= room)) {
        ticks.add(new NumberTick(places[k], labels[k], anchor, anchor, turned ? -Math.PI / 2 : 0));
        last = k;
      }
    }
    return ticks;
  }
}
