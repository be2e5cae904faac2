package epitwin.present.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.List;

/** The colours of Okabe and Ito, which stay apart under the common kinds of colour blindness. */
public final class Palette {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color ORANGE = new Color(0xE69F00);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color PURPLE = new Color(0xCC79A7);
  public static final Color SKY = new Color(0x56B4E9);
  public static final Color YELLOW = new Color(0xF0E442);
  public static final Color INK = new Color(0x1A1A1A);
  public static final Color GREY = new Color(0x666666);
  static final Color GRID = new Color(0xEBEBEB);

  private static final List<Color> SERIES =
      List.of(BLUE, ORANGE, VERMILION, GREEN, PURPLE, SKY, GREY, YELLOW);

  private Palette() {}

  /** A colour for each of several like things; after eight they repeat. */
  public static Color series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  public static Color translucent(Color color, double opacity) {
    return new Color(
        color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
  }

  static Font font(int style, int size) {
    return new Font(Font.SANS_SERIF, style, size);
  }
}
