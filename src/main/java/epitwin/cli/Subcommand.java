package epitwin.cli;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.Warnings;
import epitwin.base.text.Words;
import epitwin.base.work.ProgressJournal;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.input.scenario.ReadingLog;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.HtmlReport;
import epitwin.present.report.Part;
import epitwin.present.report.PlainText;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: its two streams, and the option to keep quiet. */
abstract class Subcommand implements Callable<Integer> {
  private static final int MOST_QUICK_COMPARTMENTS = 200;

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = {"-q", "--quiet"},
      order = 90,
      description = "Print no progress and no summary. Warnings and errors still appear.")
  private boolean quiet;

  private final Warnings warnings = separateWarnings();

  /** Does the work, and returns the exit status. */
  @Override
  public abstract Integer call();

  String name() {
    return requireNonNull(spec).name();
  }

  PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  void summarise(String title, List<Part> parts) {
    if (!quiet) {
      out()
          .print(
              PlainText.of(
                  Stream.concat(Stream.of(new Part.Heading(title)), parts.stream()).toList()));
    }
  }

  void announce(OutputFolder folder) {
    if (!quiet) {
      out().println();
      out()
          .println(
              "Wrote "
                  + Words.count(folder.names().size(), "file")
                  + " to "
                  + folder.path()
                  + (folder.names().contains(HtmlReport.NAME)
                      ? "\nOpen " + folder.path().resolve(HtmlReport.NAME)
                      : ""));
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** All that the command has shown, for its report. */
  Warnings warnings() {
    return warnings;
  }

  /** Warnings that are shown, but kept apart from the command's own. */
  final Warnings separateWarnings() {
    return new Warnings(warning -> err().println("Warning: " + warning));
  }

  /** Reads a scenario, and shows the warnings about its files and its likely slips. */
  Scenario readScenario(Path file, ScenarioOptions options) {
    return readScenario(file, options, ReadingLog.warningsTo(this::warn));
  }

  static Scenario readScenario(Path file, ScenarioOptions options, ReadingLog log) {
    Scenario scenario = options.read(file, log);
    ScenarioWarnings.of(scenario).forEach(log.warnings());
    return scenario;
  }

  /** Shows a reader's warnings, and adds what it understood to the notes. */
  ReadingLog notingIn(List<Part> notes) {
    return new ReadingLog(this::warn, note -> notes.add(new Part.Paragraph(note)));
  }

  /** Claims a folder for this command's results, and shows the folder's warnings. */
  OutputFolder openFolder(Path path) {
    return OutputFolder.open(path, name(), this::warn);
  }

  /** Says so if the equations will take long, since they show no progress. */
  void warnIfLarge(Model model) {
    if (model.size() > MOST_QUICK_COMPARTMENTS) {
      warn(
          "With "
              + Words.count(model.size(), "compartment")
              + " the equations can take many minutes, since twice as many compartments cost eight"
              + " times as much.");
    }
  }

  Progress progress(String unit, long total) {
    return progress(unit, total, ProgressJournal.NONE);
  }

  /** For work that the journal may hold a part of. */
  Progress progress(String unit, long total, ProgressJournal journal) {
    return new Progress(progressStream(), unit, total, journal);
  }

  PrintWriter progressStream() {
    return quiet ? new PrintWriter(Writer.nullWriter()) : err();
  }
}
