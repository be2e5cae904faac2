package epitwin.input.derivation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The four papers' equations against their built-in models. */
class PapersTest {
  private static final Map<String, String> EQUATIONS =
      Map.of(
          "seis-contact",
          """
          S' = Λ - μ*S - β1*C1*S*E/N - β2*C2*S*I/N + δ*I
          E' = β1*C1*S*E/N + β2*C2*S*I/N - (μ + ε)*E
          I' = ε*E - (μ + α + δ)*I\
          """,
          "seis-latency",
          """
          S' = A - d*S - beta*S*I/(1 + alpha*I) + gamma*I
          E' = mu*beta*S*I/(1 + alpha*I) - (d + epsilon)*E
          I' = (1 - mu)*beta*S*I/(1 + alpha*I) + epsilon*E - (d + gamma + delta)*I\
          """,
          "seir-treatment",
          """
          dS/dt = A - beta*S*I/(1 + alpha*I) - d*S
          dE/dt = beta*S*I/(1 + alpha*I) - (d + epsilon)*E
          dI/dt = epsilon*E - (d + mu + nu)*I - r*I/(1 + k*I)
          dR/dt = nu*I - d*R + r*I/(1 + k*I)\
          """,
          "sirs-nonlinear",
          """
          S' = Lambda - mu*S - F*G + gamma*R
          I' = F*G - (k + mu + alpha)*I
          R' = k*I - (mu + gamma)*R\
          """);

  private static Scenario builtIn(String name) {
    return Scenarios.of(
        "model: " + name,
        "initial: {S: 15, I: 2}",
        "scale: 10",
        "time: {end: 5, step: 1}",
        "ensemble: {runs: 1000, seed: 1}");
  }

  private static Scenario derived(String name) {
    Model model = builtIn(name).model();
    Derivation derivation =
        FlowDerivation.derive(
            model.compartments(),
            model.infected(),
            new Typed(EQUATIONS.get(name)).equations,
            model.definitions(),
            model.parameters(),
            Map.of());
    assertThat(derivation.readings()).isEmpty();
    return builtIn(name).withModel(model.withFlows(derivation.flows()));
  }

  /** The clearance of seis-latency is not in its paper, and its rate is 0. */
  private static Map<List<Integer>, String> ratesByEnds(Model model) {
    return model.flows().stream()
        .filter(flow -> !flow.name().equals("clearance"))
        .collect(
            Collectors.groupingBy(
                flow -> List.of(flow.from(), flow.to()),
                Collectors.mapping(flow -> flow.rate().text(), Collectors.joining(" + "))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"seis-contact", "seis-latency", "seir-treatment", "sirs-nonlinear"})
  void giveTheSameRatesR0AndOde(String name) {
    Scenario expected = builtIn(name);
    Scenario actual = derived(name);
    Map<List<Integer>, String> rates = ratesByEnds(actual.model());
    assertThat(rates.keySet()).isEqualTo(ratesByEnds(expected.model()).keySet());
    ratesByEnds(expected.model())
        .forEach(
            (ends, rate) ->
                Typed.assertSame(
                    expected.model(), Typed.formula(rates.get(ends)), Typed.formula(rate)));
    assertThat(Scenarios.analysis(actual).r0().number().orElseThrow())
        .isCloseTo(Scenarios.analysis(expected).r0().number().orElseThrow(), within(1e-10));
    int size = expected.model().size();
    assertThat(Arrays.copyOf(Scenarios.ode(actual).last(), size))
        .containsExactly(Arrays.copyOf(Scenarios.ode(expected).last(), size), within(1e-7));
  }

  @Test
  void giveTheSameEnsemble() {
    Statistics expected = Scenarios.runs(builtIn("seir-treatment"));
    Statistics actual = Scenarios.runs(derived("seir-treatment"));
    for (int i = 0; i < 4; i++) {
      // The difference of two samples has up to twice the variance of one.
      double sd = expected.sd(5, i);
      assertThat(actual.mean(5, i))
          .isCloseTo(expected.mean(5, i), Tolerances.ofMean(sd * Math.sqrt(2), 1000));
      assertThat(actual.sd(5, i)).isCloseTo(sd, Tolerances.ofSd(sd, 4, 1000 / 2));
    }
  }
}
