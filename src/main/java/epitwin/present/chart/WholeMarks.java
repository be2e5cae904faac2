package epitwin.present.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Draws a point whole if its centre is within the axes, and otherwise not at all. */
final class WholeMarks extends XYLineAndShapeRenderer {
  private final double size;

  WholeMarks(Mark mark) {
    super(false, true);
    size = mark.size();
    setSeriesShape(0, mark.shape());
    setSeriesPaint(0, mark.color());
    setUseFillPaint(true);
    setSeriesFillPaint(0, mark.fill());
    setSeriesOutlineStroke(0, mark.outline());
  }

  @Override
  public void drawItem(
      Graphics2D graphics,
      XYItemRendererState state,
      Rectangle2D area,
      @Nullable PlotRenderingInfo info,
      XYPlot plot,
      ValueAxis xAxis,
      ValueAxis yAxis,
      XYDataset data,
      int series,
      int item,
      @Nullable CrosshairState crosshair,
      int pass) {
    double x = xAxis.valueToJava2D(data.getXValue(series, item), area, plot.getDomainAxisEdge());
    double y = yAxis.valueToJava2D(data.getYValue(series, item), area, plot.getRangeAxisEdge());
    if (!grown(area, 0.5).contains(x, y)) {
      return;
    }
    Shape clip = graphics.getClip();
    boolean onEdge = !grown(area, -size).contains(x, y);
    if (onEdge) {
      graphics.setClip(grown(area, size));
    }
    super.drawItem(
        graphics, state, area, info, plot, xAxis, yAxis, data, series, item, crosshair, pass);
    if (onEdge) {
      graphics.setClip(clip);
    }
  }

  private static Rectangle2D grown(Rectangle2D area, double by) {
    return new Rectangle2D.Double(
        area.getX() - by, area.getY() - by, area.getWidth() + 2 * by, area.getHeight() + 2 * by);
  }
}
