package epitwin.cli;

import epitwin.base.errors.Location;
import epitwin.base.errors.Warnings;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.yaml.Scalar;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.HtmlReport;
import epitwin.present.report.Part;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that computes and writes files. */
final class OutputOptions {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; by default one for each core. Results do not depend on it.")
  private @Nullable String threads;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default output/<file stem>.")
  private @Nullable Path folder;

  @Option(names = "--no-plots", description = "Write no charts and no report.")
  private boolean noPlots;

  int threads() {
    return threads == null
        ? Runtime.getRuntime().availableProcessors()
        : (int)
            new Scalar(threads, Location.of("--threads"))
                .whole("The number of threads", 1, MOST_THREADS);
  }

  boolean hasFolder() {
    return folder != null;
  }

  /** The folder for the results of a command's only file. */
  Path folderFor(Path file) {
    return folder != null ? folder : folderAmongSeveral(file);
  }

  Path folderAmongSeveral(Path file) {
    return Objects.requireNonNullElse(folder, Path.of("output")).resolve(ScenarioReader.stem(file));
  }

  /** Writes the report and its charts, unless the user wants none. */
  void report(String title, Supplier<List<Part>> parts, Warnings warnings, OutputFolder into) {
    if (!noPlots) {
      // A DISPLAY that leads nowhere must not stop charts that never reach a screen.
      System.setProperty("java.awt.headless", System.getProperty("java.awt.headless", "true"));
      HtmlReport.write(
          title,
          warnings.attempt("The contents of the report are left out.", parts).orElse(List.of()),
          warnings,
          into,
          threads());
    }
  }
}
