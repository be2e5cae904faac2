package epitwin.study.sweep;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.work.Backend;
import epitwin.base.work.ProgressJournal;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Stratification;
import epitwin.simulation.ensemble.MemoryBudget;
import epitwin.study.setup.NodeCapacity;
import epitwin.study.setup.Outlook;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of a sweep: a row for each point and start. */
public record Sweep(Scenario scenario, SweepDesign design, List<Row> rows) {
  /**
   * One point and start, both counted from 0.
   *
   * @param values under {@link #columns}; NaN where one does not exist
   * @param failure empty unless the point failed
   */
  public record Row(int point, int start, State values, String failure) {}

  /** Names a sweep, for a {@link ProgressJournal}. */
  public static String task(Scenario scenario, SweepDesign design) {
    // Runs that an earlier release made on too many nodes must not be joined with these.
    return (NodeCapacity.isNeeded(scenario) ? "sweep on fitted nodes\n" : "sweep\n")
        + ScenarioWriter.identity(scenario)
        + String.join(" ", design.names())
        + design.points().stream()
            .flatMap(List::stream)
            .map(Numbers::exact)
            .collect(joining(" ", "\n", ""));
  }

  /** The number of runs in all, or of points if there are no runs. */
  public static long size(Scenario scenario, SweepDesign design) {
    return design.points().size()
        * Math.max(1, (long) scenario.ensemble().runs() * scenario.starts().size());
  }

  /**
   * Computes what the journal lacks, and tells {@code progress} each share of {@link #size} that is
   * done.
   */
  public static Sweep run(
      Scenario scenario,
      SweepDesign design,
      Backend backend,
      ProgressJournal journal,
      LongConsumer progress) {
    double largest =
        IntStream.range(0, design.points().size())
            .mapToDouble(point -> design.scaleAt(point, scenario))
            .max()
            .orElseThrow();
    Backend fitted = MemoryBudget.fitted(backend, scenario.withScale(largest));
    RowCollector collector = new RowCollector(scenario, design);
    journal.replay(block -> progress.accept(collector.add(block)));
    fitted.run(
        new SweepBlocks(scenario, design, collector.position()),
        block -> {
          long done = collector.add(block);
          journal.add(block, done, state -> {});
          progress.accept(done);
        });
    return new Sweep(scenario, design, collector.rows());
  }

  public static List<String> columns(Scenario scenario) {
    return Stream.of(
            Stream.of("r0", "stable_equilibria", "extinct_share"),
            Stream.concat(
                    ownOutcomes(scenario).stream(),
                    scenario.outputColumns(ownOutcomes(scenario)).stream())
                .flatMap(outcome -> Stream.of("_ode", "_mean", "_sd").map(outcome::concat)),
            Outlook.features(scenario).stream()
                .flatMap(features -> Stream.of("r0_agents", "stable_equilibria_agents")))
        .flatMap(names -> names)
        .toList();
  }

  /** The outcomes that every sweep has, before those of the scenario's outputs. */
  public static List<String> ownOutcomes(Scenario scenario) {
    Model model = scenario.model();
    return Stream.of(
            model.compartments(),
            model.stratification().map(Stratification::kinds).orElse(List.of()),
            List.of("peak_infected", "total_cases"))
        .flatMap(List::stream)
        .toList();
  }

  public List<Row> failures() {
    return rows.stream().filter(row -> row.start() == 0 && !row.failure().isEmpty()).toList();
  }

  /** One of {@link #columns} for one start, point by point. */
  public double[] column(String name, int start) {
    int index = columns(scenario).indexOf(name);
    return rows.stream()
        .filter(row -> row.start() == start)
        .mapToDouble(row -> row.values().get(index))
        .toArray();
  }

  /** A varied parameter, point by point. */
  public double[] input(int index) {
    return design.points().stream().mapToDouble(point -> point.get(index)).toArray();
  }

  /** The indices of the design's names that take more than one value. */
  public List<Integer> varied() {
    return IntStream.range(0, design.names().size())
        .filter(k -> Arrays.stream(input(k)).distinct().count() > 1)
        .boxed()
        .toList();
  }

  /**
   * Each {@link #varied} parameter's rank correlation with a column, with the other parameters'
   * effects taken out. Empty if the points are too few or the column does not vary.
   */
  public Optional<double[]> partialRankCorrelations(String name, int start) {
    List<Integer> varied = varied();

    double[] outcome = column(name, start);
    double[][] table =
        IntStream.range(0, outcome.length)
            .filter(point -> Double.isFinite(outcome[point]))
            .mapToObj(
                point ->
                    DoubleStream.concat(
                            varied.stream().mapToDouble(design.points().get(point)::get),
                            DoubleStream.of(outcome[point]))
                        .toArray())
            .toArray(double[][]::new);
    return RankCorrelations.withLastColumn(table);
  }
}
