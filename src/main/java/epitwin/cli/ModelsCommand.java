package epitwin.cli;

import epitwin.input.scenario.BuiltIns;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.present.report.Part;
import epitwin.present.report.PlainText;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code epitwin models}. */
@Command(name = "models", description = "List the built-in models.")
final class ModelsCommand extends Subcommand {
  @Override
  public Integer call() {
    List<List<String>> rows =
        BuiltIns.NAMES.stream()
            .map(
                name -> {
                  Scenario example = ScenarioReader.builtIn(name, Overrides.NONE);
                  return List.of(
                      name, String.join(" ", example.model().compartments()), example.name());
                })
            .toList();
    out()
        .print(
            PlainText.of(
                List.of(
                    new Part.Table(List.of("model", "compartments", "description"), rows),
                    new Part.Heading(
                        "\"epitwin init MODEL\" prints a scenario with its flows and"
                            + " parameters."))));
    return 0;
  }
}
