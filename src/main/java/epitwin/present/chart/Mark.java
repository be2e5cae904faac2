package epitwin.present.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** How a point is drawn; {@code size} is its width. */
public record Mark(Form form, Color color, double size, boolean filled) {
  /** The outline of a point. */
  public enum Form {
    CIRCLE,
    SQUARE,
    DIAMOND,
    UP,
    DOWN
  }

  public static Mark dot(Color color, double size) {
    return new Mark(Form.CIRCLE, color, size, true);
  }

  public static Mark ring(Color color, double size) {
    return new Mark(Form.CIRCLE, color, size, false);
  }

  public Mark scaled(double factor) {
    return new Mark(form, color, size * factor, filled);
  }

  Stroke outline() {
    return new BasicStroke(filled ? 0.5f : 1.6f);
  }

  Color fill() {
    return filled ? color : Color.WHITE;
  }

  Shape shape() {
    double r = size / 2;
    return switch (form) {
      case CIRCLE -> new Ellipse2D.Double(-r, -r, size, size);
      case SQUARE -> new Rectangle2D.Double(-r, -r, size, size);
      case DIAMOND -> polygon(0, -1.3 * r, 1.3 * r, 0, 0, 1.3 * r, -1.3 * r, 0);
      case UP -> polygon(0, -1.2 * r, 1.1 * r, 0.8 * r, -1.1 * r, 0.8 * r);
      case DOWN -> polygon(0, 1.2 * r, 1.1 * r, -0.8 * r, -1.1 * r, -0.8 * r);
    };
  }

  static Shape polygon(double... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners[0], corners[1]);
    for (int i = 2; i < corners.length; i += 2) {
      path.lineTo(corners[i], corners[i + 1]);
    }
    path.closePath();
    return path;
  }
}
