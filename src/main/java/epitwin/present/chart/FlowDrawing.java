package epitwin.present.chart;

import epitwin.present.chart.FlowDiagram.Box;
import epitwin.present.chart.FlowDiagram.Line;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures and draws a {@link FlowGrid}. Positions are along the layers and across the lanes, which
 * is x and y, or y and x if the diagram runs down the page. Arrows bend only between layers, where
 * there is no text.
 */
final class FlowDrawing {
  private static final Font NAME = Palette.font(Font.BOLD, 16);
  private static final Font LABEL = Palette.font(Font.PLAIN, 12);
  private static final FontRenderContext RULER = new FontRenderContext(null, true, true);
  private static final Color REMARK = new Color(0xB04A00);
  private static final int LONGEST_TEXT = 32;
  private static final double LINE_HEIGHT = 14;
  private static final double BOX_HEIGHT = 42;
  private static final double STUB = 24;
  private static final double HEAD = 8;
  private static final double PAD = 4;
  private static final double LANE_GAP = 14;

  private final FlowDiagram diagram;
  private final FlowGrid grid;
  private final boolean down;
  private final AffineTransform toPage;
  private final double[] starts;
  private final double[] lengths;
  private final double[] middles;
  private final double breadth;

  FlowDrawing(FlowDiagram diagram, FlowGrid grid, boolean down) {
    this.diagram = diagram;
    this.grid = grid;
    this.down = down;
    toPage = down ? new AffineTransform(0, 1, 1, 0, 0, 0) : new AffineTransform();
    starts = new double[grid.layerCount()];
    lengths = new double[grid.layerCount()];
    middles = new double[grid.laneCount()];
    breadth = placeLanes();
    placeLayers();
  }

  double width() {
    return down ? breadth : end(starts.length - 1) + 2 * PAD;
  }

  double height() {
    return down ? end(starts.length - 1) + 2 * PAD : breadth;
  }

  private double placeLanes() {
    double[] before = new double[middles.length];
    double[] after = new double[middles.length];
    for (int i = 0; i < diagram.boxes().size(); i++) {
      Box box = diagram.boxes().get(i);
      int lane = grid.laneOfBox(i);
      before[lane] = Math.max(before[lane], across(box) / 2 + stub(box.births()));
      after[lane] = Math.max(after[lane], across(box) / 2 + stub(box.deaths()));
    }
    double[] labelled = down ? after : before;
    for (int i = 0; i < diagram.arrows().size(); i++) {
      int lane = grid.laneOfArrow(i);
      labelled[lane] = Math.max(labelled[lane], across(diagram.arrows().get(i).label()) + 2 * PAD);
    }
    double edge = 0;
    for (int lane = 0; lane < middles.length; lane++) {
      middles[lane] = edge + before[lane] + LANE_GAP / 2;
      edge = middles[lane] + after[lane] + LANE_GAP / 2;
    }
    return edge;
  }

  private void placeLayers() {
    for (int i = 0; i < diagram.boxes().size(); i++) {
      Box box = diagram.boxes().get(i);
      lengthen(grid.layer(i), Math.max(along(box), along(box.births())));
      lengthen(grid.layer(i), along(box.deaths()));
    }
    double[] drops = new double[starts.length];
    for (int i = 0; i < diagram.arrows().size(); i++) {
      lengthen(grid.labelLayer(i), along(diagram.arrows().get(i).label()));
      double lane = middles[grid.laneOfArrow(i)];
      int leaving = grid.layer(grid.first(i));
      int arriving = grid.layer(grid.last(i)) - 1;
      drops[leaving] = Math.max(drops[leaving], Math.abs(lane - middle(grid.first(i))));
      drops[arriving] = Math.max(drops[arriving], Math.abs(lane - middle(grid.last(i))));
    }
    for (int layer = 1; layer < starts.length; layer++) {
      starts[layer] = end(layer - 1) + HEAD + PAD + 3 * Math.sqrt(drops[layer - 1]);
    }
  }

  private void lengthen(int layer, double length) {
    lengths[layer] = Math.max(lengths[layer], length);
  }

  private double end(int layer) {
    return starts[layer] + lengths[layer];
  }

  private double centre(int layer) {
    return starts[layer] + lengths[layer] / 2;
  }

  private double middle(int box) {
    return middles[grid.laneOfBox(box)];
  }

  private double stub(List<Line> label) {
    return label.isEmpty() ? 0 : STUB + PAD + across(label);
  }

  private double along(Box box) {
    return down ? BOX_HEIGHT : widthOf(box);
  }

  private double across(Box box) {
    return down ? widthOf(box) : BOX_HEIGHT;
  }

  private double along(List<Line> label) {
    return down ? LINE_HEIGHT * label.size() : widthOf(label);
  }

  private double across(List<Line> label) {
    return down ? widthOf(label) : LINE_HEIGHT * label.size();
  }

  private static double widthOf(Box box) {
    return Math.max(54, widthOf(box.name(), NAME) + 20);
  }

  private static double widthOf(List<Line> label) {
    return label.stream().mapToDouble(line -> widthOf(line.text(), LABEL)).max().orElse(0);
  }

  private static double widthOf(String text, Font font) {
    return font.getStringBounds(Figure.printable(text, LONGEST_TEXT), RULER).getWidth();
  }

  void draw(Graphics2D graphics) {
    graphics.setStroke(Pen.solid(Palette.GREY, 1.4).stroke());
    IntStream.range(0, diagram.boxes().size()).forEach(box -> drawBox(graphics, box));
    IntStream.range(0, diagram.arrows().size()).forEach(arrow -> drawArrow(graphics, arrow));
  }

