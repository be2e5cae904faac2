package epitwin.cli;

import epitwin.base.errors.Location;
import epitwin.input.scenario.BuiltIns;
import epitwin.input.scenario.ScenarioTemplate;
import epitwin.input.yaml.Scalar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code epitwin init}. */
@Command(
    name = "init",
    description = "Print a commented scenario for a built-in model.",
    footer = {"%nExample:", "  epitwin init seir > flu.yaml"})
final class InitCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "A name from \"epitwin models\".")
  private String model = "";

  @Override
  public Integer call() {
    out().print(ScenarioTemplate.of(BuiltIns.require(new Scalar(model, Location.of("init")))));
    return 0;
  }
}
