package epitwin.cli;

import epitwin.base.text.Words;
import epitwin.base.work.ProgressJournal;
import epitwin.study.fit.FitJob;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * A bar for each stage of a fit that takes a while. The number of stages is not known beforehand.
 */
final class FitProgress implements FitJob.Listener, AutoCloseable {
  private static final long PATIENCE_MILLISECONDS = 1000;

  private final PrintWriter err;
  private final Thread onStop;
  private final Timer timer = new Timer("fit-progress", true);
  private @Nullable Progress bar;
  private int stagesEnded;
  private long done;

  FitProgress(PrintWriter err, ProgressJournal journal) {
    this.err = err;
    if (journal.saved() > 0) {
      err.println("Resuming after " + Words.count(journal.saved(), "saved step") + " of the fit.");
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
  public synchronized void begin(String stage, long units) {
    endStage();
    int number = stagesEnded;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            show(number, stage, units);
          }
        },
        PATIENCE_MILLISECONDS);
  }

  private synchronized void show(int number, String stage, long units) {
    if (number == stagesEnded) {
      bar = new Progress(err, stage, units, done);
    }
  }

  @Override
  public synchronized void step() {
    done++;
    if (bar != null) {
      bar.step();
    }
  }

  private synchronized void endStage() {
    stagesEnded++;
    done = 0;
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  @Override
  public void close() {
    timer.cancel();
    endStage();
    Runtime.getRuntime().removeShutdownHook(onStop);
  }
}
