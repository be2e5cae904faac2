package epitwin.cli;

import epitwin.analysis.Analysis;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.output.AnalysisFile;
import epitwin.output.OutputFolder;
import epitwin.report.AnalysisText;
import epitwin.report.ModelText;
import epitwin.report.Part;
import epitwin.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin analyze}. */
@Command(
    name = "analyze",
    description = "Find R0, the equilibria and their stability. Writes files only with --out.",
    footer = {
      "%nExamples:",
      "  epitwin analyze scenarios/seir-treatment-bistable.yaml",
      "  epitwin analyze seir-treatment --set beta=0.1 --json"
    })
final class AnalyzeCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = ScenarioOptions.FILE_HELP)
  private Path file = Path.of("");

  @Option(names = "--json", description = "Print analysis.json in place of the summary.")
  private boolean json;

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Scenario scenario = scenarios.read(file);
    Model model = scenario.model();
    Analysis analysis =
        Analysis.of(new VectorField(model, scenario.typicalSize()), scenario.starts());
    List<Part> parts =
        Stream.of(AnalysisText.brief(model, analysis), AnalysisText.details(model, analysis))
            .flatMap(List::stream)
            .toList();
    if (json) {
      out().print(AnalysisFile.text(model, analysis));
    } else {
      summarise(scenario.name(), parts);
    }
    if (output.hasFolder()) {
      try (OutputFolder folder = OutputFolder.open(output.folderFor(file), name())) {
        folder.write(AnalysisFile.NAME, AnalysisFile.text(model, analysis));
        output.report(
            scenario.name(),
            () -> Stream.concat(parts.stream(), ModelText.of(model).stream()).toList(),
            folder);
        folder.commit();
        if (!json) {
          announce(folder);
        }
      }
    }
    return 0;
  }
}
