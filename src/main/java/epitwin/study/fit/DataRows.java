package epitwin.study.fit;

import static java.util.Objects.requireNonNull;

import epitwin.base.text.Numbers;
import epitwin.model.CaseData;
import epitwin.model.Inference;
import epitwin.model.Observation;
import epitwin.model.Scenario;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of the data, followed by those of the forecast. Series count in the order of their
 * observations.
 */
final class DataRows {
  private static final int MOST_FORECAST_ROWS = 2000;

  private final Scenario scenario;
  private final List<Observation> observations;
  private final double[] times;
  private final int observedRows;
  private final double[][] values;
  private final List<List<Boolean>> restarts;

  DataRows(Scenario scenario) {
    this.scenario = scenario;
    Inference inference = scenario.inference().orElseThrow();
    observations = inference.observations();
    List<CaseData.Series> series =
        observations.stream()
            .map(observation -> requireNonNull(inference.data().series().get(observation.column())))
            .toList();
    values =
        series.stream()
            .map(each -> each.values().stream().mapToDouble(value -> value).toArray())
            .toArray(double[][]::new);
    restarts = series.stream().map(CaseData.Series::restarts).toList();
    double[] given = inference.data().times().stream().mapToDouble(time -> time).toArray();
    observedRows = given.length;
    // A forecast of new cases can be set beside the data only if its rows are as far apart.
    double last = given[given.length - 1];
    double end = scenario.time().end();
    double[] gaps =
        IntStream.range(1, given.length)
            .mapToDouble(row -> given[row] - given[row - 1])
            .sorted()
            .toArray();
    double usual = gaps.length == 0 ? scenario.time().step() : gaps[(gaps.length - 1) / 2];
    double spacing = usual * Math.max(1, Math.ceil((end - last) / usual / MOST_FORECAST_ROWS));
    times =
        TimeGrid.merged(
            Arrays.stream(given),
            IntStream.rangeClosed(1, (int) ((end - last) / spacing + 1e-9))
                .mapToDouble(k -> Math.min(end, last + k * spacing)));
  }

  List<Observation> observations() {
    return observations;
  }

  /** The number of rows with those of the forecast. */
  int size() {
    return times.length;
  }

  /** The number of the data's own. */
  int observed() {
    return observedRows;
  }

  double time(int row) {
    return times[row];
  }

  /** Those of the first so many rows. */
  double[] times(int rows) {
    return Arrays.copyOf(times, rows);
  }

  /** NaN if it is not observed. */
  double value(int series, int row) {
    return values[series][row];
  }

  /** Whether {@code new(...)} counts afresh after a row. */
  boolean restarts(int series, int row) {
    return row >= observedRows || restarts.get(series).get(row);
  }

  /** Says what was observed, and what a model gave instead. */
  String impossibility(int series, int row, String model, String gave, boolean inRange) {
    Observation observation = observations.get(series);
    String remedy =
        switch (observation.kind()) {
          case EXACT ->
              "exact(...) allows no difference at all, so consider poisson(...) or normal(...).";
          case BINOMIAL ->
              "binomial(n, p) cannot exceed n, so check the start, or consider poisson(...).";
          default ->
              "A mean of 0 allows only 0, so check the start, or add a small constant to the mean.";
        };
    return "\""
        + observation.column()
        + "\" is "
        + Numbers.brief(value(series, row))
        + " at "
        + scenario.timeLabel(times[row])
        + ", which is impossible for "
        + model
        + ": "
        + observation.text()
        + " has "
        + gave
        + ". "
        + (inRange
            ? remedy
            : "Those arguments are outside their range, so check the formulas under \"observe\".");
  }
}
