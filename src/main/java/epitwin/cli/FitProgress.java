package epitwin.cli;

import epitwin.base.text.Words;
import epitwin.base.work.ProgressJournal;
import epitwin.study.fit.FitJob;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A bar for each stage of a fit, since the number of stages is not known beforehand. */
final class FitProgress implements FitJob.Listener, AutoCloseable {
  private final PrintWriter err;
  private final Thread onStop;
  private @Nullable Progress bar;

  /** The saved steps that are still to be replayed. They get no bar. */
  private long replaying;

  FitProgress(PrintWriter err, ProgressJournal journal) {
    this.err = err;
    replaying = journal.saved();
    if (replaying > 0) {
      err.println("Resuming after " + Words.count(replaying, "saved step") + " of the fit.");
    }
    onStop =
        new Thread(
            () -> {
              if (journal.saved() > 0) {
                err.println(
                    "\nStopped, with "
                        + Words.count(journal.saved(), "step")
                        + " of the fit saved. The same command goes on from there.");
              }
            });
    Runtime.getRuntime().addShutdownHook(onStop);
  }

  @Override
  public void begin(String stage, long units) {
    closeBar();
    if (units > replaying) {
      bar = new Progress(err, stage, units - replaying, ProgressJournal.NONE);
    }
  }

  @Override
  public void step() {
    if (replaying > 0) {
      replaying--;
    } else if (bar != null) {
      bar.step();
    }
  }

  private void closeBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(onStop);
    closeBar();
  }
}