  private void drawBox(Graphics2D graphics, int index) {
    Box box = diagram.boxes().get(index);
    double at = centre(grid.layer(index));
    double top = middle(index) - across(box) / 2;
    double bottom = top + across(box);
    for (int shift = diagram.stacked() ? 6 : 0; shift >= 0; shift -= 3) {
      Shape shape =
          toPage.createTransformedShape(
              new RoundRectangle2D.Double(
                  at - along(box) / 2 + shift, top + shift, along(box), across(box), 10, 10));
      graphics.setPaint(new Color(box.infected() ? 0xFBE5D6 : 0xE3F0F8));
      graphics.fill(shape);
      graphics.setPaint(box.infected() ? Palette.VERMILION : Palette.BLUE);
      graphics.draw(shape);
    }
    Point2D centre = onPage(at, middle(index));
    graphics.setPaint(Palette.INK);
    write(graphics, box.name(), NAME, centre.getX(), centre.getY() + 6);
    if (!box.births().isEmpty()) {
      drawStub(graphics, at, top - STUB, top);
      drawLabel(graphics, box.births(), at, top - STUB - PAD - across(box.births()) / 2);
    }
    if (!box.deaths().isEmpty()) {
      drawStub(graphics, at, bottom, bottom + STUB);
      drawLabel(graphics, box.deaths(), at, bottom + STUB + PAD + across(box.deaths()) / 2);
    }
  }

  private void drawStub(Graphics2D graphics, double at, double from, double to) {
    graphics.setPaint(Palette.GREY);
    graphics.draw(toPage.createTransformedShape(new Line2D.Double(at, from, at, to - HEAD)));
    drawHead(graphics, at, to, 0, 1);
  }

  private void drawArrow(Graphics2D graphics, int arrow) {
    int first = grid.first(arrow);
    int last = grid.last(arrow);
    boolean forward = grid.isForward(arrow);
    double lane = middles[grid.laneOfArrow(arrow)];
    double from = centre(grid.layer(first)) + along(diagram.boxes().get(first)) / 2;
    double to = centre(grid.layer(last)) - along(diagram.boxes().get(last)) / 2;
    double exit = port(arrow, first);
    double entry = port(arrow, last);
    Path2D path = new Path2D.Double();
    path.moveTo(from + (forward ? 0 : HEAD), exit);
    path.lineTo(Math.max(from + HEAD, end(grid.layer(first))), exit);
    bend(path, starts[grid.layer(first) + 1], lane);
    path.lineTo(end(grid.layer(last) - 1), lane);
    bend(path, Math.min(to - HEAD, starts[grid.layer(last)]), entry);
    path.lineTo(to - (forward ? HEAD : 0), entry);
    graphics.setPaint(Palette.INK);
    graphics.draw(toPage.createTransformedShape(path));
    drawHead(graphics, forward ? to : from, forward ? entry : exit, forward ? 1 : -1, 0);
    List<Line> label = diagram.arrows().get(arrow).label();
    double aside = across(label) / 2 + PAD;
    drawLabel(graphics, label, centre(grid.labelLayer(arrow)), lane + (down ? aside + 2 : -aside));
  }

  /**
   * Arrows meet a box's side in the order of their lanes, and one in its own lane runs straight.
   */
  private double port(int arrow, int box) {
    int side = Integer.compare(grid.laneOfArrow(arrow), grid.laneOfBox(box));
    boolean leaving = grid.first(arrow) == box;
    List<Integer> alike =
        IntStream.range(0, diagram.arrows().size())
            .filter(other -> (leaving ? grid.first(other) : grid.last(other)) == box)
            .filter(other -> Integer.compare(grid.laneOfArrow(other), grid.laneOfBox(box)) == side)
            .boxed()
            .sorted(Comparator.comparingInt(other -> side * grid.laneOfArrow(other)))
            .toList();
    double spacing = Math.min(12, (across(diagram.boxes().get(box)) / 2 - PAD) / alike.size());
    return middle(box) + side * spacing * (alike.indexOf(arrow) + 1);
  }

  private static void bend(Path2D path, double at, double lane) {
    Point2D from = path.getCurrentPoint();
    double half = (from.getX() + at) / 2;
    path.curveTo(half, from.getY(), half, lane, at, lane);
  }

  private void drawHead(Graphics2D graphics, double at, double lane, double along, double across) {
    AffineTransform place = new AffineTransform(toPage);
    place.translate(at, lane);
    place.rotate(along, across);
    graphics.fill(place.createTransformedShape(Mark.polygon(0, 0, -HEAD, PAD, -HEAD, -PAD)));
  }

  private void drawLabel(Graphics2D graphics, List<Line> label, double at, double lane) {
    Point2D centre = onPage(at, lane);
    double baseline = centre.getY() - LINE_HEIGHT * label.size() / 2 - 3;
    for (Line line : label) {
      baseline += LINE_HEIGHT;
      graphics.setPaint(line.remark() ? REMARK : Palette.INK);
      write(graphics, line.text(), LABEL, centre.getX(), baseline);
    }
  }

  private Point2D onPage(double at, double lane) {
    return toPage.transform(new Point2D.Double(at, lane), null);
  }

  private static void write(Graphics2D graphics, String text, Font font, double x, double y) {
    graphics.setFont(font);
    graphics.drawString(
        Figure.printable(text, LONGEST_TEXT), (float) (x - widthOf(text, font) / 2), (float) y);
  }
}
