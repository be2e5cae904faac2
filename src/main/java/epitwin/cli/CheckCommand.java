package epitwin.cli;

import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import epitwin.present.report.Part;
import epitwin.study.setup.NodeCapacity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code epitwin check}. */
@Command(name = "check", description = "Check scenarios without running them.")
final class CheckCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = ScenarioOptions.FILE_HELP)
  private List<Path> files = new ArrayList<>();

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();

  @Override
  public Integer call() {
    Problems problems = new Problems();
    for (Path file : files) {
      List<Part> notes = new ArrayList<>();
      problems
          .attempt(() -> readScenario(file, scenarios, notingIn(notes)))
          .ifPresent(scenario -> describe(file, scenario, notes));
    }
    problems.throwIfAny();
    return 0;
  }

  private void describe(Path file, Scenario scenario, List<Part> notes) {
    scenario.roundingWarnings().forEach(this::warn);
    if (!NodeCapacity.isNeeded(scenario)) {
      NodeCapacity.warnings(scenario).forEach(this::warn);
    }
    summarise(
        file
            + " is valid: "
            + String.join(
                ", ",
                Words.count(scenario.model().size(), "compartment"),
                Words.count(scenario.model().flows().size(), "flow"),
                Words.count(scenario.starts().size(), "start"),
                Words.count(scenario.ensemble().runs(), "run"),
                Words.count(scenario.time().size(), "output time"))
            + ".",
        notes);
  }
}
