package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.PaperExamples;
import epitwin.present.console.Windows;
import epitwin.study.live.LiveSession;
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
    LiveSession session =
        file != null && LiveSession.isCheckpoint(file)
            ? resume(file)
            : new LiveSession(
                (file == null
                        ? PaperExamples.get("seir-treatment-bistable", scenarios.overrides())
                        : readScenario(file, scenarios))
                    .withAgents());
    Windows.requireDisplay();
    Windows.show(session);
    return 0;
  }

  private LiveSession resume(Path checkpoint) {
    if (!scenarios.overrides().equals(Overrides.NONE)) {
      throw new InputException(
          Location.of(checkpoint.toString()),
          "A checkpoint carries its own settings. Open it without options, and edit it in the Model"
              + " tab.");
    }
    LiveSession session = LiveSession.open(checkpoint);
    session.notice().ifPresent(this::warn);
    return session;
  }
}
