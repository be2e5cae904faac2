package epitwin.present.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;

/**
 * Compartments as boxes and flows as arrows.
 *
 * @param stacked whether each box stands for several, one in each stratum
 */
public record FlowDiagram(
    String name, String title, List<Box> boxes, List<Arrow> arrows, boolean stacked)
    implements Chart {
  private static final int MARGIN = 10;
  private static final double LARGEST_ZOOM = 1.15;

  /** Below this, text is too small to read, and the diagram runs down the page if that helps. */
  private static final double SMALLEST_ZOOM = 0.7;

  /** A line of a label. A remark is set in the colour of the infected compartments. */
  public record Line(String text, boolean remark) {}

  /** A compartment, with the labels of what enters it from outside and of what leaves for good. */
  public record Box(String name, boolean infected, List<Line> births, List<Line> deaths) {}

  /** Between two different boxes, by index. */
  public record Arrow(int from, int to, List<Line> label) {}

  @Override
  public Sheet layOut(int width) {
    FlowGrid grid = new FlowGrid(boxes, arrows);
    double room = width - 2.0 * MARGIN;
    FlowDrawing across = new FlowDrawing(this, grid, false);
    FlowDrawing down = new FlowDrawing(this, grid, true);
    FlowDrawing drawing =
        room / across.width() >= SMALLEST_ZOOM || across.width() <= down.width() ? across : down;
    double zoom = Math.min(LARGEST_ZOOM, room / drawing.width());
    int height = (int) Math.ceil(zoom * drawing.height()) + 2 * MARGIN;
    return new Sheet(
        height,
        graphics -> {
          Figure.prepared(graphics).setPaint(Color.WHITE);
          graphics.fillRect(0, 0, width, height);
          Graphics2D inner = (Graphics2D) graphics.create();
          inner.translate((width - zoom * drawing.width()) / 2, MARGIN);
          inner.scale(zoom, zoom);
          drawing.draw(inner);
          inner.dispose();
        });
  }
}
