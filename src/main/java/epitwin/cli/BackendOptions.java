package epitwin.cli;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.work.Backend;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.present.files.OutputFolder;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** Where a long command does its work, and how it resumes. */
final class BackendOptions {
  private static final Duration SAVE_INTERVAL = Duration.ofSeconds(1);

  @Option(
      names = "--spark",
      description = "Spread the work over a Spark cluster; for use under spark-submit.")
  private boolean spark;

  Backend open(int threads) {
    if (!spark) {
      return new LocalBackend(threads);
    }
    try {
      return Class.forName("epitwin.simulation.spark.SparkBackend")
          .asSubclass(Backend.class)
          .getConstructor()
          .newInstance();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof InputException input
          ? input
          : new ComputationException(
              "Spark did not start: " + e.getCause() + ". Check the master's address.", e);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new InputException(
          Location.of("--spark"),
          "Spark is not here. Build with \"mvn -Pspark package\", and run \"spark-submit --master"
              + " URL target/epitwin-spark.jar\" with this command line.");
    }
  }

  /** Warns if the runs that it holds are not those that this version would give. */
  static ProgressJournal journal(
      OutputFolder folder, String task, Scenario scenario, Consumer<String> warnings) {
    ProgressJournal journal = journal(folder, task);
    if (scenario.ensemble().runs() > 0) {
      Draws.notice(
              journal.draws(),
              scenario,
              "The finished runs were saved",
              "They are kept, and are as valid as the rest, but the results differ from those of an"
                  + " unbroken job of either version.")
          .ifPresent(warnings);
    }
    return journal;
  }

  static ProgressJournal journal(OutputFolder folder, String task) {
    return ProgressJournal.in(folder.path(), task, SAVE_INTERVAL, Draws.VERSION);
  }
}
