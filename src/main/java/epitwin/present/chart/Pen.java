package epitwin.present.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;

/** How a line is drawn. */
public record Pen(Color color, double width, Dash dash) {
  /** The pattern of a line. */
  public enum Dash {
    SOLID,
    DASHED,
    DOTTED
  }

  public static Pen solid(Color color, double width) {
    return new Pen(color, width, Dash.SOLID);
  }

  public static Pen dashed(Color color, double width) {
    return new Pen(color, width, Dash.DASHED);
  }

  public static Pen dotted(Color color, double width) {
    return new Pen(color, width, Dash.DOTTED);
  }

  Stroke stroke() {
    float[] pattern =
        switch (dash) {
          case SOLID -> null;
          case DASHED -> new float[] {6, 4};
          case DOTTED -> new float[] {2, 3};
        };
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
