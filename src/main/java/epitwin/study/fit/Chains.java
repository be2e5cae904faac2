package epitwin.study.fit;

import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.State;
import epitwin.simulation.run.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adaptive MCMC in several chains. They run in rounds, between which all their draws tune the next
 * steps. The rounds grow, so the tuning settles. The first third of each chain is warm-up.
 */
final class Chains {
  static final int COUNT = 4;

  /** A little beyond what counts as converged, so that R0 does too. */
  private static final double WANTED_ESS = 1.15 * Estimate.LOWEST_ESS;

  private static final double WANTED_RHAT = 1.008;

  /** A chain does so many steps in one unit of work, after which it is saved. */
  private static final int STEPS_PER_UNIT = 50;

  private static final int MOST_TRIES_FOR_A_START = 100;

  private final FitProblem problem;
  private final FitJob job;
  private final String name;
  private final List<State> starts;
  private final List<List<Metropolis.Step>> steps =
      Stream.<List<Metropolis.Step>>generate(ArrayList::new).limit(COUNT).toList();
  private Metropolis kernel;
  private boolean likelihoodsHold;
  private int rounds;

  /**
   * Each chain starts some way from one of the peaks, so that R-hat can tell if they do not meet.
   */
  Chains(
      FitProblem problem,
      FitJob job,
      String name,
      List<State> peaks,
      Ellipsoid shape,
      int particles) {
    this.problem = problem;
    this.job = job;
    this.name = name;
    kernel = new Metropolis(shape, 0.7, 0.4, particles);
    RandomStream random = problem.random(name + " starts", 0);
    starts =
        IntStream.range(0, COUNT)
            .mapToObj(
                chain -> {
                  State peak = peaks.get(chain % peaks.size());
                  return Stream.generate(
                          () -> Vectors.plus(peak.toArray(), 1, shape.randomOffset(random)))
                      .limit(MOST_TRIES_FOR_A_START)
                      .filter(point -> Double.isFinite(problem.space().logPrior(point)))
                      .findFirst()
                      .map(State::new)
                      .orElse(peak);
                })
            .toList();
  }

  /** The number of steps of each chain. */
  int length() {
    return steps.get(0).size();
  }

  Metropolis kernel() {
    return kernel;
  }

  /**
   * Estimates of the likelihood by another number of particles must not be compared with the next.
   */
  void setParticles(int particles) {
    likelihoodsHold &= particles == kernel.particles();
    kernel = kernel.withParticles(particles);
  }

  /** A short round, which serves to learn the posterior's shape. */
  void explore() {
    round(STEPS_PER_UNIT * (1 + problem.space().size() / 3));
  }

  /** Goes on until the chains have converged, or each has so many steps. */
  void converge(int longest) {
    for (double shortfall = 2; length() < longest && shortfall > 1; shortfall = shortfall()) {
      round(
          Math.min(
              longest - length(), (int) (length() * Math.max(0.25, Math.min(1, shortfall - 1)))));
    }
  }

  /** How many times longer the chains seem to need to be. */
  private double shortfall() {
    return IntStream.range(0, problem.space().size())
        .mapToObj(k -> kept(point -> point.get(k)))
        .mapToDouble(
            chains -> {
              double need =
                  Math.max(
                      WANTED_ESS / ChainDiagnostics.effectiveSize(chains),
                      (ChainDiagnostics.rhat(chains) - 1) / (WANTED_RHAT - 1));
              return Double.isNaN(need) ? 2 : need;
            })
        .max()
        .orElseThrow();
  }

  private void round(int wanted) {
    int units = Math.max(1, (wanted + STEPS_PER_UNIT - 1) / STEPS_PER_UNIT);
    int before = length();
    job.begin(name + ", round " + ++rounds, (long) units * COUNT);
    for (int unit = 0; unit < units; unit++) {
      extend();
    }
    kernel =
        kernel.adapted(
            kept().stream().flatMap(List::stream).toList(),
            steps.stream().flatMap(chain -> chain.stream().skip(before)).toList());
  }

  private void extend() {
    Metropolis fixed = kernel;
    String stage = name;
    int done = length();
    double[][] points =
        IntStream.range(0, COUNT)
            .mapToObj(
                chain ->
                    (done == 0 ? starts.get(chain) : steps.get(chain).get(done - 1).point())
                        .toArray())
            .toArray(double[][]::new);
    double[] known =
        steps.stream()
            .mapToDouble(chain -> likelihoodsHold ? chain.get(done - 1).likelihood() : Double.NaN)
            .toArray();
    List<Archive> results =
        job.compute(
            problem,
            COUNT,
            (own, chain, result) ->
                result.putDoubles(
                    "steps",
                    fixed.steps(
                        own,
                        points[chain],
                        known[chain],
                        STEPS_PER_UNIT,
                        own.random(stage, done * COUNT + chain))));
    IntStream.range(0, COUNT)
        .forEach(
            chain ->
                steps
                    .get(chain)
                    .addAll(
                        Metropolis.Step.restore(
                            results.get(chain).doubles("steps"), points[chain].length)));
    likelihoodsHold = true;
  }

  /** Each chain's steps after its warm-up. */
  List<List<Metropolis.Step>> kept() {
    return steps.stream().map(chain -> chain.subList(chain.size() / 3, chain.size())).toList();
  }

  /** A quantity of the point at each of those. */
  double[][] kept(ToDoubleFunction<State> quantity) {
    return kept().stream()
        .map(chain -> chain.stream().map(Metropolis.Step::point).mapToDouble(quantity).toArray())
        .toArray(double[][]::new);
  }
}
