package epitwin.present.files;

import epitwin.base.text.Json;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.ParameterRange;
import epitwin.model.Model;
import epitwin.study.run.AgentsDiagram;
import epitwin.study.run.Hysteresis;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The data files of a bifurcation diagram. */
public final class BifurcationFiles {
  private BifurcationFiles() {}

  /** A row for each equilibrium at each value, or one without a state where none is known. */
  private static void write(Model model, AgentsDiagram diagram, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "bifurcation-agents.csv")) {
      csv.text("value", "r0_agents", "stability").text(model.kinds()).endRow();
      for (AgentsDiagram.Point point : diagram.points()) {
        double r0 = point.outlook().r0().number().orElse(Double.NaN);
        List<Equilibrium> list =
            point.outlook().equilibria().map(Equilibria::list).orElse(List.of());
        list.forEach(
            each ->
                csv.numbers(point.value(), r0)
                    .text(Words.label(each.stability()))
                    .numbers(model.byKind(each.state().toArray()))
                    .endRow());
        if (list.isEmpty()) {
          csv.numbers(point.value(), r0)
              .text(Collections.nCopies(1 + model.kinds().size(), ""))
              .endRow();
        }
      }
    }
  }

  public static void write(
      Model model,
      Bifurcation diagram,
      Optional<AgentsDiagram> agents,
      List<Hysteresis.Sample> samples,
      OutputFolder folder) {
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
            .with(
                "notes",
                Stream.concat(agents.stream().map(AgentsDiagram::scope), diagram.notes().stream())
                    .toList())
            .text());
    agents.ifPresent(known -> write(model, known, folder));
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
