package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.model.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses how many particles a filter gets. All costs are in events of the counts, so that no
 * choice depends on the machine.
 */
final class FilterSize {
  /** A few minutes of one core. */
  static final double BUDGET = 5e10;

  private static final int FEWEST = 64;
  private static final int REPEATS = 24;

  /**
   * Particle MCMC does most for its cost at about this variance of the log-likelihood (Doucet and
   * others 2015).
   */
  private static final double WANTED_VARIANCE = 0.7;

  /** Beyond this, chains stick for hundreds of steps. */
  private static final double HIGHEST_VARIANCE = 5;

  /** With fewer steps in all, no fit converges. */
  private static final double FEWEST_STEPS = 2500;

  // For one likelihood by itself.
  private static final int USUAL_FOR_ONE = 10_000;
  private static final double WANTED_ERROR = 0.1;
  private static final double SHARE_FOR_ONE = 0.05;

  private final FitProblem problem;
  private final FitJob job;
  private final double budget;
  private final double cost;
  private final int fitInMemory;

  /** For runs like those at some values. */
  FilterSize(FitProblem problem, FitJob job, Scenario typical, double budget) {
    this.problem = problem;
    this.job = job;
    this.budget = budget;
    List<Sighting> history = problem.equations().history(typical, problem.rows().observed());
    cost = problem.agents().cost(history);
    fitInMemory = problem.agents().mostParticles(history);
  }

  /** How many steps each chain can afford. */
  int longestChain(int particles) {
    return (int)
        Math.max(
            FEWEST_STEPS / Chains.COUNT,
            Math.min(20_000, budget / cost / particles / Chains.COUNT));
  }

  /**
   * The number for chains around a point.
   *
   * @param strict whether to give up if even the most that can be afforded leave the likelihood too
   *     noisy
   * @throws ComputationException if the filter cannot be afforded
   */
  int forChains(double[] point, String stage, boolean strict) {
    int most = (int) Math.min(fitInMemory, budget / cost / FEWEST_STEPS);
    if (most < FEWEST) {
      throw tooDear("Even " + FEWEST + " particles would take too long.");
    }
    for (int particles = FEWEST; ; ) {
      int trial = particles;
      List<LogLikelihood> repeats =
          job
              .compute(
                  "Trying " + Numbers.grouped(trial) + " particles",
                  problem,
                  REPEATS,
                  (own, unit, result) ->
                      own.likelihood(point, trial, own.random(stage + trial, unit)).save(result))
              .stream()
              .map(LogLikelihood::restore)
              .toList();
      double variance =
          repeats.stream().allMatch(LogLikelihood::isPossible)
              ? StatUtils.variance(repeats.stream().mapToDouble(LogLikelihood::value).toArray())
              : Double.POSITIVE_INFINITY;
      if (variance <= 2 * WANTED_VARIANCE) {
        return (int)
            Math.max(FEWEST, Math.min(most, particles * Math.max(0.5, variance / WANTED_VARIANCE)));
      } else if (particles == most) {
        return strict && variance > HIGHEST_VARIANCE ? giveUp(repeats, most, variance) : most;
      }
      particles = (int) Math.min(most, particles * Math.min(4, variance / WANTED_VARIANCE));
    }
  }

  private int giveUp(List<LogLikelihood> repeats, int particles, double variance) {
    throw repeats.stream()
        .filter(each -> !each.isPossible())
        .findFirst()
        .map(each -> new ComputationException(each.impossibility()))
        .orElseGet(
            () ->
                tooDear(
                    "With "
                        + Numbers.grouped(particles)
                        + " particles the log-likelihood still has a standard deviation of "
                        + Numbers.rounded(Math.sqrt(variance), 2)
                        + ", and more would take too long. That often means that the data vary more"
                        + " than the model allows, which negbin(...) with a fitted size can take"
                        + " up."));
  }

  private ComputationException tooDear(String reason) {
    String remedy =
        switch (problem.agents().engine()) {
          case AGENTS -> " The network or the own clocks need every individual in every particle.";
          case COUNTS -> " For a large population, try --engine tau-leap.";
          case TAU_LEAP -> "";
        };
    return new ComputationException(
        reason
            + remedy
            + " To fit the agents however long it takes, give their number of particles with"
            + " --particles.");
  }

  /** One estimate, with more particles if the usual number leaves it rough. */
  LogLikelihood estimate(Map<String, Double> values, OptionalInt particles) {
    int most = (int) Math.min(fitInMemory, SHARE_FOR_ONE * budget / cost);
    if (particles.isEmpty() && most < FEWEST) {
      throw tooDear("Even " + FEWEST + " particles would take too long.");
    }
    int first = particles.orElse(Math.min(USUAL_FOR_ONE, most));
    LogLikelihood rough = estimate(values, first);
    int more =
        (int)
            Math.min(
                most,
                rough.isPossible()
                    ? first * StrictMath.pow(rough.standardError() / WANTED_ERROR, 2)
                    : most);
    return particles.isPresent() || more < 2 * first ? rough : estimate(values, more);
  }

  private LogLikelihood estimate(Map<String, Double> values, int particles) {
    HashMap<String, Double> travelling = new HashMap<>(values);
    return LogLikelihood.restore(
        job.compute(
                "Likelihood",
                problem,
                1,
                (own, unit, result) ->
                    own.likelihood(
                            own.scenario()
                                .withModel(own.scenario().model().withParameters(travelling)),
                            particles,
                            own.random("likelihood", 0))
                        .save(result))
            .get(0));
  }
}
