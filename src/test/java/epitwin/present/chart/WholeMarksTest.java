package epitwin.present.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WholeMarksTest {
  /** The area of a red dot as it is drawn on axes from 0 to 1. */
  private static long area(double x, double y) {
    Panel panel = new Panel("", "").xRange(0, 1).yRange(0, 1);
    panel.point("", x, y, Mark.dot(Color.RED, 14));
    BufferedImage image = new BufferedImage(300, 300, BufferedImage.TYPE_INT_RGB);
    new Figure("dot", "", "", panel).draw(image.createGraphics(), 300, 300);
    return Arrays.stream(image.getRGB(0, 0, 300, 300, null, 0, 300))
        .filter(rgb -> rgb == Color.RED.getRGB())
        .count();
  }

  @Test
  void aMarkInACornerIsWholeAndOneOutsideIsAbsent() {
    long whole = area(0.5, 0.5);
    assertThat(whole).isGreaterThan(100);
    assertThat(area(0, 0)).isCloseTo(whole, withinPercentage(10));
    assertThat(area(1, 1)).isCloseTo(whole, withinPercentage(10));
    assertThat(area(1.01, 0.5)).isZero();
  }
}
