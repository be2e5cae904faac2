package epitwin.present.files;

import epitwin.base.text.Json;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.Convergence;
import epitwin.study.compare.GapTest;
import epitwin.study.compare.NoisePrediction;
import epitwin.study.compare.OutputGapTest;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.compare.RunOutcomes;
import epitwin.study.compare.Verdict;
import epitwin.study.run.Study;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The files that compare agents with the ODE. */
public final class ComparisonFiles {
  private ComparisonFiles() {}

  static void write(Study study, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "comparison.csv")) {
      csv.text("start")
          .timeHeading(study.scenario())
          .text(
              "variable",
              "ode",
              "mean",
              "se",
              "z",
              "surviving_mean",
              "predicted_mean",
              "predicted_sd",
              "prediction_valid",
              "extinct_share")
          .text(StudyFiles.refinedColumns(study, "refined", "refined_z"))
          .endRow();
      for (int start = 0; start < study.starts().size(); start++) {
        rows(study, start, csv);
      }
    }
    folder.write(
        "summary.json",
        new Json()
            .with(
                "starts",
                IntStream.range(0, study.starts().size())
                    .mapToObj(start -> summary(study, start))
                    .toList())
            .text());
  }

  public static void write(Convergence convergence, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "convergence.csv")) {
      csv.text("scale", "gap", "gap_se", "sd", "sd_se", "lost_in_noise").endRow();
      convergence
          .points()
          .forEach(
              point ->
                  csv.numbers(
                          point.scale(),
                          point.gap(),
                          point.gapError(),
                          point.spread(),
                          point.spreadError())
                      .text(String.valueOf(point.isLostInNoise()))
                      .endRow());
    }
    Function<Convergence.Fit, Json> slope =
        fit ->
            new Json()
                .with("slope", fit.slope())
                .with("low", fit.slope() - fit.margin())
                .with("high", fit.slope() + fit.margin());
    folder.write(
        "convergence.json",
        new Json()
            .with("variable", convergence.variable())
            .with("time", convergence.time())
            .with("against", convergence.limit().label())
            .with("gap", convergence.gapFit().map(slope).orElse(null))
            .with("spread", convergence.spreadFit().map(slope).orElse(null))
            .text());
  }

  private static void rows(Study study, int index, CsvFile csv) {
    Study.Start start = study.starts().get(index);
    Statistics runs = start.ensemble().orElseThrow();
    Comparison comparison = start.comparison().orElseThrow();
    List<String> variables = study.model().variables();
    int valid = comparison.noise().map(NoisePrediction::validRows).orElse(0);
    for (int row = 0; row < runs.rows(); row++) {
      for (int v = 0; v < variables.size(); v++) {
        GapTest.Cell cell = new GapTest.Cell(row, v);
        double error = comparison.gaps().standardError(cell);
        double refined =
            start
                .refined()
                .map(solution -> solution.path().value(cell.row(), cell.variable()))
                .orElse(Double.NaN);
        csv.numbers(index + 1)
            .time(study.scenario(), start.ode().time(row))
            .text(variables.get(v))
            .numbers(
                start.ode().value(row, v),
                runs.mean(row, v),
                error,
                comparison.gaps().gap(cell) / error,
                runs.survivingMean(row, v))
            .numbers(
                comparison
                    .noise()
                    .map(
                        noise ->
                            new double[] {
                              noise.mean(cell.row(), cell.variable()),
                              noise.sd(cell.row(), cell.variable())
                            })
                    .orElse(new double[] {Double.NaN, Double.NaN}))
            .text(String.valueOf(row < valid))
            .numbers(study.model().infected().isEmpty() ? Double.NaN : 1 - runs.survivingShare(row))
            .numbers(StudyFiles.refinedCells(study, refined, (runs.mean(row, v) - refined) / error))
            .endRow();
      }
    }
  }

  private static Json summary(Study study, int index) {
    Study.Start start = study.starts().get(index);
    Comparison comparison = start.comparison().orElseThrow();
    RunOutcomes fates = comparison.fates();
    GapTest.Cell widest = comparison.gaps().widest();
    return new Json()
        .with("start", index + 1)
        .with("verdict", label(comparison.differs()))
        .with(
            "refined_verdict",
            comparison.refined().map(verdict -> label(verdict.differs())).orElse(null))
        .with("refined_note", start.refinement().note().orElse(null))
        .with(
            "refined",
            comparison.refined().map(verdict -> refined(study, start, verdict)).orElse(null))
        .with("causes", comparison.causes())
        .with("explanation", comparison.explanation())
        .with("extinct_share", fates.extinctShare())
        .with("early_extinct_share", fates.share(RunOutcomes.Fate.EARLY))
        .with("predicted_extinct_share", comparison.predictedDieOut())
        .with("predicted_extinct_share_valid", comparison.dieOutIsPredictable())
        .with("max_gap", Math.abs(comparison.gaps().gap(widest)))
        .with("max_gap_variable", study.model().variables().get(widest.variable()))
        .with("max_gap_time", start.ode().time(widest.row()))
        .with("outputs", outputs(start, comparison.outputs()))
        .with(
            "prediction_valid_until",
            comparison
                .noise()
                .map(noise -> start.ode().time(Math.max(0, noise.validRows() - 1)))
                .orElse(null))
        .with("extinction_time", distribution(fates.extinctionTimes()))
        .with("final_size", distribution(fates.finalSizes()))
        .with(
            "individuals",
            start
                .cases()
                .filter(cases -> study.hasCases())
                .map(TransmissionFiles::summary)
                .orElse(null))
        .with(
            "attractors",
            fates.attractorShares().entrySet().stream()
                .map(
                    entry ->
                        new Json()
                            .with("kind", entry.getKey().kind())
                            .with("state", entry.getKey().state().byName(study.model()))
                            .with("share", entry.getValue()))
                .toList());
  }

  private static String label(boolean differs) {
    return differs ? "differs" : "agrees";
  }

  private static List<Json> outputs(Study.Start start, List<OutputGapTest> tests) {
    return tests.stream()
        .map(
            output ->
                new Json()
                    .with("name", output.name())
                    .with("verdict", label(output.differs()))
                    .with("max_gap", Math.abs(output.widestGap()))
                    .with("max_gap_time", start.ode().time(output.widestRow())))
        .toList();
  }

  private static Json refined(Study study, Study.Start start, Verdict verdict) {
    RefinedSolution solution = start.refined().orElseThrow();
    GapTest.Cell widest = verdict.gaps().widest();
    return new Json()
        .with("equations", solution.label())
        .with("exact", solution.approximations().isEmpty())
        .with("max_gap", verdict.largestGap())
        .with("max_gap_variable", study.model().variables().get(widest.variable()))
        .with("max_gap_time", start.ode().time(widest.row()))
        .with("gap_closed", start.comparison().orElseThrow().gapClosed())
        .with("outputs", outputs(start, verdict.outputs()));
  }

  private static @Nullable Json distribution(Distribution values) {
    if (values.runs() == 0) {
      return null;
    }
    Json json = new Json();
    double[] figures = CsvFile.summaryOf(values);
    for (int k = 0; k < figures.length; k++) {
      json.with(CsvFile.SUMMARY_COLUMNS.get(k), figures[k]);
    }
    return json;
  }
}
