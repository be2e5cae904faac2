package epitwin;

import epitwin.analysis.Analysis;
import epitwin.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a scenario's equations imply.
 *
 * @param r0 empty where it is undefined
 * @param equilibria by rising prevalence
 * @param elasticities of R0, by parameter
 */
public record Dynamics(
    OptionalDouble r0, List<SteadyState> equilibria, Map<String, Double> elasticities) {
  /**
   * An equilibrium.
   *
   * @param stability "stable", "unstable" or "marginal"
   */
  public record SteadyState(boolean endemic, Map<String, Double> state, String stability) {}

  static Dynamics of(Model model, Analysis analysis) {
    return new Dynamics(
        analysis.r0().number(),
        analysis.equilibria().list().stream()
            .map(
                each ->
                    new SteadyState(
                        each.kind() == Equilibrium.Kind.ENDEMIC,
                        Collections.unmodifiableMap(each.state().byName(model)),
                        Words.label(each.stability())))
            .toList(),
        analysis.elasticities());
  }
}
