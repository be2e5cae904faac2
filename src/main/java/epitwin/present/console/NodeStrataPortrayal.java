package epitwin.present.console;

import epitwin.model.Strata;
import epitwin.present.chart.Palette;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.FieldPortrayal2D;

/** The nodes' strata on a map: a pale disc behind each node, and the label amid its stratum. */
final class NodeStrataPortrayal extends FieldPortrayal2D {
  /** The tints lie under the individuals, and the labels over them. */
  enum Layer {
    TINTS,
    LABELS
  }

  /** More tints could not be told apart. */
  static final int MOST_STRATA = 16;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.BOLD, 12);
  private static final double RADIUS = 1.2;

  private final Layer layer;
  private final transient MapSeating seating;
  private final transient Strata strata;
  private final transient List<Integer> ofNodes;

  NodeStrataPortrayal(Layer layer, MapSeating seating, Strata strata, List<Integer> ofNodes) {
    this.layer = layer;
    this.seating = seating;
    this.strata = strata;
    this.ofNodes = ofNodes;
  }

  @Override
  public void draw(@Nullable Object object, Graphics2D graphics, DrawInfo2D info) {
    double cell = info.draw.width / seating.side(0);
    Graphics2D own = (Graphics2D) graphics.create();
    own.translate(info.draw.x + cell / 2, info.draw.y + cell / 2);
    own.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    seating
        .map()
        .ifPresent(
            layer == Layer.TINTS
                ? map -> drawTints(own, map, cell)
                : map -> drawLabels(own, map, cell));
    own.dispose();
  }

  private void drawTints(Graphics2D graphics, NetworkMap map, double cell) {
    for (int node = 0; node < ofNodes.size(); node++) {
      graphics.setPaint(tint(ofNodes.get(node)));
      graphics.fill(
          new Ellipse2D.Double(
              (map.column(node) - RADIUS) * cell,
              (map.row(node) - RADIUS) * cell,
              2 * RADIUS * cell,
              2 * RADIUS * cell));
    }
  }

  private void drawLabels(Graphics2D graphics, NetworkMap map, double cell) {
    graphics.setFont(FONT);
    List<Rectangle> taken = new ArrayList<>();
    for (int stratum : new TreeSet<>(ofNodes)) {
      String text = String.join(", ", strata.labels(stratum));
      FontMetrics font = graphics.getFontMetrics();
      Rectangle box = new Rectangle(font.stringWidth(text) + 4, font.getHeight());
      box.setLocation(
          (int) (median(stratum, map::column) * cell) - box.width / 2,
          (int) (median(stratum, map::row) * cell) - box.height / 2);
      while (taken.stream().anyMatch(box::intersects)) {
        box.y++;
      }
      taken.add(box);
      graphics.setPaint(Palette.translucent(tint(stratum), 0.8));
      graphics.fill(box);
      graphics.setPaint(Palette.INK);
      graphics.drawString(text, box.x + 2, box.y + font.getAscent());
    }
  }

  /** Neighbouring hues also differ in brightness. */
  private Color tint(int stratum) {
    return Color.getHSBColor((float) stratum / strata.count(), 0.25f, stratum % 2 == 0 ? 1 : 0.9f);
  }

  private int median(int stratum, IntUnaryOperator coordinate) {
    int[] values =
        IntStream.range(0, ofNodes.size())
            .filter(node -> ofNodes.get(node) == stratum)
            .map(coordinate)
            .sorted()
            .toArray();
    return values[values.length / 2];
  }
}
