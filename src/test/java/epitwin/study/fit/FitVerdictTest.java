package epitwin.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sentences, on posteriors whose shape is known. */
class FitVerdictTest {
  private static final int DRAWS = 1000;
  private static final int ROWS = 40;
  private static final String FLAT = "uniform(0.1, 5)";

  private final Random random = new Random(1);

  private static Scenario scenario(String priorOfBeta) {
    return ScenarioReader.parse(
        """
        model: sir
        parameters: {beta: 1, gamma: 1}
        initial: {S: 99, I: 1}
        time: {end: 40}
        data: {times: %s, values: {cases: %s}}
        observe:
          cases: poisson(I)
        fit:
          beta: %s
          gamma: uniform(0.1, 5)
        """
            .formatted(
                IntStream.rangeClosed(1, ROWS).boxed().toList(),
                IntStream.rangeClosed(1, ROWS).boxed().toList(),
                priorOfBeta));
  }

  private double normal(double mean, double sd) {
    return mean + sd * random.nextGaussian();
  }

  private double normalWithin(double mean, double sd, double low, double high) {
    return DoubleStream.generate(() -> normal(mean, sd))
        .filter(value -> value > low && value < high)
        .findFirst()
        .orElseThrow();
  }

  /** Four chains of independent draws. */
  private static Posterior posterior(Method method, IntFunction<State> drawOfChain) {
    List<List<State>> draws =
        IntStream.range(0, 4)
            .mapToObj(
                chain -> Stream.generate(() -> drawOfChain.apply(chain)).limit(DRAWS).toList())
            .toList();
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    List<String> names = List.of("beta", "gamma");
    IntStream.range(0, 2)
        .forEach(
            k ->
                estimates.put(
                    names.get(k),
                    Estimate.of(
                        draws.get(0).get(0).get(k),
                        draws.stream()
                            .map(chain -> chain.stream().mapToDouble(draw -> draw.get(k)).toArray())
                            .toArray(double[][]::new))));
    return new Posterior(
        method,
        "a test",
        new LogLikelihood(0, 0, ""),
        estimates,
        Optional.empty(),
        draws,
        OptionalInt.empty(),
        Forecast.NONE);
  }

  private Posterior ofBeta(Method method, DoubleSupplier beta) {
    return posterior(method, chain -> new State(beta.getAsDouble(), normal(1, 0.05)));
  }

  private Posterior bell(Method method, double mean, double sd) {
    return ofBeta(method, () -> normal(mean, sd));
  }

  private static Posterior with(Posterior posterior, Optional<Estimate> r0, Forecast forecast) {
    return new Posterior(
        posterior.method(),
        posterior.solver(),
        posterior.likelihood(),
        posterior.parameters(),
        r0,
        posterior.draws(),
        posterior.particles(),
        forecast);
  }

  private static Fit fit(String prior, Posterior... posteriors) {
    return new Fit(scenario(prior), List.of(posteriors), Map.of());
  }

  private List<String> cautions(String prior, DoubleSupplier beta) {
    return FitVerdict.of(fit(prior, ofBeta(Method.ODE, beta))).cautions();
  }

  private FitVerdict againstAgents(double mean, double sd) {
    return FitVerdict.of(fit(FLAT, bell(Method.ODE, 2, 0.1), bell(Method.AGENTS, mean, sd)));
  }

  @Test
  void equalPosteriorsAgreeAndNeedNoCaution() {
    FitVerdict verdict = againstAgents(2, 0.1);
    assertThat(verdict.trust()).isEqualTo(FitVerdict.Trust.AGREES);
    assertThat(verdict.cautions()).isEmpty();
  }

  @Test
  void narrowOrShiftedIntervalsAreNotTrusted() {
    assertThat(againstAgents(2, 0.2).explanation())
        .contains("cannot be trusted", "beta", "times as wide")
        .doesNotContain("gamma", "centred");
    assertThat(againstAgents(2.2, 0.1).explanation())
        .contains("cannot be trusted", "centred on 2.2 against 2")
        .doesNotContain("wide");
    assertThat(againstAgents(2, 0.05).trust()).isEqualTo(FitVerdict.Trust.AGREES);
  }

  @Test
  void r0CanDifferWhereTheParametersAgree() {
    Posterior ode =
        with(
            bell(Method.ODE, 2, 0.1),
            Optional.of(new Estimate(2, 2, 1.9, 2.1, 1, 1000)),
            Forecast.NONE);
    Posterior agents =
        with(
            bell(Method.AGENTS, 2, 0.1),
            Optional.of(new Estimate(2, 2, 1.7, 2.3, 1, 1000)),
            Forecast.NONE);
    assertThat(FitVerdict.of(fit(FLAT, ode, agents)).explanation())
        .contains("cannot be trusted", "For R0, the agents' posterior is 3 times as wide.");
  }

