package epitwin.study.fit;

import epitwin.model.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A scenario fitted by one method or both.
 *
 * @param posteriors at least one, in the order of the methods
 * @param omissions for each method that was asked for and is left out, some sentences on why
 */
public record Fit(Scenario scenario, List<Posterior> posteriors, Map<Method, String> omissions) {
  public Optional<Posterior> posterior(Method method) {
    return posteriors.stream().filter(posterior -> posterior.method() == method).findFirst();
  }
}
