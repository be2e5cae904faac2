package epitwin.present.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Shows a path's direction, halfway along its length on the page. */
final class Arrowhead extends AbstractXYAnnotation {
  private static final double SHORTEST_PATH = 30;

  private final double[] xs;
  private final double[] ys;
  private final Color color;

  Arrowhead(double[] xs, double[] ys, Color color) {
    this.xs = xs;
    this.ys = ys;
    this.color = color;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis xAxis,
      ValueAxis yAxis,
      int index,
      @Nullable PlotRenderingInfo info) {
    Point2D[] points = new Point2D[xs.length];
    double[] lengths = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      points[i] =
          new Point2D.Double(
              xAxis.valueToJava2D(xs[i], area, plot.getDomainAxisEdge()),
              yAxis.valueToJava2D(ys[i], area, plot.getRangeAxisEdge()));
      lengths[i] = i == 0 ? 0 : lengths[i - 1] + points[i].distance(points[i - 1]);
    }
    double length = lengths[xs.length - 1];
    if (length > SHORTEST_PATH) {
      int i =
          IntStream.range(1, xs.length)
              .filter(k -> lengths[k] >= length / 2)
              .findFirst()
              .orElseThrow();
      AffineTransform place =
          AffineTransform.getTranslateInstance(points[i].getX(), points[i].getY());
      place.rotate(
          points[i].getX() - points[i - 1].getX(), points[i].getY() - points[i - 1].getY());
      graphics.setPaint(color);
      graphics.fill(place.createTransformedShape(Mark.polygon(6, 0, -5, 4.5, -5, -4.5)));
    }
  }
}
