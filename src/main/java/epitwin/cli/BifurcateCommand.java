package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Warnings;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.analysis.TimeDependence;
import epitwin.equations.solvers.VectorField;
import epitwin.input.checks.RateCheck;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.present.files.BifurcationFiles;
import epitwin.present.files.OutputFolder;
import epitwin.present.report.BifurcationReport;
import epitwin.study.run.AgentsDiagram;
import epitwin.study.run.DiagramQuantities;
import epitwin.study.run.Findings;
import epitwin.study.run.Hysteresis;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin bifurcate}. */
@Command(
    name = "bifurcate",
    description =
        "Follow the equilibria as a parameter varies, and locate folds, transcritical and Hopf"
            + " points.",
    footer = {
      "%nWith --runs, ensembles started low and high are drawn over the branches.",
      "%nExample:",
      "  epitwin bifurcate scenarios/seir-treatment-bistable.yaml --vary beta=0.02:0.08 --runs 40"
    })
final class BifurcateCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = ScenarioOptions.FILE_HELP)
  private Path file = Path.of("");

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=FROM:TO",
      description = "The parameter and its range.")
  private String vary = "";

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Scenario given = readScenario(file, scenarios);
    Scenario scenario = given.frozen();
    int threads = output.threads();
    Assignment assignment = Assignment.parse("--vary", vary, "beta=0.02:0.08");
    ParameterRange range = range(assignment, scenario);
    VectorField field = VectorField.of(scenario);
    if (!Arrays.stream(range.values(3))
        .mapToObj(value -> field.withParameter(range.name(), value))
        .allMatch(TimeDependence::isSteady)) {
      throw new InputException(
          Location.of(file.toString()),
          "A bifurcation diagram needs constant rates, and in this scenario they change over time."
              + " Remove t from the rates.");
    }
    if (scenario.isDriven() && scenarios.hasRuns()) {
      throw new InputException(
          Location.of(file.toString()),
          "The runs of a bifurcation diagram need constant rates, and this scenario has events or"
              + " tables. Leave out --runs, or remove the events and replace each table by a"
              + " parameter.");
    }
    if (scenario.parametersOfStarts().contains(range.name())) {
      throw assignment
          .name()
          .error(
              "The start depends on "
                  + range.name()
                  + ", and a diagram follows the equilibria of one population. Use \"epitwin"
                  + " sweep\" to vary it.");
    }
    Findings.ignoredChanges(given).forEach(this::warn);
    new DiagramQuantities(scenario).warning().ifPresent(this::warn);
    boolean simulated = scenarios.hasRuns() && scenario.ensemble().runs() > 0;
    if (simulated && scenario.model().infected().isEmpty()) {
      throw new InputException(
          Location.of("--runs"),
          "With --runs, ensembles start from few cases and from many, but this model does not say"
              + " which compartments hold the cases. List them under \"infected\".");
    }
    warnIfLarge(scenario.model());
    try (OutputFolder folder = openFolder(output.folderFor(file))) {
      Bifurcation diagram = Bifurcation.of(field, scenario.starts(), range);
      List<Hysteresis.Sample> samples = simulated ? sample(scenario, diagram, threads) : List.of();
      Warnings failures = new Warnings(this::warn);
      Optional<AgentsDiagram> agents = AgentsDiagram.of(scenario, range, failures);
      BifurcationFiles.write(scenario.model(), diagram, agents, samples, folder);
      output.report(
          scenario.name(),
          () -> BifurcationReport.page(scenario, diagram, agents, samples),
          warnings(),
          folder);
      folder.commit();
      summarise(scenario.name(), BifurcationReport.summary(scenario.model(), diagram, agents));
      announce(folder);
    }
    return 0;
  }

  private static ParameterRange range(Assignment assignment, Scenario scenario) {
    String name = assignment.parameter(scenario.model());
    double[] ends = assignment.parts(":").stream().mapToDouble(Scalar::number).sorted().toArray();
    if (ends.length != 2 || !(ends[1] - ends[0] > 1e-9 * Vectors.largest(ends))) {
      throw assignment
          .value()
          .error("A range is two different numbers. Write it as in " + name + "=0.02:0.08.");
    }
    for (double end : ends) {
      List<RateCheck.Fault> faults =
          RateCheck.faults(scenario.model().withParameter(name, end), 0, scenario.starts());
      if (!faults.isEmpty()) {
        throw assignment
            .value()
            .error("The range cannot reach " + Numbers.brief(end) + ". " + faults.get(0).message());
      }
    }
    return new ParameterRange(name, ends[0], ends[1]);
  }

  private List<Hysteresis.Sample> sample(Scenario scenario, Bifurcation diagram, int threads) {
    try (Progress progress =
        progress("Runs", 2L * Hysteresis.VALUES * scenario.ensemble().runs())) {
      return new Hysteresis(scenario, diagram).sample(threads, progress::step);
    }
  }
}
