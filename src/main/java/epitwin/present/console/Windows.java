package epitwin.present.console;

import com.formdev.flatlaf.FlatLightLaf;
import epitwin.base.errors.ComputationException;
import epitwin.base.work.OrderedPool;
import epitwin.study.live.LiveSession;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;

/** Opens the console. */
public final class Windows {
  /** Java announces its first use of preferences on the terminal. Loggers are held only weakly. */
  private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

  private Windows() {}

  /**
   * Fails at once if no window can open.
   *
   * @throws ComputationException if there is no display
   */
  public static void requireDisplay() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (HeadlessException | AWTError | LinkageError e) {
      throw new ComputationException(
          "The console needs a display, and there is none; \"epitwin run\" draws its charts without"
              + " one.",
          e);
    }
  }

  /** Shows a session until the user closes the console. */
  public static void show(LiveSession session) {
    if (SwingUtilities.isEventDispatchThread()) {
      throw new ComputationException(
          "Opening the console waits until it is closed, so Swing's own thread cannot do it. Use"
              + " another thread.");
    }
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    SwingUtilities.invokeLater(
        () -> {
          try {
            prepare();
            new EpidemicConsole(new EpidemicView(session), () -> closed.complete(true)).toFront();
          } catch (RuntimeException | OutOfMemoryError e) {
            closed.completeExceptionally(e);
          }
        });
    OrderedPool.await(closed);
  }

  static void prepare() {
    PREFERENCES.setLevel(Level.OFF);
    // Newer Javas warn on the terminal when a library loads native code.
    System.setProperty("flatlaf.useNativeLibrary", "false");
    FlatLightLaf.setup();
    Font font = UIManager.getFont("defaultFont");
    UIManager.put("defaultFont", font.deriveFont(Math.max(14f, font.getSize2D())));
  }
}
