package epitwin.cli;

import epitwin.base.text.Numbers;
import epitwin.base.work.ProgressJournal;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongFunction;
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
  private final Thread onStop;
  private String shown = "";

  /** The steps of saved work that are still to be replayed, which say nothing of the time left. */
  private long replaying;

  Progress(PrintWriter err, String unit, long total, ProgressJournal journal) {
    this(err, unit, total, journal, journal.saved());
  }

  /** For work of which so much is done already. */
  Progress(PrintWriter err, String unit, long total, long done) {
    this(err, unit, total, ProgressJournal.NONE, done);
  }

  private Progress(PrintWriter err, String unit, long total, ProgressJournal journal, long done) {
    this.err = err;
    LongFunction<String> saved =
        count ->
            Numbers.grouped(count)
                + " of "
                + Numbers.grouped(total)
                + " "
                + unit.toLowerCase(Locale.ROOT)
                + " are saved.";
    replaying = journal.saved();
    if (replaying > 0) {
      err.println("Resuming: " + saved.apply(replaying));
    }
    onStop =
        new Thread(
            () -> {
              if (journal.saved() > 0) {
                err.println(
                    "\nStopped. "
                        + saved.apply(journal.saved())
                        + " The same command goes on from there.");
              }
            });
    Runtime.getRuntime().addShutdownHook(onStop);
    bar =
        new ProgressBarBuilder()
            .setTaskName(unit)
            .setInitialMax(total)
            .startsFrom(done, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? REDRAW_MILLISECONDS : LINE_MILLISECONDS)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  void step() {
    step(1);
  }

  void step(long count) {
    bar.stepBy(Math.max(0, count - replaying));
    replaying = Math.max(0, replaying - count);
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
    Runtime.getRuntime().removeShutdownHook(onStop);
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
