package epitwin.cli;

import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.present.files.AnalysisFile;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.AnalysisText;
import epitwin.present.report.ModelText;
import epitwin.present.report.Part;
import epitwin.study.run.Findings;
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
    description = "Find R0, the equilibria, their stability and the theorems that apply.",
    footer = {
      "%nWith --out, it also writes analysis.json, charts and a report.",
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
    Scenario scenario = readScenario(file, scenarios);
    Model model = scenario.model();
    if (model.stratification().isEmpty()) {
      warnIfLarge(model);
    }
    Findings findings = Findings.of(scenario);
    findings.failures().forEach(this::warn);
    List<Part> parts =
        Stream.of(AnalysisText.brief(findings), AnalysisText.details(findings))
            .flatMap(List::stream)
            .toList();
    if (json) {
      out().print(AnalysisFile.text(findings));
    } else {
      summarise(scenario.name(), parts);
    }
    if (output.hasFolder()) {
      try (OutputFolder folder = openFolder(output.folderFor(file))) {
        folder.write(AnalysisFile.NAME, AnalysisFile.text(findings));
        output.report(
            scenario.name(),
            () ->
                Stream.of(parts, AnalysisText.pictures(findings), ModelText.of(scenario))
                    .flatMap(List::stream)
                    .toList(),
            warnings(),
            folder);
        folder.commit();
        if (!json) {
          announce(folder);
        }
      }
    }
    return findings.failures().isEmpty() ? 0 : Main.FAILED;
  }
}