  @Test
  void chainsThatDisagreeLeaveTheQuestionOpenAndTheValuesToTheOde() {
    Posterior ode = bell(Method.ODE, 2, 0.1);
    Fit fit =
        fit(
            FLAT,
            ode,
            posterior(
                Method.AGENTS, chain -> new State(normal(2 + 0.1 * chain, 0.1), normal(1, 0.05))));
    FitVerdict verdict = FitVerdict.of(fit);
    assertThat(verdict.trust()).isEqualTo(FitVerdict.Trust.UNKNOWN);
    assertThat(verdict.cautions())
        .singleElement()
        .asString()
        .contains("The agents' chains have not converged", "beta has R-hat 1.")
        .doesNotContain("gamma");
    assertThat(FitVerdict.fitted(fit).model().parameter("beta"))
        .isEqualTo(ode.draws().get(0).get(0).get(0));
    assertThat(FitVerdict.provenance(fit)).contains("the ODE's best values, since");
    assertThat(FitVerdict.preferred(fit(FLAT, ode, bell(Method.AGENTS, 2, 0.1))).method())
        .isEqualTo(Method.AGENTS);
  }

  @Test
  void chainsThatNeverMoveHaveNotConverged() {
    assertThat(cautions(FLAT, () -> 2))
        .singleElement()
        .asString()
        .contains("have not converged", "beta never moved");
  }

  @Test
  void missingAgentsAreExplained() {
    FitVerdict verdict =
        FitVerdict.of(
            new Fit(
                scenario(FLAT),
                List.of(bell(Method.ODE, 2, 0.1)),
                Map.of(Method.AGENTS, "Too dear.")));
    assertThat(verdict.explanation()).contains("is not known", "too narrow");
    assertThat(verdict.cautions()).containsExactly("The agents' fit is left out. Too dear.");
  }

  @Test
  void posteriorLikeItsPriorIsNotIdentified() {
    assertThat(cautions(FLAT, () -> 0.1 + 4.9 * random.nextDouble()))
        .singleElement()
        .asString()
        .contains("beta is not identified");
    // A rate cannot be negative, so this prior is half a bell.
    assertThat(cautions("normal(0, 1)", () -> Math.abs(normal(0, 1))))
        .singleElement()
        .asString()
        .contains("beta is not identified");
    assertThat(cautions("normal(2, 0.2)", () -> normal(2, 0.1))).isEmpty();
  }

  @Test
  void curvedRidgeIsNamedUnlessTheDataEndIt() {
    DoubleFunction<List<String>> alongRidge =
        length ->
            FitVerdict.of(
                    fit(
                        FLAT,
                        posterior(
                            Method.ODE,
                            chain -> {
                              double beta = Math.exp(length * (random.nextDouble() - 0.5));
                              return new State(beta, normal(1, 0.01 * length) / beta);
                            })))
                .cautions();
    assertThat(alongRidge.apply(3))
        .singleElement()
        .asString()
        .contains("beta and gamma are not identified apart");
    assertThat(alongRidge.apply(0.1)).isEmpty();
  }

  @Test
  void boundDecidesOnlyWhereItCutsThePosterior() {
    assertThat(cautions(FLAT, () -> normalWithin(5, 0.2, 0.1, 5)))
        .singleElement()
        .asString()
        .contains("a bound decides", "cut off at 5,");
    assertThat(cautions(FLAT, () -> normalWithin(0.1, 0.2, 0.1, 5)))
        .singleElement()
        .asString()
        .contains("cut off at 0.1,");
    assertThat(cautions(FLAT, () -> normalWithin(4.5, 0.2, 0.1, 5))).isEmpty();
    assertThat(cautions("uniform(0, 5)", () -> Math.exp(normal(-3, 1)))).isEmpty();
  }

  @Test
  void priorsTailIsNamed() {
    assertThat(cautions("normal(1, 0.2)", () -> normal(2, 0.1)))
        .singleElement()
        .asString()
        .contains("far tail");
    assertThat(cautions("exponential(1000)", () -> normal(2, 0.1))).isEmpty();
  }

  @Test
  void dataOutsideTheBandsAreCounted() {
    DoubleFunction<List<String>> upTo =
        top ->
            FitVerdict.of(
                    fit(
                        FLAT,
                        with(
                            bell(Method.ODE, 2, 0.1),
                            Optional.empty(),
                            new Forecast(
                                List.of(),
                                Map.of(
                                    "cases",
                                    Collections.nCopies(ROWS, new Band(1, 0, 1, 1, 1, top))),
                                List.of()))))
                .cautions();
    assertThat(upTo.apply(30))
        .singleElement()
        .asString()
        .contains("10 of the 40 values of \"cases\"");
    assertThat(upTo.apply(36)).isEmpty();
  }

  @Test
  void densitiesHaveUnitArea() {
    Marginal beta = Marginal.of(scenario("normal(0, 1)"), bell(Method.ODE, 2, 0.1)).get(0);
    Marginal.Bins bins = beta.bins(10);
    assertThat(
            bins.densities().stream()
                .mapToDouble(density -> density * (bins.high() - bins.low()) / 10)
                .sum())
        .isBetween(0.995, 1.0);
    assertThat(beta.priorDensity(1))
        .isCloseTo(2 * Math.exp(-0.5) / Math.sqrt(2 * Math.PI), within(1e-12));
    assertThat(beta.priorDensity(-1)).isZero();
  }
}
