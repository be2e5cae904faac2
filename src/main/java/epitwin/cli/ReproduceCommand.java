package epitwin.cli;

import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.PaperExamples;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.present.files.CsvFile;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.PapersReport;
import epitwin.study.papers.PaperFigure;
import epitwin.study.papers.PrintedValue;
import epitwin.study.papers.PrintedValues;
import epitwin.study.papers.Reproduction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code epitwin reproduce}. */
@Command(
    name = "reproduce",
    description =
        "Recompute the four papers' numbers and redraw their figures. Exits 1 on any difference"
            + " that is not a known misprint.")
final class ReproduceCommand extends Subcommand {
  private static final String TITLE = "The four papers, recomputed";

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs from each start in the figures; default ${DEFAULT-VALUE}.")
  private String runs = "40";

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random numbers.")
  private String seed = "1";

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Overrides overrides =
        new Overrides(
            Map.of(),
            Map.of(
                "runs",
                new Scalar(runs, Location.of("--runs")),
                "seed",
                new Scalar(seed, Location.of("--seed"))));
    Function<String, Scenario> examples = example -> PaperExamples.get(example, overrides);
    List<PrintedValue> rows = PrintedValues.check(examples);
    try (OutputFolder folder = openFolder(output.folderFor(Path.of(name())))) {
      try (CsvFile csv = new CsvFile(folder, "printed.csv")) {
        csv.text("model", "quantity", "printed", "computed", "verdict").endRow();
        rows.forEach(
            row ->
                csv.text(
                        row.model(),
                        row.quantity(),
                        row.printed(),
                        row.computed(),
                        Words.label(row.status()))
                    .endRow());
      }
      output.report(
          TITLE,
          () -> {
            try (Progress progress = progress("Figures", PaperFigure.ALL.size())) {
              return Stream.of(
                      PapersReport.table(rows),
                      PapersReport.figures(
                          PaperFigure.ALL.stream()
                              .map(
                                  figure -> {
                                    Reproduction reproduction =
                                        Reproduction.of(
                                            figure,
                                            examples.apply(figure.example()),
                                            output.threads());
                                    progress.step();
                                    return reproduction;
                                  })))
                  .flatMap(List::stream)
                  .toList();
            }
          },
          warnings(),
          folder);
      folder.commit();
      summarise(TITLE, PapersReport.table(rows));
      announce(folder);
    }
    List<PrintedValue> differing =
        rows.stream().filter(row -> row.status() == PrintedValue.Status.DIFFERS).toList();
    differing.forEach(
        row ->
            warn(
                row.model()
                    + ", "
                    + row.quantity()
                    + ": the paper prints "
                    + row.printed()
                    + ", and Epitwin computes "
                    + row.computed()
                    + "."));
    return differing.isEmpty() ? 0 : Main.FAILED;
  }
}
