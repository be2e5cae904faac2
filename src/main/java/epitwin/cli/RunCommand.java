package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.errors.Warnings;
import epitwin.base.text.Words;
import epitwin.base.work.Backend;
import epitwin.base.work.ProgressJournal;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.yaml.Scalar;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.present.files.AttackRatesFile;
import epitwin.present.files.IndividualsFile;
import epitwin.present.files.OutputFolder;
import epitwin.present.files.RtFile;
import epitwin.present.files.RunsFile;
import epitwin.present.files.StudyFiles;
import epitwin.present.report.StudyReport;
import epitwin.simulation.ensemble.CaseStatistics;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.run.RunAddress;
import epitwin.study.run.AttackRates;
import epitwin.study.run.Study;
import epitwin.study.run.TransmissionTree;
import epitwin.study.setup.PreparedScenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin run}. */
@Command(
    name = "run",
    description = "Run a scenario as agents, as an ODE and as a discrete map, and write a report.",
    footer = {
      "%nExamples:",
      "  epitwin run scenarios/seir-treatment-endemic.yaml",
      "  epitwin run sir --set beta=0.4 --runs 1000 --out results"
    })
final class RunCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = {
        ScenarioOptions.FILE_HELP,
        "With several, each gets its own folder inside --out."
      })
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--trace",
      paramLabel = "K",
      description = "Write every move of run K to individuals.csv, and chart who infected whom.")
  private @Nullable String trace;

  @Option(
      names = "--individuals",
      description =
          "Over all runs, count secondary cases, generation intervals and each node's chance of"
              + " infection.")
  private boolean individuals;

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private BackendOptions backends = new BackendOptions();

  @Override
  public Integer call() {
    int threads = output.threads();
    Problems problems = new Problems();
    Map<Path, Consumer<Backend>> byFolder = new LinkedHashMap<>();
    for (Path file : files) {
      Path folder = files.size() == 1 ? output.folderFor(file) : output.folderAmongSeveral(file);
      if (byFolder.containsKey(folder)) {
        problems.add(
            Location.of(file.toString()),
            "An earlier file also writes to "
                + folder
                + ". Rename one, or run them apart with --out.");
      }
      Warnings warnings = separateWarnings();
      problems
          .attempt(() -> readScenario(file, scenarios, ReadingLog.warningsTo(warnings::add)))
          .ifPresent(
              scenario ->
                  byFolder.put(folder, backend -> run(scenario, warnings, folder, backend)));
    }
    problems.throwIfAny();
    try (Backend backend = backends.open(threads)) {
      byFolder.values().forEach(job -> job.accept(backend));
    }
    return 0;
  }

  private void run(Scenario scenario, Warnings warnings, Path path, Backend backend) {
    OptionalInt traced = tracedRun(scenario);
    requireIndividuals(scenario);
    if (scenario.model().stratification().isEmpty()) {
      warnIfLarge(scenario.model());
    }
    try (OutputFolder folder = openFolder(path)) {
      Stopwatch watch = new Stopwatch();
      Study equations = Study.ofEquations(scenario);
      equations.warnings().forEach(warnings::add);
      watch.lap("equations");
      // Runs that were saved without their cases cannot serve one who asks for them.
      ProgressJournal journal =
          BackendOptions.journal(
              folder,
              PreparedScenario.task(equations.scenario()) + (individuals ? "\nindividuals" : ""),
              scenario,
              warnings::add);
      AttackRates rates = new AttackRates(scenario);
      Study study =
          scenario.ensemble().runs() == 0
              ? equations
              : simulate(equations, rates, folder, backend, journal);
      study.warnings().forEach(warnings::add);
      if (scenario.ensemble().runs() > 0 && followsCases(study.scenario()) && !study.hasCases()) {
        warnings.add(
            "The runs that an earlier release saved did not follow their cases, so nodes.csv and"
                + " the secondary cases are left out. Give the command again for those.");
      }
      watch.lap("ensemble");
      StudyFiles.write(study, folder);
      AttackRatesFile.write(study, rates, folder);
      RtFile.write(study, folder, warnings);
      List<TransmissionTree> lineages =
          traced.isPresent() ? trace(study.scenario(), traced.getAsInt(), folder) : List.of();
      output.report(
          scenario.name(),
          () -> StudyReport.page(study, rates, lineages, warnings),
          warnings,
          folder);
      watch.lap("output");
      StudyFiles.writeManifest(study, journal.draws(), warnings.list(), watch.seconds(), folder);
      folder.commit();
      journal.discard();
      summarise(scenario.name(), StudyReport.summary(study, rates));
      announce(folder);
    }
  }

  /** Replays one run from each start, and writes its moves. */
  private static List<TransmissionTree> trace(Scenario scenario, int run, OutputFolder folder) {
    try (IndividualsFile file = new IndividualsFile(folder, scenario)) {
      return IntStream.range(0, scenario.starts().size())
          .mapToObj(
              start ->
                  TransmissionTree.trace(
                      scenario,
                      new RunAddress(scenario.ensemble().seed(), start, run),
                      move -> file.add(start, move)))
          .toList();
    }
  }

  private void requireIndividuals(Scenario scenario) {
    if (!individuals) {
      return;
    }
    Location flag = Location.of("--individuals");
    if (scenario.ensemble().engine() != EnsembleSettings.Engine.AGENTS) {
      throw new InputException(
          flag,
          "The engine "
              + Words.label(scenario.ensemble().engine())
              + " has no individuals to follow. Use --engine agents.");
    }
    if (scenario.ensemble().runs() == 0) {
      throw new InputException(
          flag, "Without runs there are no individuals to follow. Give --runs a number above 0.");
    }
    if (scenario.model().infected().isEmpty()) {
      throw new InputException(
          flag,
          "The model does not say who is a case. List its infected compartments, as in \"infected:"
              + " [E, I]\".");
    }
  }

  private boolean followsCases(Scenario scenario) {
    return individuals || CaseStatistics.areCheap(scenario);
  }

  /** Counted from 0. */
  private OptionalInt tracedRun(Scenario scenario) {
    if (trace == null) {
      return OptionalInt.empty();
    }
    Scalar given = new Scalar(trace, Location.of("--trace"));
    if (scenario.ensemble().engine() != EnsembleSettings.Engine.AGENTS) {
      throw given.error(
          "The engine "
              + Words.label(scenario.ensemble().engine())
              + " has no individuals to trace. Use --engine agents.");
    }
    return OptionalInt.of(
        (int) given.whole("The run", 1, Math.max(1, scenario.ensemble().runs())) - 1);
  }

  private Study simulate(
      Study equations,
      AttackRates rates,
      OutputFolder folder,
      Backend backend,
      ProgressJournal journal) {
    Scenario scenario = equations.scenario();

    try (RunsFile runs = new RunsFile(folder, scenario);
        Progress progress =
            progress(
                "Runs", (long) scenario.ensemble().runs() * scenario.starts().size(), journal)) {
      return equations.withRuns(
          followsCases(scenario) ? Ensemble.Detail.CASES : Ensemble.Detail.COUNTS,
          backend,
          journal,
          runs.andThen(rates).andThen(outcome -> progress.step()));
    }
  }
}
