package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Json;
import epitwin.base.work.Backend;
import epitwin.base.work.ProgressJournal;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.present.files.FitFiles;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.FitReport;
import epitwin.present.report.Part;
import epitwin.study.fit.Fit;
import epitwin.study.fit.FitJob;
import epitwin.study.fit.FitRequest;
import epitwin.study.fit.FitVerdict;
import epitwin.study.fit.Fitting;
import epitwin.study.fit.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin fit}. */
@Command(
    name = "fit",
    description =
        "Fit the ODE and the agents to case data, compare the fits, and forecast. Resumes if"
            + " stopped.",
    footer = {
      "%nExamples:",
      "  epitwin fit scenarios/boarding-school.yaml",
      "  epitwin fit scenarios/boarding-school.yaml --likelihood --set beta=1.9"
    })
final class FitCommand extends Subcommand {
  private static final int MOST_PARTICLES = 10_000_000;

  @Parameters(
      paramLabel = "FILE",
      description = "A scenario file with data, or the manifest.json of a fit.")
  private Path file = Path.of("");

  @Option(
      names = "--only",
      paramLabel = "METHOD",
      description = "Fit only the ode, or only the agents.")
  private @Nullable String only;

  @Option(
      names = "--likelihood",
      description = "Give the log-likelihood at the scenario's values, with no search.")
  private boolean likelihood;

  @Option(
      names = "--particles",
      paramLabel = "N",
      description = "The size of the agents' particle filter; by default it is chosen.")
  private @Nullable String particles;

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private BackendOptions backends = new BackendOptions();

  @Override
  public Integer call() {
    Set<Method> methods =
        only == null
            ? EnumSet.allOf(Method.class)
            : EnumSet.of(FitRequest.method(only, Location.of("--only")));
    OptionalInt size = filterSize(methods);
    List<Part> notes = new ArrayList<>();
    Scenario scenario = read(notes);
    if (methods.contains(Method.AGENTS)) {
      scenario.roundingWarnings().forEach(this::warn);
    }
    // A likelihood owns its files under another name, so that it never removes those of a long fit.
    try (Backend backend = backends.open(output.threads());
        OutputFolder folder =
            OutputFolder.open(
                output.folderFor(file), likelihood ? "likelihood" : name(), this::warn)) {
      Stopwatch watch = new Stopwatch();
      ProgressJournal journal =
          likelihood
              ? ProgressJournal.NONE
              : BackendOptions.journal(folder, FitJob.task(scenario, methods, size));
      Fit fit;
      try (FitProgress progress = new FitProgress(progressStream(), journal)) {
        FitJob job = new FitJob(backend, journal, progress);
        fit =
            likelihood
                ? Fitting.likelihood(scenario, methods, size, job)
                : Fitting.fit(scenario, methods, size, job);
      }
      watch.lap("fit");
      FitVerdict verdict = FitVerdict.of(fit);
      verdict.cautions().forEach(this::warn);
      FitFiles.write(fit, verdict, folder);
      if (!likelihood) {
        output.report(
            scenario.name(),
            () -> withNotes(FitReport.page(fit, verdict), notes),
            warnings(),
            folder);
      }
      watch.lap("output");
      Json options =
          new Json()
              .with("only", only)
              .with("likelihood", likelihood)
              .with("particles", size.isPresent() ? size.orElseThrow() : null);
      FitFiles.writeManifest(scenario, options, warnings().list(), watch.seconds(), folder);
      folder.commit();
      journal.discard();
      summarise(scenario.name(), withNotes(FitReport.summary(fit, verdict), notes));
      announce(folder);
    }
    return 0;
  }

  /** Estimates cannot be judged without knowing which rows of the data were left out. */
  private static List<Part> withNotes(List<Part> parts, List<Part> notes) {
    List<Part> all = new ArrayList<>(parts);
    if (!notes.isEmpty()) {
      all.add(new Part.Heading("What was read"));
      all.addAll(notes);
    }
    return all;
  }

  private Scenario read(List<Part> notes) {
    if (scenarios.hasRuns()) {
      throw new InputException(
          Location.of("--runs"),
          "A fit makes as many runs as it needs. Leave this out, or set the size of the filter with"
              + " --particles.");
    }
    Scenario scenario = readScenario(file, scenarios, notingIn(notes));
    if (likelihood) {
      FitRequest.requireData(scenario, Location.of(file.toString()));
    } else {
      FitRequest.requirePriors(scenario, Location.of(file.toString()));
    }
    if (!scenario.outputs().isEmpty()) {
      warn(
          "A fit predicts only the series under \"observe\", and leaves out the outputs. To get"
              + " them at the best values, give fitted.yaml to \"epitwin run\".");
    }
    return scenario;
  }

  private OptionalInt filterSize(Set<Method> methods) {
    if (particles == null) {
      return OptionalInt.empty();
    }
    Scalar given = new Scalar(particles, Location.of("--particles"));
    if (!methods.contains(Method.AGENTS)) {
      throw given.error("Only the agents' fit has particles. Leave out this or --only ode.");
    }
    return OptionalInt.of((int) given.whole("The number of particles", 2, MOST_PARTICLES));
  }
}
