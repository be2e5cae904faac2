package epitwin.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * A bar with the time left, redrawn in place on a terminal and a plain line at a time elsewhere.
 */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLISECONDS = 100;
  private static final int LINE_MILLISECONDS = 5000;

  // The launcher knows best. The fallback errs only on Java 22 to 24, and only in looks.
  @SuppressWarnings("SystemConsoleNull")
  private final boolean terminal =
      Boolean.parseBoolean(
          System.getProperty("epitwin.terminal", String.valueOf(System.console() != null)));

  private final PrintWriter err;
  private final ProgressBar bar;
  private String shown = "";

  Progress(PrintWriter err, String unit, long total) {
    this.err = err;
    bar =
        new ProgressBarBuilder()
            .setTaskName(unit)
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? REDRAW_MILLISECONDS : LINE_MILLISECONDS)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  void step() {
    bar.step();
  }

  private void show(String line) {
    if (!line.equals(shown)) {
      shown = line;
      err.print(terminal ? "\r" + line : line.strip() + System.lineSeparator());
      err.flush();
    }
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
