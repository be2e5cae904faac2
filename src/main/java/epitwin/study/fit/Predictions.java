package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What follows from a posterior's draws: R0, and the forecast. */
final class Predictions {
  private static final int UNITS = 8;
  private static final int MOST_DRAWS_FOR_R0 = 600;
  private static final int HISTORIES = 400;

  /** Observing is cheap, so each history is observed several times. */
  private static final int OBSERVATIONS = 5;

  /** Rt is dear, so only one history in so many has it. */
  private static final int RT_SPACING = 2;

  private Predictions() {}

  /** From an even selection of each chain's draws. */
  static Optional<Estimate> r0(FitProblem problem, FitJob job, Chains chains, double[] best) {
    double atBest = problem.equations().r0(problem.space().scenarioAt(best));
    if (Double.isNaN(atBest)) {
      return Optional.empty();
    }
    double[][][] points =
        chains.kept().stream()
            .map(chain -> evenly(chain, Math.min(chain.size(), MOST_DRAWS_FOR_R0)))
            .toArray(double[][][]::new);
    double[][] values =
        job
            .compute(
                "R0",
                problem,
                points.length,
                (own, chain, result) -> {
                  Map<State, Double> known = new HashMap<>();
                  result.putDoubles(
                      "r0",
                      Arrays.stream(points[chain])
                          .mapToDouble(
                              point ->
                                  known.computeIfAbsent(
                                      new State(point),
                                      key -> own.equations().r0(own.space().scenarioAt(point))))
                          .toArray());
                })
            .stream()
            .map(result -> result.doubles("r0"))
            .toArray(double[][]::new);
    return Optional.of(Estimate.of(atBest, values));
  }

  private static double[][] evenly(List<Metropolis.Step> steps, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> steps.get((int) ((long) k * steps.size() / count)).point().toArray())
        .toArray(double[][]::new);
  }

  static Forecast forecast(FitProblem problem, FitJob job, Chains chains) {
    int particles = chains.kernel().particles();
    double[][] points = evenly(chains.kept().stream().flatMap(List::stream).toList(), HISTORIES);
    List<Archive> parts =
        job.compute(
            "Forecast",
            problem,
            UNITS,
            (own, unit, result) ->
                predict(
                    own,
                    Arrays.copyOfRange(
                        points, unit * HISTORIES / UNITS, (unit + 1) * HISTORIES / UNITS),
                    particles,
                    own.random("forecast", unit),
                    result));
    DataRows rows = problem.rows();
    Map<String, List<Band>> observed = new LinkedHashMap<>();
    IntStream.range(0, rows.observations().size())
        .forEach(
            series ->
                observed.put(
                    rows.observations().get(series).column(),
                    bands(parts, "series " + series, rows.size(), OBSERVATIONS)));
    List<Band> rt = bands(parts, "rt", rows.size(), 1);
    return new Forecast(
        Arrays.stream(rows.times(rows.size())).boxed().toList(),
        observed,
        rt.stream().allMatch(band -> Double.isNaN(band.mean())) ? List.of() : rt);
  }

  /**
   * Writes history after history, row after row. One whose filter loses all its particles is left
   * out.
   */
  private static void predict(
      FitProblem problem, double[][] points, int particles, RandomStream random, Archive result) {
    DataRows rows = problem.rows();
    List<DoubleStream.Builder> observed =
        Stream.generate(DoubleStream::builder).limit(rows.observations().size()).toList();
    DoubleStream.Builder rt = DoubleStream.builder();
    for (int k = 0; k < points.length; k++) {
      List<Sighting> history = history(problem, points[k], particles, random).orElse(List.of());
      problem
          .equations()
          .newObserver()
          .observe(
              history,
              (series, row, first, second) -> {
                for (int repeat = 0; repeat < OBSERVATIONS; repeat++) {
                  observed
                      .get(series)
                      .add(
                          Noise.sample(
                              rows.observations().get(series).kind(), first, second, random));
                }
              });
      for (int row = 0; row < history.size() && k % RT_SPACING == 0; row++) {
        rt.add(
            problem.equations().rt(history.get(row), rows.time(row), problem.scenario().scale()));
      }
    }
    IntStream.range(0, observed.size())
        .forEach(
            series ->
                result.putDoubles("series " + series, observed.get(series).build().toArray()));
    result.putDoubles("rt", rt.build().toArray());
  }

  private static Optional<List<Sighting>> history(
      FitProblem problem, double[] point, int particles, RandomStream random) {
    try {
      Scenario variant = problem.space().scenarioAt(point);
      return particles == 0
          ? Optional.of(problem.equations().history(variant, problem.rows().size()))
          : problem.agents().filter(variant, particles, random).history();
    } catch (ComputationException e) {
      throw e.during("The forecast at one of the posterior's draws");
    }
  }

  private static List<Band> bands(List<Archive> parts, String name, int rows, int repeats) {
    double[] all =
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.doubles(name))).toArray();
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                Band.of(
                    IntStream.range(0, all.length / rows)
                        .mapToDouble(k -> all[(k / repeats * rows + row) * repeats + k % repeats])
                        .toArray()))
        .toList();
  }
}
