package epitwin.present.console;

import epitwin.present.chart.Palette;
import epitwin.simulation.agents.ContactNetwork;
import epitwin.study.live.LiveSession;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.FieldPortrayal2D;

/** The edges of a file's network on its map. A timed contact is drawn only while it lasts. */
final class LinksPortrayal extends FieldPortrayal2D {
  /** More would only fill the picture, so the weakest are left out. */
  private static final int MOST_LINES = 20_000;

  private static final int WIDEST_PICTURE = 2400;

  /** Lines fade once they would cross the picture this often in all. */
  private static final double MOST_INK = 80;

  /** A line between two nodes, and its strength from 0 to 1. */
  record Line(int from, int to, double strength) {}

  private final transient LiveSession session;
  private final transient MapSeating seating;

  /** Lasting edges are drawn once for each size, since a frame has no time for them. */
  private transient @Nullable BufferedImage picture;

  LinksPortrayal(LiveSession session, MapSeating seating) {
    this.session = session;
    this.seating = seating;
  }

  @Override
  public void draw(@Nullable Object object, Graphics2D graphics, DrawInfo2D info) {
    seating
        .map()
        .ifPresent(
            map -> {
              Graphics2D own = (Graphics2D) graphics.create();
              own.translate(info.draw.x, info.draw.y);
              if (session.scenario().contacts().orElseThrow().timing().isPresent()) {
                own.setStroke(new BasicStroke(1.5f));
                drawLines(own, map, present(session), info.draw.width);
              } else {
                int width = (int) info.draw.width;
                own.setRenderingHint(
                    RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
                own.drawImage(
                    picture(map, Math.max(1, Math.min(WIDEST_PICTURE, width))),
                    0,
                    0,
                    width,
                    width,
                    null);
              }
              own.dispose();
            });
  }

  /** The contacts that last at the session's present time. */
  static List<Line> present(LiveSession session) {
    synchronized (session.lock()) {
      ContactNetwork network = session.epidemic().network().orElseThrow();
      boolean directed = session.scenario().contacts().orElseThrow().edges().directed();
      return IntStream.range(0, session.epidemic().population().places())
          .boxed()
          .flatMap(
              node ->
                  network.neighbours(node, session.epidemic().time()).stream()
                      .filter(other -> directed || other.node() < node)
                      .map(other -> new Line(other.node(), node, 1)))
          .limit(MOST_LINES)
          .toList();
    }
  }

  private BufferedImage picture(NetworkMap map, int width) {
    if (picture == null || picture.getWidth() != width) {
      picture = new BufferedImage(width, width, BufferedImage.TYPE_INT_ARGB_PRE);
      Graphics2D graphics = picture.createGraphics();
      drawLines(graphics, map, strongest(map.links()), width);
      graphics.dispose();
    }
    return picture;
  }

  private static List<Line> strongest(Links links) {
    List<Line> lines = new ArrayList<>();
    for (int node = 0; node < links.nodes(); node++) {
      for (int k = 0; k < links.others()[node].length && links.others()[node][k] < node; k++) {
        lines.add(
            new Line(links.others()[node][k], node, Math.min(1, 0.55 / links.lengths()[node][k])));
      }
    }
    lines.sort(Comparator.comparingDouble(line -> -line.strength()));
    return lines.subList(0, Math.min(lines.size(), MOST_LINES));
  }

  private void drawLines(Graphics2D graphics, NetworkMap map, List<Line> lines, double width) {
    double cell = width / seating.side(0);
    List<Line2D> shapes =
        lines.stream()
            .<Line2D>map(
                line ->
                    new Line2D.Double(
                        (map.column(line.from()) + 0.5) * cell, (map.row(line.from()) + 0.5) * cell,
                        (map.column(line.to()) + 0.5) * cell, (map.row(line.to()) + 0.5) * cell))
            .toList();
    double ink =
        shapes.stream().mapToDouble(shape -> shape.getP1().distance(shape.getP2())).sum() / width;
    double opacity = 0.8 * Math.max(0.08, Math.min(1, MOST_INK / ink));
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int k = 0; k < lines.size(); k++) {
      graphics.setPaint(Palette.translucent(Palette.GREY, opacity * lines.get(k).strength()));
      graphics.draw(shapes.get(k));
    }
  }
}
