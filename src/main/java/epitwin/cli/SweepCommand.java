package epitwin.cli;

import epitwin.base.errors.Location;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.base.work.Backend;
import epitwin.base.work.ProgressJournal;
import epitwin.equations.analysis.ParameterRange;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import epitwin.present.files.OutputFolder;
import epitwin.present.files.SweepFile;
import epitwin.present.report.SweepReport;
import epitwin.study.sweep.Sweep;
import epitwin.study.sweep.SweepDesign;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code epitwin sweep}. */
@Command(
    name = "sweep",
    description =
        "Run an ensemble at each point of a grid or a sample of parameters. Resumes if stopped.",
    footer = {
      "%nExamples:",
      "  epitwin sweep sir --vary beta=0.1:0.5:9 --vary gamma=0.1,0.2",
      "  epitwin sweep seir --vary beta=0.2:0.6 --vary gamma=0.1:0.3 --samples 100"
    })
final class SweepCommand extends Subcommand {
  private static final int MOST_POINTS = 1_000_000;

  @Parameters(paramLabel = "FILE", description = ScenarioOptions.FILE_HELP)
  private Path file = Path.of("");

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=VALUES",
      description =
          "A parameter, an array's entry or scale, with FROM:TO:COUNT or a list A,B,C. With"
              + " --samples, FROM:TO or a list. Repeatable.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Take N Latin hypercube points in place of a grid.")
  private @Nullable String samples;

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private BackendOptions backends = new BackendOptions();

  @Override
  public Integer call() {
    Scenario scenario = readScenario(file, scenarios);
    SweepDesign design = design(scenario);
    if (scenario.ensemble().runs() > 0 && !design.names().contains(SweepDesign.SCALE)) {
      scenario.roundingWarnings().forEach(this::warn);
    }

    try (Backend backend = backends.open(output.threads());
        OutputFolder folder = openFolder(output.folderFor(file))) {
      ProgressJournal journal =
          BackendOptions.journal(folder, Sweep.task(scenario, design), scenario, this::warn);
      Sweep sweep;
      try (Progress progress =
          progress(
              scenario.ensemble().runs() == 0 ? "Points" : "Runs",
              Sweep.size(scenario, design),
              journal)) {
        sweep = Sweep.run(scenario, design, backend, journal, progress::step);
      }
      SweepFile.write(sweep, folder);
      output.report(
          scenario.name(), () -> SweepReport.page(sweep, dated(scenario)), warnings(), folder);
      folder.commit();
      journal.discard();
      summarise(scenario.name(), SweepReport.summary(sweep));
      announce(folder);
      if (!sweep.failures().isEmpty()) {
        warn(
            Words.count(sweep.failures().size(), "point")
                + " failed. The column \"error\" of sweep.csv says why.");
      }
      return sweep.failures().isEmpty() ? 0 : Main.FAILED;
    }
  }

  private static Assignment parse(String text) {
    return Assignment.parse("--vary", text, "beta=0.1:0.5:9");
  }

  /** The parameters whose values were given as dates. */
  private Set<String> dated(Scenario scenario) {
    return vary.stream()
        .map(SweepCommand::parse)
        .filter(given -> !given.withDates(scenario).equals(given))
        .map(given -> given.name().text())
        .collect(Collectors.toSet());
  }

  private SweepDesign design(Scenario scenario) {

    Map<String, List<Double>> values = new LinkedHashMap<>();
    Map<String, DoubleUnaryOperator> quantiles = new LinkedHashMap<>();
    double points = 1;
    for (String text : vary) {
      Assignment assignment = parse(text).withDates(scenario);
      String name = assignment.parameter(scenario.model(), SweepDesign.SCALE);
      List<Double> axis = axis(assignment);
      points *= axis.size();
      if (values.put(name, axis) != null) {
        throw assignment.name().error(name + " is varied twice. Keep one of the two.");
      }
      if (!scenario.model().parameters().containsKey(name)) {
        scenarios.unusedScale("--vary").ifPresent(this::warn);
        ScenarioOptions.checkScales(scenario, assignment.value(), axis).forEach(this::warn);
      }
      if (samples == null && points > MOST_POINTS) {
        throw assignment
            .value()
            .error(
                "The grid has over "
                    + Numbers.grouped(MOST_POINTS)
                    + " points. Use fewer values, or --samples.");
      }
      quantiles.put(
          name,
          assignment.value().text().contains(":")
              ? share -> axis.get(0) + share * (axis.get(axis.size() - 1) - axis.get(0))
              : share -> axis.get((int) (share * axis.size())));
    }
    return samples == null
        ? SweepDesign.grid(values)
        : SweepDesign.latinHypercube(
            quantiles,
            (int)
                new Scalar(samples, Location.of("--samples"))
                    .whole("The number of samples", 1, MOST_POINTS),
            scenario.ensemble().seed());
  }

  /** The values in rising order; for a sampled range, its two ends. */
  private List<Double> axis(Assignment assignment) {
    List<Scalar> range = assignment.parts(":");
    if (range.size() == 1) {
      List<Double> listed = assignment.parts(",").stream().map(Scalar::number).sorted().toList();
      if (listed.stream().distinct().count() < listed.size()) {
        throw assignment
            .value()
            .error(
                "A value is listed twice. Give each once, and write decimals with a point:"
                    + " 0.1,0.5.");
      }
      return listed;
    }
    if (range.size() != (samples == null ? 3 : 2)) {
      throw assignment
          .value()
          .error(
              samples == null
                  ? "A grid needs a number of values. Write FROM:TO:COUNT, or add --samples."
                  : "A sampled range has no count. Write FROM:TO.");
    }
    int count =
        samples == null ? (int) range.get(2).whole("The number of values", 2, MOST_POINTS) : 2;
    return Arrays.stream(
            new ParameterRange(
                    assignment.name().text(), range.get(0).number(), range.get(1).number())
                .values(count))
        .sorted()
        .distinct()
        .boxed()
        .toList();
  }
}
