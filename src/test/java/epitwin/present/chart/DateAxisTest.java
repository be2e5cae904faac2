package epitwin.present.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.api.Test;

class DateAxisTest {
  private static List<String> labels(double end) {
    DateAxis axis = new DateAxis(LocalDate.of(2014, 3, 1), end);
    axis.setRange(0, end);
    return axis
        .refreshTicks(
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(),
            new AxisState(),
            new Rectangle2D.Double(0, 0, 900, 400),
            RectangleEdge.BOTTOM)
        .stream()
        .map(NumberTick::getText)
        .toList();
  }

  @Test
  void aLabelThatThePanelWouldCutOffIsLeftOut() {
    assertThat(labels(365)).startsWith("Mar 2014").endsWith("Feb 2015");
    assertThat(labels(380)).endsWith("Mar 2015");
  }
}
