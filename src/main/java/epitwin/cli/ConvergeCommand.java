package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.present.files.ComparisonFiles;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.ConvergenceReport;
import epitwin.study.compare.Convergence;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin converge}. */
@Command(
    name = "converge",
    description = "Measure how the gap from the equations and the spread shrink with the scale.",
    footer = {
      "%nExample:",
      "  epitwin converge seir-treatment --scales 5,10,20,40,80 --runs 10000"
    })
final class ConvergeCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = ScenarioOptions.FILE_HELP)
  private Path file = Path.of("");

  @Option(
      names = "--scales",
      paramLabel = "V,V,...",
      description = "Two or more scales; default ${DEFAULT-VALUE}.")
  private String scales = "10,100,1000";

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Scenario scenario = readScenario(file, scenarios);
    scenarios.unusedScale("--scales").ifPresent(this::warn);
    if (!scenario.outputs().isEmpty()) {
      warn(
          "The gap is measured in one compartment, so converge leaves out the outputs. To see them"
              + " at each scale, use \"epitwin sweep\" with --vary scale="
              + scales
              + ".");
    }
    Location place = Location.of("--scales");
    double[] values =
        Arrays.stream(scales.split(",", -1))
            .mapToDouble(text -> new Scalar(text, place).positive("A scale"))
            .sorted()
            .distinct()
            .toArray();
    if (values.length < 2) {
      throw new InputException(
          place,
          "At least two scales are needed to see how the gap shrinks. List them, as in"
              + " 10,100,1000.");
    }
    if (scenario.ensemble().runs() < 2) {
      throw new InputException(
          Location.of("--runs"),
          "At least two runs are needed to measure their spread. A few hundred give a usable"
              + " result.");
    }
    ScenarioOptions.checkScales(
            scenario, new Scalar(scales, place), Arrays.stream(values).boxed().toList())
        .forEach(this::warn);
    try (OutputFolder folder = openFolder(output.folderFor(file))) {
      Convergence convergence = measure(scenario, values);
      ComparisonFiles.write(convergence, folder);
      output.report(
          scenario.name(), () -> ConvergenceReport.page(scenario, convergence), warnings(), folder);
      folder.commit();
      summarise(scenario.name(), ConvergenceReport.summary(scenario, convergence));
      announce(folder);
    }
    return 0;
  }

  private Convergence measure(Scenario scenario, double[] values) {
    int threads = output.threads();

    try (Progress progress = progress("Runs", (long) values.length * scenario.ensemble().runs())) {
      return Convergence.measure(scenario, values, threads, progress::step);
    }
  }
}
