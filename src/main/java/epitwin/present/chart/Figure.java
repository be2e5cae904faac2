package epitwin.present.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/**
 * Panels in a grid, under one title and above one legend.
 *
 * @param name the stem of its files
 */
public record Figure(String name, String title, String subtitle, List<Panel> panels)
    implements Chart {
  private static final int MARGIN = 14;
  private static final int LONGEST_TITLE = 240;
  private static final double SHARE_OF_FIRST_LINE = 0.65;

  static {
    // By default JFreeChart draws rotated labels as outlines, which an SVG cannot hold as text.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  public Figure(String name, String title, String subtitle, Panel panel) {
    this(name, title, subtitle, List.of(panel));
  }

  /** Draws into a window of the given size. */
  public void draw(Graphics2D graphics, int width, int height) {
    new Layout(this, width, false).draw(graphics, height);
  }

  @Override
  public Sheet layOut(int width) {
    Layout layout = new Layout(this, width, width <= PHONE_WIDTH);
    int height = layout.height();
    return new Sheet(height, graphics -> layout.draw(graphics, height));
  }

  static Graphics2D prepared(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return graphics;
  }

  /** Text cut to a length, and without the control characters that XML forbids. */
  static String printable(String text, int longest) {
    String shown = text.length() > longest ? text.substring(0, longest) + "…" : text;
    return shown.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }

  static TextTitle text(String text, Font font, Color color) {
    TextTitle title = new TextTitle(printable(text, LONGEST_TITLE), font);
    title.setPaint(color);
    title.setTextAlignment(HorizontalAlignment.LEFT);
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    title.setPadding(2, 4, 2, 4);
    return title;
  }

  private static final class Layout {
    private final List<Panel> panels;
    private final List<Title> headings;
    private final LegendTitle legend;
    private final int columns;
    private final int panelHeight;

    private final int width;

    /** On a phone the panels form one column, and the legend comes before it. */
    private final boolean phone;

    private final int margin;

    Layout(Figure figure, int width, boolean phone) {
      this.phone = phone;
      margin = phone ? 2 : MARGIN;
      this.width = width;
      panels = figure.panels();
      headings =
          Stream.of(
                  text(figure.title(), Palette.font(Font.BOLD, phone ? 15 : 17), Palette.INK),
                  text(figure.subtitle(), Palette.font(Font.PLAIN, 13), Palette.GREY))
              .filter(heading -> !heading.getText().isEmpty())
              .map(Title.class::cast)
              .toList();
      int count = panels.size();
      if (phone) {
        columns = Math.min(1, count);
        panelHeight = count <= 2 ? 320 : 230;
      } else {
        columns = count <= 3 ? count : count == 4 ? 2 : 3;
        panelHeight = count == 1 ? 470 : count == 2 ? 420 : count == 3 ? 290 : 250;
      }
      Map<String, LegendItem> keys = new LinkedHashMap<>();
      panels.forEach(panel -> panel.legend().forEach(keys::putIfAbsent));
      keys.remove("");
      LegendItemCollection items = new LegendItemCollection();
      keys.values().forEach(items::add);
      legend = new LegendTitle(() -> items, new FlowArrangement(), new FlowArrangement());
      legend.setItemFont(Palette.font(Font.PLAIN, 12));
      legend.setItemPaint(Palette.INK);
      legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    }

    int height() {
      Graphics2D ruler =
          prepared(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
      double text =
          Stream.concat(headings.stream(), Stream.of(legend))
              .mapToDouble(title -> arrange(title, ruler).getHeight())
              .sum();
      return (int) Math.ceil(text) + 2 * margin + rows() * panelHeight;
    }

    void draw(Graphics2D graphics, int height) {
      prepared(graphics).setPaint(Color.WHITE);
      graphics.fillRect(0, 0, width, height);
      double top = margin;
      for (Title heading : headings) {
        top += draw(heading, graphics, top);
      }
      if (phone) {
        top += draw(legend, graphics, top);
      }
      double across = (width - 2.0 * margin) / columns;
      double down = panelHeight + (height - height()) / (double) rows();
      for (int i = 0; i < panels.size(); i++) {
        int row = i / columns;
        panels
            .get(i)
            .chart()
            .draw(
                graphics,
                new Rectangle2D.Double(
                    margin + i % columns * across, top + 4 + row * down, across, down - 4));
      }
      if (!phone) {
        draw(legend, graphics, top + rows() * down);
      }
    }

    private int rows() {
      return (panels.size() + columns - 1) / columns;
    }

    private double draw(Title title, Graphics2D graphics, double top) {
      Size2D size = arrange(title, graphics);
      double span = title instanceof LegendTitle ? size.getWidth() : width - 2 * margin;
      title.draw(graphics, new Rectangle2D.Double((width - span) / 2, top, span, size.getHeight()));
      return size.getHeight();
    }

    private Size2D arrange(Title title, Graphics2D graphics) {
      double room = Math.max(1, width - 2 * margin);
      if (title instanceof LegendTitle && !phone) {
        // Two lines of like length look better than a full one and a lone entry.
        double whole = arrange(title, graphics, Integer.MAX_VALUE).getWidth();
        room = whole > room ? Math.min(room, SHARE_OF_FIRST_LINE * whole) : room;
      }
      return arrange(title, graphics, room);
    }

    private static Size2D arrange(Title title, Graphics2D graphics, double room) {
      return title.arrange(
          graphics, new RectangleConstraint(new Range(0, room), new Range(0, PAGE_WIDTH)));
    }
  }
}
