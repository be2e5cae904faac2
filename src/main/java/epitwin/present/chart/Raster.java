package epitwin.present.chart;

import epitwin.base.text.Numbers;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** A table of values that fills a panel. It is one image, since a shape for each cell is slow. */
public final class Raster extends AbstractXYAnnotation {
  private static final int DARK = 150;

  private final int[][] colours;

  private Raster(double[][] rows, ColourScale scale) {
    colours =
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row).mapToInt(scale::rgb).toArray())
            .toArray(int[][]::new);
  }

  /** Fills a panel with rows of values from the top down, and adds the scale to its legend. */
  public static Panel fill(Panel panel, double[][] rows, ColourScale scale, String unit) {
    panel.plot().addAnnotation(new Raster(rows, scale));
    scale.addKeys(panel, unit);
    return panel;
  }

  /** Writes each value on its cell, in a panel that has named rows and columns. */
  public static void inscribe(Panel panel, double[][] rows, ColourScale scale) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        double value = rows[row][column];
        panel.text(
            Numbers.rounded(value, 3),
            column,
            row,
            new Color(scale.rgb(value)).getGreen() < DARK ? Color.WHITE : Palette.INK);
      }
    }
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis xAxis,
      ValueAxis yAxis,
      int rendererIndex,
      PlotRenderingInfo info) {
    Rectangle box = area.getBounds();
    // Browsers blur an image that they enlarge, so it has at least the panel's size.
    int width = Math.max(box.width, colours[0].length);
    int height = Math.max(box.height, colours.length);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] line = new int[width];
    for (int y = 0; y < height; y++) {
      int[] row = colours[y * colours.length / height];
      for (int x = 0; x < width; x++) {
        line[x] = row[x * row.length / width];
      }
      image.getRaster().setDataElements(0, y, width, 1, line);
    }
    graphics.drawImage(image, box.x, box.y, box.width, box.height, null);
  }
}
