package epitwin.present.files;

import epitwin.base.text.Json;
import epitwin.base.text.Resources;
import epitwin.equations.solvers.Trajectory;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.RealDistribution;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.ensemble.Summary;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.run.Study;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The data files of a finished study. */
public final class StudyFiles {

  private StudyFiles() {}

  public static void write(Study study, OutputFolder folder) {
    trajectories(study, start -> Optional.of(start.ode()), folder, "ode.csv");
    if (study.refinedLabel().isPresent()) {
      trajectories(
          study, start -> start.refined().map(RefinedSolution::path), folder, "refined.csv");
    }
    if (study.starts().get(0).discrete().isPresent()) {
      trajectories(study, Study.Start::discrete, folder, "discrete.csv");
    }
    if (study.scenario().ensemble().runs() > 0) {
      ensemble(study, folder);
      ComparisonFiles.write(study, folder);
      TransmissionFiles.write(study, folder);
    }
    if (!study.scenario().outputs().isEmpty()) {
      outputs(study, folder);
    }
    folder.write(AnalysisFile.NAME, AnalysisFile.text(study.findings()));
  }

  /** The manifest, which lists the files written before it. */
  public static void writeManifest(
      Study study,
      long draws,
      List<String> warnings,
      Map<String, Double> seconds,
      OutputFolder folder) {
    writeManifest(
        manifestOf(study.scenario(), draws)
            .with(
                "quantile_error_bound",
                study.starts().stream()
                    .flatMap(start -> start.ensemble().stream())
                    .mapToDouble(Statistics::quantileErrorBound)
                    .max()),
        warnings,
        seconds,
        folder);
  }

  /** How every manifest opens. */
  static Json manifestOf(Scenario scenario, long draws) {
    return new Json()
        .with("format", ScenarioReader.MANIFEST_FORMAT)
        .with("version", Resources.version())
        .with("draws", draws)
        .with("scenario", ScenarioWriter.of(scenario));
  }

  static void writeManifest(
      Json opening, List<String> warnings, Map<String, Double> seconds, OutputFolder folder) {
    folder.write(
        "manifest.json",
        opening
                .with("warnings", warnings)
                .with("files", folder.names())
                .with("java", Runtime.version().toString())
                .with("finished", Instant.now().toString())
                .with("timings", seconds)
            ::writeTo);
  }

  /** Headings that end a file's header only where there are refined equations. */
  static List<String> refinedColumns(Study study, String... names) {
    return study.refinedLabel().isPresent() ? List.of(names) : List.of();
  }

  /** The cells under {@link #refinedColumns}. */
  static double[] refinedCells(Study study, double... values) {
    return study.refinedLabel().isPresent() ? values : new double[0];
  }

  private static void trajectories(
      Study study,
      Function<Study.Start, Optional<Trajectory>> part,
      OutputFolder folder,
      String name) {
    try (CsvFile csv = new CsvFile(folder, name)) {
      csv.text("start").timeHeading(study.scenario()).text(study.model().variables()).endRow();
      for (int start = 0; start < study.starts().size(); start++) {
        Optional<Trajectory> solved = part.apply(study.starts().get(start));
        if (solved.isEmpty()) {
          continue;
        }
        Trajectory trajectory = solved.orElseThrow();
        for (int row = 0; row < trajectory.size(); row++) {
          csv.numbers(start + 1)
              .time(study.scenario(), trajectory.time(row))
              .numbers(trajectory.row(row))
              .endRow();
        }
      }
    }
  }

  private static void ensemble(Study study, OutputFolder folder) {
    List<String> variables = study.model().variables();
    double[] times = study.scenario().time().times();
    try (CsvFile csv = new CsvFile(folder, "ensemble.csv")) {
      csv.text("start")
          .timeHeading(study.scenario())
          .text("variable")
          .text(CsvFile.SUMMARY_COLUMNS)
          .endRow();
      for (int start = 0; start < study.starts().size(); start++) {
        Statistics statistics = study.starts().get(start).ensemble().orElseThrow();
        for (int row = 0; row < times.length; row++) {
          for (int v = 0; v < variables.size(); v++) {
            csv.numbers(start + 1)
                .time(study.scenario(), times[row])
                .text(variables.get(v))
                .summary(statistics.at(row, v))
                .endRow();
          }
        }
      }
    }
  }

  private static void outputs(Study study, OutputFolder folder) {
    Scenario scenario = study.scenario();
    List<String> names = List.copyOf(scenario.outputs().keySet());
    int first = study.model().variables().size();
    Summary noRuns = new RealDistribution();
    try (CsvFile csv = new CsvFile(folder, "outputs.csv")) {
      csv.text("start")
          .timeHeading(scenario)
          .text("output", "ode")
          .text(CsvFile.SUMMARY_COLUMNS)
          .text(refinedColumns(study, "refined"))
          .endRow();
      for (int index = 0; index < study.starts().size(); index++) {
        Study.Start start = study.starts().get(index);
        for (int row = 0; row < start.ode().size(); row++) {
          for (int k = 0; k < names.size(); k++) {
            double refined =
                start.refined().isPresent()
                    ? start.refined().orElseThrow().outputs().value(row, k)
                    : Double.NaN;
            csv.numbers(index + 1)
                .time(scenario, start.ode().time(row))
                .text(names.get(k))
                .numbers(start.outputs().value(row, k))
                .summary(
                    start.ensemble().isPresent()
                        ? start.ensemble().orElseThrow().series(row, first + k)
                        : noRuns)
                .numbers(refinedCells(study, refined))
                .endRow();
          }
        }
      }
    }
  }
}
