package epitwin;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.study.fit.Band;
import epitwin.study.fit.Estimate;
import epitwin.study.fit.Fit;
import epitwin.study.fit.FitVerdict;
import epitwin.study.fit.Forecast;
import epitwin.study.fit.Posterior;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario fitted to its data. Immutable. A method is "ode" or "agents", and one that was not
 * fitted throws {@link EpitwinException}, as does an unknown parameter or column.
 */
public final class FitResults {
  /**
   * One quantity's fit. A figure that does not exist is NaN.
   *
   * @param best its value where the likelihood is highest
   * @param rhat near 1 where the chains agree
   * @param ess how many independent draws the chains are worth
   */
  public record Estimated(
      double best, double mean, double q025, double q975, double rhat, double ess) {
    private static Estimated of(Estimate found) {
      return new Estimated(
          found.best(), found.mean(), found.q025(), found.q975(), found.rhat(), found.ess());
    }
  }

  /** The mean and the quantiles of a quantity at one time. */
  public record Predicted(
      double time, double mean, double q025, double q25, double q50, double q75, double q975) {}

  private final Fit fit;
  private final FitVerdict verdict;

  FitResults(Fit fit) {
    this.fit = fit;
    verdict = FitVerdict.of(fit);
  }

  /** Those that gave a fit. The {@link #warnings} say why one is missing. */
  public List<String> methods() {
    return fit.posteriors().stream().map(posterior -> Words.label(posterior.method())).toList();
  }

  /** In the order of their priors. */
  public List<String> parameters() {
    return List.copyOf(fit.posteriors().get(0).parameters().keySet());
  }

  public Estimated estimate(String method, String parameter) {
    return Estimated.of(named(posterior(method).parameters(), parameter, "fitted parameter"));
  }

  /** Empty where it is undefined. */
  public Optional<Estimated> r0(String method) {
    return posterior(method).r0().map(Estimated::of);
  }

  /** At the method's best values. */
  public double logLikelihood(String method) {
    return posterior(method).likelihood().value();
  }

  public boolean converged(String method) {
    return posterior(method).hasConverged();
  }

  /** Chain after chain, and in the same order for every parameter. */
  public List<Double> draws(String method, String parameter) {
    Posterior posterior = posterior(method);
    named(posterior.parameters(), parameter, "fitted parameter");
    int index = parameters().indexOf(parameter);
    return posterior.draws().stream().flatMap(List::stream).map(draw -> draw.get(index)).toList();
  }

  /** What would be observed in a column, at the data's times and on to the scenario's end. */
  public List<Predicted> forecast(String method, String column) {
    Forecast forecast = posterior(method).forecast();
    return overTime(forecast, named(forecast.observed(), column, "observed column"));
  }

  /** At the times of the {@link #forecast}; empty where it is undefined. */
  public List<Predicted> rt(String method) {
    Forecast forecast = posterior(method).forecast();
    return overTime(forecast, forecast.rt());
  }

  /** Whether the ODE's fit "agrees" with the agents' or "differs", or that is "unknown". */
  public String verdict() {
    return Words.label(verdict.trust());
  }

  /** Sentences on the {@link #verdict}, whose wording may change. */
  public String explanation() {
    return verdict.explanation();
  }

  /** The scenario's likely slips, why a method was left out, and each reason to doubt a fit. */
  public List<String> warnings() {
    return Stream.concat(ScenarioWarnings.of(fit.scenario()).stream(), verdict.cautions().stream())
        .toList();
  }

  /**
   * The scenario with the agents' best values if their fit converged or is alone, and else with the
   * ODE's.
   */
  public Epitwin fitted() {
    return Epitwin.of(FitVerdict.fitted(fit));
  }

  private static List<Predicted> overTime(Forecast forecast, List<Band> bands) {
    return IntStream.range(0, bands.size())
        .mapToObj(
            row -> {
              Band band = bands.get(row);
              return new Predicted(
                  forecast.times().get(row),
                  band.mean(),
                  band.q025(),
                  band.q25(),
                  band.q50(),
                  band.q75(),
                  band.q975());
            })
        .toList();
  }

  private Posterior posterior(String method) {
    Map<String, Posterior> byName = new LinkedHashMap<>();
    fit.posteriors().forEach(posterior -> byName.put(Words.label(posterior.method()), posterior));
    return named(byName, method, "fitted method");
  }

  private static <T> T named(Map<String, T> choices, String name, String kind) {
    T found = choices.get(name);
    if (found == null) {
      throw new EpitwinException(
          new InputException(
              Location.of(name),
              "There is no such " + kind + ". " + Words.suggestion(name, choices.keySet())));
    }
    return found;
  }
}
