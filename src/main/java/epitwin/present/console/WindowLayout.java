package epitwin.present.console;

import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.List;
import javax.swing.JFrame;

/**
 * Shares the screen out: the console at the left, and the views beside it with the curves below.
 */
final class WindowLayout {
  private WindowLayout() {}

  /** The views are the individuals, the curves and, if there is one, the phase plane. */
  static void arrange(JFrame console, List<JFrame> views) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    int left = Math.min(screen.width / 2, Math.max(400, screen.width / 4));
    int width = screen.width - left;
    int upper = screen.height * 54 / 100;
    int crowd = views.size() > 2 ? Math.min(width / 2, upper) : width;
    console.setBounds(screen.x, screen.y, left, screen.height);
    views.get(0).setBounds(screen.x + left, screen.y, crowd, upper);
    views.get(1).setBounds(screen.x + left, screen.y + upper, width, screen.height - upper);
    if (views.size() > 2) {
      views.get(2).setBounds(screen.x + left + crowd, screen.y, width - crowd, upper);
    }
  }
}
