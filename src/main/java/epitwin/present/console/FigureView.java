package epitwin.present.console;

import epitwin.present.chart.Figure;
import epitwin.study.live.LiveSession;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.function.Supplier;
import javax.swing.JComponent;

/** Shows a figure that is built afresh for each painting, larger in a larger window. */
final class FigureView extends JComponent {
  private static final double NATURAL_HEIGHT = 380;

  private final transient LiveSession session;
  private final transient Supplier<Figure> figure;

  FigureView(LiveSession session, Supplier<Figure> figure) {
    this.session = session;
    this.figure = figure;
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Figure current;
    synchronized (session.lock()) {
      current = figure.get();
    }
    double zoom = Math.max(1, Math.min(getWidth(), getHeight()) / NATURAL_HEIGHT);
    Graphics2D page = (Graphics2D) graphics.create();
    page.scale(zoom, zoom);
    current.draw(page, (int) Math.ceil(getWidth() / zoom), (int) Math.ceil(getHeight() / zoom));
    page.dispose();
  }
}
