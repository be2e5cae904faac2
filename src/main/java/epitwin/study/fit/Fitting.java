package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Fits a scenario's equations and its agents to its data. No result depends on the threads or the
 * machine.
 */
public final class Fitting {
  // The most steps of each chain. A solution of the refined equations costs some twenty of the
  // plain ODE.
  private static final int LONGEST_CHAIN = 15_000;
  private static final int LONGEST_REFINED_CHAIN = 2500;

  /** The agents' posterior is mostly wider than the equations', and their chains begin so. */
  private static final double WIDER = 1.7;

  private final FitProblem problem;
  private final FitJob job;
  private final OptionalInt particles;

  private Fitting(Scenario scenario, OptionalInt particles, FitJob job) {
    problem = new FitProblem(scenario);
    this.particles = particles;
    this.job = job;
  }

  /**
   * For a scenario with one start, data and priors.
   *
   * @param particles empty to have them chosen
   * @throws ComputationException if no method gives a fit
   */
  public static Fit fit(Scenario scenario, Set<Method> methods, OptionalInt particles, FitJob job) {
    Fitting fitting = new Fitting(scenario, particles, job);
    ModeSearch.Result search = ModeSearch.run(fitting.problem, job);
    return each(
        scenario,
        methods,
        method -> method == Method.ODE ? fitting.ofEquations(search) : fitting.ofAgents(search));
  }

  /**
   * The log-likelihoods alone, at the scenario's values.
   *
   * @throws ComputationException if the data are impossible for every method
   */
  public static Fit likelihood(
      Scenario scenario, Set<Method> methods, OptionalInt particles, FitJob job) {
    FitProblem problem = new FitProblem(scenario);
    return each(
        scenario,
        methods,
        method -> {
          LogLikelihood found =
              method == Method.ODE
                  ? problem.equations().likelihood(scenario)
                  : new FilterSize(problem, job, scenario, FilterSize.BUDGET)
                      .estimate(Map.of(), particles);
          if (!found.isPossible()) {
            throw new ComputationException(found.impossibility());
          }
          return new Posterior(
              method,
              method == Method.ODE ? problem.equations().name() : problem.agents().name(),
              found,
              Map.of(),
              Optional.empty(),
              List.of(),
              method == Method.ODE ? OptionalInt.empty() : particles,
              Forecast.NONE);
        });
  }

  private static Fit each(
      Scenario scenario, Set<Method> methods, Function<Method, Posterior> fitting) {
    List<Posterior> posteriors = new ArrayList<>();
    Map<Method, String> omissions = new EnumMap<>(Method.class);
    for (Method method : new TreeSet<>(methods)) {
      try {
        posteriors.add(fitting.apply(method));
      } catch (ComputationException e) {
        omissions.put(method, String.valueOf(e.getMessage()));
      }
    }
    if (posteriors.isEmpty()) {
      throw new ComputationException(String.join("\n", omissions.values()));
    }
    return new Fit(scenario, List.copyOf(posteriors), Collections.unmodifiableMap(omissions));
  }

  private Posterior ofEquations(ModeSearch.Result search) {
    double[] best = search.best().toArray();
    LogLikelihood atBest = problem.likelihood(best, 0, problem.random("", 0));
    if (!search.possible()) {
      throw new ComputationException(
          "No values were found at which the equations can give these data. At the closest, "
              + atBest.impossibility());
    }
    Chains chains = new Chains(problem, job, "ODE", search.peaks(), search.shape(), 0);
    chains.explore();
    chains.converge(problem.equations().isRefined() ? LONGEST_REFINED_CHAIN : LONGEST_CHAIN);
    return posterior(Method.ODE, chains, best, atBest);
  }

  private Posterior ofAgents(ModeSearch.Result search) {
    double[] mode = search.shape().centre();
    FilterSize size =
        new FilterSize(problem, job, problem.space().scenarioAt(mode), FilterSize.BUDGET);
    Chains chains =
        new Chains(
            problem,
            job,
            "Agents",
            search.peaks(),
            search.shape().widened(WIDER),
            particles.orElseGet(() -> size.forChains(mode, "at the mode", true)));
    chains.explore();
    chains.explore();
    chains.setParticles(
        particles.orElseGet(
            () -> size.forChains(chains.kernel().shape().centre(), "at the centre", false)));
    chains.converge(
        Math.max(
            size.longestChain(chains.kernel().particles()),
            particles.isPresent() ? LONGEST_REFINED_CHAIN : 0));
    double[] best = NoisyPeak.of(chains);
    LogLikelihood atBest =
        size.estimate(problem.space().scenarioAt(best).model().parameters(), particles);
    return posterior(Method.AGENTS, chains, best, atBest);
  }

  private Posterior posterior(Method method, Chains chains, double[] best, LogLikelihood atBest) {
    Optional<Metropolis.Step> lost =
        chains.kept().stream()
            .flatMap(List::stream)
            .filter(step -> !Double.isFinite(step.likelihood()))
            .findFirst();
    if (lost.isPresent()) {
      throw new ComputationException(
          "A chain found no values at which the data are possible. "
              + problem
                  .likelihood(
                      lost.orElseThrow().point().toArray(),
                      chains.kernel().particles(),
                      problem.random("", 0))
                  .impossibility());
    }
    ParameterSpace space = problem.space();
    List<List<State>> draws =
        chains.kept().stream()
            .map(
                chain ->
                    chain.stream()
                        .map(step -> new State(space.values(step.point().toArray())))
                        .toList())
            .toList();
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    IntStream.range(0, space.size())
        .forEach(
            k ->
                estimates.put(
                    space.names().get(k),
                    Estimate.of(
                        space.values(best)[k],
                        draws.stream()
                            .map(chain -> chain.stream().mapToDouble(draw -> draw.get(k)).toArray())
                            .toArray(double[][]::new))));
    boolean random = method == Method.AGENTS;
    return new Posterior(
        method,
        random ? problem.agents().name() : problem.equations().name(),
        atBest,
        Collections.unmodifiableMap(estimates),
        Predictions.r0(problem, job, chains, best),
        draws,
        random ? OptionalInt.of(chains.kernel().particles()) : OptionalInt.empty(),
        Predictions.forecast(problem, job, chains));
  }
}
