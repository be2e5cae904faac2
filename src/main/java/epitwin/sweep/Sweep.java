package epitwin.sweep;

import static java.util.stream.Collectors.joining;

import epitwin.model.Model;
import epitwin.model.State;
import epitwin.numerics.Matrices;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.storage.Archive;
import epitwin.text.Numbers;
import epitwin.work.Backend;
import epitwin.work.Journal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** The results of a sweep: a row for each point and start. */
public record Sweep(Scenario scenario, Design design, List<Row> rows) {
  /**
   * One point and start, both counted from 0.
   *
   * @param values under {@link #columns}; NaN where one does not exist
   * @param failure empty unless the point failed
   */
  public record Row(int point, int start, State values, String failure) {}

  /** Names a sweep, for a {@link Journal}. */
  public static String task(Scenario scenario, Design design) {
    return "sweep\n"
        + ScenarioData.text(scenario)
        + String.join(" ", design.names())
        + design.points().stream()
            .flatMap(List::stream)
            .map(Numbers::exact)
            .collect(joining(" ", "\n", ""));
  }

  /** Computes the points that the journal lacks, and calls {@code progress} for each point. */
  public static Sweep run(
      Scenario scenario, Design design, Backend backend, Journal journal, Runnable progress) {
    List<Row> rows = new ArrayList<>();
    int starts = scenario.starts().size();
    int width = columns(scenario.model()).size();
    Consumer<Archive> collect =
        result -> {
          String failure = result.text("failure", "");
          double[] values =
              failure.isEmpty()
                  ? result.doubles("rows", new double[0])
                  : DoubleStream.generate(() -> Double.NaN).limit((long) starts * width).toArray();
          int point = rows.size() / starts;
          for (int start = 0; start < starts; start++) {
            rows.add(
                new Row(
                    point,
                    start,
                    new State(Arrays.copyOfRange(values, start * width, (start + 1) * width)),
                    failure));
          }
          progress.run();
        };
    journal.replay(collect);
    backend.run(
        new Points(scenario, design),
        rows.size() / starts,
        collect.andThen(result -> journal.add(result, state -> {})));
    return new Sweep(scenario, design, List.copyOf(rows));
  }

  public static List<String> columns(Model model) {
    return Stream.concat(
            Stream.of("r0", "stable_equilibria", "extinct_share"),
            Stream.concat(model.compartments().stream(), Stream.of("peak_infected", "total_cases"))
                .flatMap(outcome -> Stream.of("_ode", "_mean", "_sd").map(outcome::concat)))
        .toList();
  }

  public List<Row> failures() {
    return rows.stream().filter(row -> row.start() == 0 && !row.failure().isEmpty()).toList();
  }

  /** One of {@link #columns} for one start, point by point. */
  public double[] column(String name, int start) {
    int index = columns(scenario.model()).indexOf(name);
    return rows.stream()
        .filter(row -> row.start() == start)
        .mapToDouble(row -> row.values().get(index))
        .toArray();
  }

  /** A varied parameter, point by point. */
  public double[] input(int index) {
    return design.points().stream().mapToDouble(point -> point.get(index)).toArray();
  }

  /**
   * Each varied parameter's rank correlation with a column, with the other parameters' effects
   * taken out. Empty if the points are too few or the column does not vary.
   */
  public Optional<double[]> partialRankCorrelations(String name, int start) {
    int k = design.names().size();
    double[] outcome = column(name, start);
    double[][] table =
        IntStream.range(0, outcome.length)
            .filter(point -> Double.isFinite(outcome[point]))
            .mapToObj(
                point ->
                    DoubleStream.concat(
                            design.points().get(point).stream().mapToDouble(Double::doubleValue),
                            DoubleStream.of(outcome[point]))
                        .toArray())
            .toArray(double[][]::new);
    if (table.length < k + 3) {
      return Optional.empty();
    }
    double[][] ranks = new SpearmansCorrelation().computeCorrelationMatrix(table).getData();
    if (!Matrices.isFinite(ranks)) {
      return Optional.empty();
    }
    // The ridge keeps a perfect correlation invertible.
    RealMatrix precision =
        new LUDecomposition(
                MatrixUtils.createRealMatrix(ranks)
                    .add(MatrixUtils.createRealIdentityMatrix(k + 1).scalarMultiply(1e-9)))
            .getSolver()
            .getInverse();
    return Optional.of(
        IntStream.range(0, k)
            .mapToDouble(
                i ->
                    -precision.getEntry(i, k)
                        / Math.sqrt(precision.getEntry(i, i) * precision.getEntry(k, k)))
            .toArray());
  }
}
