package epitwin.study.fit;

import epitwin.model.State;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One method's fit. If only the likelihood was asked for, it has no parameters, draws or forecast.
 *
 * @param solver what gave the likelihood, such as "the renewal equations" or "the counts"
 * @param likelihood at the best values, or else at the scenario's
 * @param r0 that of the agents' network and clocks; where the rates never repeat, R0's formula at
 *     time 0
 * @param draws by chain and draw, the parameters in the order of their priors
 * @param particles those of the filter within the chains
 */
public record Posterior(
    Method method,
    String solver,
    LogLikelihood likelihood,
    Map<String, Estimate> parameters,
    Optional<Estimate> r0,
    List<List<State>> draws,
    OptionalInt particles,
    Forecast forecast) {
  public boolean hasConverged() {
    return parameters.values().stream().allMatch(Estimate::hasConverged);
  }
}
