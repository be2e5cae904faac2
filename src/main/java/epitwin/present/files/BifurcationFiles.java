package epitwin.present.files;

import epitwin.base.text.Json;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.ParameterRange;
import epitwin.model.Model;
import epitwin.study.run.Hysteresis;
import java.util.List;

/** The data files of a bifurcation diagram. */
public final class BifurcationFiles {
  private BifurcationFiles() {}

  public static void write(
      Model model, Bifurcation diagram, List<Hysteresis.Sample> samples, OutputFolder folder) {
    boolean stratified = model.stratification().isPresent();
    try (CsvFile csv = new CsvFile(folder, "bifurcation.csv")) {
      csv.text("branch", "value", "r0", "stability")
          .text(model.compartments())
          .text(stratified ? model.kinds() : List.of())
          .endRow();
      for (int branch = 0; branch < diagram.branches().size(); branch++) {
        for (Bifurcation.Point point : diagram.branches().get(branch)) {
          double[] state = point.equilibrium().state().toArray();
          csv.numbers(branch + 1, point.value(), point.r0())
              .text(Words.label(point.equilibrium().stability()))
              .numbers(state)
              .numbers(stratified ? model.byKind(state) : new double[0])
              .endRow();
        }
      }
    }
    ParameterRange range = diagram.range();
    folder.write(
        "bifurcation.json",
        new Json()
            .with("parameter", range.name())
            .with("from", range.low())
            .with("to", range.high())
            .with(
                "points",
                diagram.points().stream()
                    .map(
                        special ->
                            new Json()
                                .with("kind", special.kind())
                                .with("direction", special.direction().orElse(null))
                                .with("value", special.point().value())
                                .with("r0", special.point().r0())
                                .with("state", special.point().equilibrium().state().byName(model)))
                    .toList())
            .with("notes", diagram.notes())
            .text());
    if (!samples.isEmpty()) {
      try (CsvFile csv = new CsvFile(folder, "hysteresis.csv")) {
        csv.text("value", "r0", "started", "initial_prevalence", "extinct_share")
            .text(CsvFile.SUMMARY_COLUMNS)
            .endRow();
        samples.forEach(
            sample ->
                csv.numbers(sample.value(), sample.r0())
                    .text(Words.label(sample.side()))
                    .numbers(model.prevalence(sample.start().toArray()), sample.extinctShare())
                    .summary(sample.prevalence())
                    .endRow());
      }
    }
  }
}
