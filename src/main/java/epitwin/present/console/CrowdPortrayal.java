package epitwin.present.console;

import epitwin.model.Model;
import epitwin.present.chart.Palette;
import epitwin.simulation.agents.Person;
import epitwin.simulation.agents.Population;
import epitwin.study.live.LiveSession;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sim.display.GUIState;
import sim.field.grid.IntGrid2D;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.Inspector;
import sim.portrayal.LocationWrapper;
import sim.portrayal.grid.FastValueGridPortrayal2D;
import sim.util.Bag;
import sim.util.gui.SimpleColorMap;

/** The individuals on a MASON grid: as dots while there is room, and otherwise as pixels. */
final class CrowdPortrayal extends FastValueGridPortrayal2D {
  private static final double SMALLEST_DOT = 5;
  private static final Font LABEL_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

  private final transient LiveSession session;
  private final transient Seating seating;
  private final Color[] colours;
  private IntGrid2D grid = new IntGrid2D(1, 1);
  private int selected = -1;

  CrowdPortrayal(LiveSession session, Seating seating) {
    this.session = session;
    this.seating = seating;
    Model model = session.scenario().model();
    // A cell holds its kind of compartment plus 1, so that 0 is a vacant one.
    colours =
        IntStream.rangeClosed(0, model.kinds().size())
            .mapToObj(
                value -> value == 0 ? new Color(0, true) : CompartmentColours.of(model, value - 1))
            .toArray(Color[]::new);
    setMap(new SimpleColorMap(colours));
    setBuffering(USE_BUFFER);
    setField(grid);
  }

  @Override
  public void draw(@Nullable Object object, Graphics2D graphics, DrawInfo2D info) {
    fillGrid();
    double cell = info.draw.width / grid.getWidth();
    if (cell < SMALLEST_DOT) {
      super.draw(object, graphics, info);
    } else {
      drawDots(graphics, info, cell);
    }
    drawLabels(graphics, info, cell);
    if (selected >= 0) {
      Rectangle2D box = cellOf(selected, info);
      graphics.setPaint(Palette.INK);
      graphics.setStroke(new BasicStroke(2));
      graphics.draw(new Ellipse2D.Double(box.getX() - 4, box.getY() - 4, cell + 8, cell + 8));
    }
  }

  private void fillGrid() {
    synchronized (session.lock()) {
      Population population = session.epidemic().population();
      seating.follow(population);
      int side = seating.side(population.places());
      if (side != grid.getWidth()) {
        grid = new IntGrid2D(side, side);
        setField(grid);
      }
      grid.setTo(0);
      int strata = session.scenario().model().strata().count();
      for (int place = 0; place < population.places(); place++) {
        int compartment = population.compartmentAt(place);
        if (compartment != Population.VACANT) {
          grid.set(seating.column(place), seating.row(place), compartment / strata + 1);
        }
      }
    }
  }

  /** As many labels as have room, each ending where its row's seats begin. */
  private void drawLabels(Graphics2D graphics, DrawInfo2D info, double cell) {
    graphics.setFont(LABEL_FONT);
    graphics.setPaint(Palette.INK);
    FontMetrics font = graphics.getFontMetrics();
    double last = Double.NEGATIVE_INFINITY;
    for (Seating.Label label : seating.labels()) {
      double baseline = Math.max(font.getAscent(), label.row() * cell + 0.4 * font.getAscent());
      if (baseline - last >= font.getHeight() - 2) {
        double room = label.column() * cell - 4;
        String text = label.text();
        for (int kept = text.length() - 1; kept > 0 && font.stringWidth(text) > room; kept--) {
          text = label.text().substring(0, kept) + "…";
        }
        graphics.drawString(
            text,
            (float) (info.draw.x + room - font.stringWidth(text)),
            (float) (info.draw.y + baseline));
        last = baseline;
      }
    }
  }

  /** Stamps one small image for each colour, which is many times faster than filling circles. */
  private void drawDots(Graphics2D graphics, DrawInfo2D info, double cell) {
    List<Image> dots =
        Arrays.stream(colours).map(colour -> dot(colour, (int) (0.85 * cell + 0.5))).toList();
    for (int x = 0; x < grid.getWidth(); x++) {
      for (int y = 0; y < grid.getHeight(); y++) {
        if (grid.get(x, y) > 0) {
          graphics.drawImage(
              dots.get(grid.get(x, y)),
              (int) (info.draw.x + (x + 0.08) * cell),
              (int) (info.draw.y + (y + 0.08) * cell),
              null);
        }
      }
    }
  }

  static Image dot(Color colour, int size) {
    BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setPaint(colour);
    graphics.fillOval(0, 0, size, size);
    graphics.dispose();
    return image;
  }

  Rectangle2D cellOf(int place, DrawInfo2D info) {
    double cell = info.draw.width / seating.side(session.epidemic().population().places());
    return new Rectangle2D.Double(
        info.draw.x + seating.column(place) * cell,
        info.draw.y + seating.row(place) * cell,
        cell,
        cell);
  }

  @Override
  public void hitObjects(DrawInfo2D range, Bag found) {
    synchronized (session.lock()) {
      Population population = session.epidemic().population();
      IntStream.range(0, population.places())
          .filter(place -> cellOf(place, range).contains(range.clip.x, range.clip.y))
          .findFirst()
          .ifPresent(
              place ->
                  population
                      .personAt(place)
                      .ifPresent(person -> found.add(new LocationWrapper(person, place, this))));
    }
  }

  @Override
  public Inspector getInspector(LocationWrapper wrapper, GUIState state) {
    return new PersonInspector(
        session, (Integer) wrapper.getLocation(), (Person) wrapper.getObject());
  }

  @Override
  public String getName(LocationWrapper wrapper) {
    return "Individual " + ((Person) wrapper.getObject()).id();
  }

  @Override
  public String getStatus(LocationWrapper wrapper) {
    return getName(wrapper);
  }

  @Override
  public boolean setSelected(LocationWrapper wrapper, boolean on) {
    selected = on ? (Integer) wrapper.getLocation() : -1;
    return true;
  }
}
