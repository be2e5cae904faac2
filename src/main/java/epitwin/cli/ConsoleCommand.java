package epitwin.cli;

import epitwin.console.Session;
import epitwin.console.Windows;
import epitwin.errors.InputException;
import epitwin.errors.Location;
import epitwin.scenario.Overrides;
import epitwin.scenario.PaperExamples;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code epitwin console}. */
@Command(
    name = "console",
    description = "Watch one run live in MASON's console, and change its parameters as it goes.")
final class ConsoleCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A scenario, a built-in model or a checkpoint; by default the bistable seir-treatment"
              + " example.")
  private @Nullable Path file;

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();

  @Override
  public Integer call() {
    Session session =
        file != null && Session.isCheckpoint(file)
            ? resume(file)
            : new Session(
                (file == null
                        ? PaperExamples.get("seir-treatment-bistable", scenarios.overrides())
                        : readScenario(file, scenarios))
                    .withAgents());
    Windows.requireDisplay();
    Windows.show(session);
    return 0;
  }

  private Session resume(Path checkpoint) {
    if (!scenarios.overrides().equals(Overrides.NONE)) {
      throw new InputException(
          Location.of(checkpoint.toString()),
          "A checkpoint carries its own settings. Open it without options, and edit it in the Model"
              + " tab.");
    }
    return Session.open(checkpoint);
  }
}
