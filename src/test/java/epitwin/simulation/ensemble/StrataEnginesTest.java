package epitwin.simulation.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Person;
import epitwin.simulation.agents.Transition;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.MasterEquation;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engines on models with strata, where rates share their sums. */
class StrataEnginesTest {
  private static final String MATRIX =
      "C: {by: [age, age], values: [[3, 1, 0], [0.2, 1, 2], [2, 0, 0.5]]}";

  /**
   * Strata empty and fill, and the rates read sums in each of the ways that the engines tell apart.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "S*mix(C, I/N)",
        "S*mix(C, I)/(1 + sum(I))",
        "S*mix(C, I/sum(N - I/2))",
        "S*max(0, mix(C - 0.6, I^2/N))",
        "S*mix(C*N, I/N)/4",
        "S*mix(C, mix(C, I/N)/(1 + sum(I)))"
      })
  void exactRunsMatchTheMasterEquation(String infection) {
    int runs = 12_000;
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I", "I", "i: S -> I @ " + infection, "r: I -> S @ I", "d: I -> @ I/4"),
            "strata: {age: 3}",
            "parameters: {" + MATRIX + "}",
            "moves: {ageing: {along: age, rate: 0.4}}",
            "initial: {'S[1]': 4, 'I[1]': 2, 'S[2]': 1}",
            "time: {end: 1.5, step: 1.5}",
            "ensemble: {engine: counts, runs: " + runs + "}");
    MasterEquation exact = new MasterEquation(scenario, 7);
    Statistics statistics = Scenarios.runs(scenario);
    for (int i = 0; i < scenario.model().size(); i++) {
      assertThat(statistics.mean(1, i))
          .isCloseTo(exact.mean(i), Tolerances.ofMean(exact.sd(i), runs));
    }
  }

  /**
   * Where every rate is linear, the mean is the ODE at any size. Counts here leave their ranges
   * often.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              counts   | 300   | mix(C, I)/3
              counts   | 300   | mix(C, I)*(1 + sin(3*t))/3
              counts   | 300   | mix(C, mix(C, I) + I)/15
          counts   | 100   | mix(C*(1 + sin(3*t)), I)/3
              tau-leap | 30000 | mix(C, I)*(1 + sin(3*t))/3
          """)
  @Tag("slow")
  void theMeanOfALinearModelIsItsOde(String engine, int cases, String offspring) {
    int runs = 300;
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("I, R", "I", "i: -> I @ " + offspring, "r: I -> R @ I"),
            "strata: {age: 3}",
            "parameters: {" + MATRIX + "}",
            "moves: {ageing: {along: age, rate: 0.4}}",
            "initial: {'I[1]': " + cases + "}",
            "time: {end: 2, step: 2}",
            "ensemble: {engine: " + engine + ", runs: " + runs + "}");
    Statistics statistics = Scenarios.runs(scenario);
    Trajectory ode = Scenarios.ode(scenario);
    for (int variable = 0; variable < scenario.model().variables().size(); variable++) {
      assertThat(statistics.mean(1, variable))
          .isCloseTo(ode.value(1, variable), Tolerances.ofMean(statistics.sd(1, variable), runs));
    }
  }

  /** The cases are kept apart from their infectors, whose numbers therefore never change. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              mix(C, I + A/2)             | @ 0*E
              mix(C, I) + mix(C, A)/2     | @ 0*E
              mix(C*(1 + t), I + A/2)     | @ 0*E
          sum(mix(C, I + A/2)*own)    | @ 0*E
              mix(C, I + A/2)             | after fixed(100)
          """)
  void infectorsAreDrawnThroughTheMatrix(String force, String onset) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, E, I, A", "E, I, A", "i: S -> E @ S*(" + force + ")", "o: E -> I " + onset),
            "strata: {age: 3}",
            "parameters: {" + MATRIX + ", own: {by: age, values: [0, 1, 0]}}",
            "outputs: {all: sum(own)}",
            "initial: {'S[2]': 6000, 'I[1]': 10, 'I[2]': 1, 'I[3]': 2, 'A[3]': 3}",
            "time: {end: 5}");
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    List<Integer> infectors = new ArrayList<>();
    epidemic.population().listen(move -> infectors.add(move.infectorPlace()));
    Scenarios.play(epidemic, RunAddress.first(1));
    Map<String, Long> found =
        infectors.stream()
            .collect(
                Collectors.groupingBy(
                    place -> epidemic.population().personAt(place).orElseThrow().compartment(),
                    Collectors.counting()));
    Map<String, Double> shares = Map.of("I[1]", 0.2, "I[2]", 0.1, "I[3]", 0.4, "A[3]", 0.3);
    assertThat(infectors).hasSize(6000);
    assertThat(found.keySet()).isEqualTo(shares.keySet());
    shares.forEach(
        (compartment, share) ->
            assertThat(found.get(compartment) / 6000.0)
                .isCloseTo(share, Tolerances.ofShare(share, 6000)));
  }

  /**
   * The cases grow and die away, so ranges and ceilings move. The infections blamed on a stratum,
   * less the sum of its chances at each, are a martingale whose variance is known.
   */
  @ParameterizedTest
  @CsvSource({"I/N, 1", "I/N/(1 + sum(I/N)), 1", "(5*I/N)^2, 2"})
  void infectorsFollowTheTermsOfTheMoment(String operand, int power) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, R", "I", "i: S -> I @ 6*S*mix(C, " + operand + ")", "r: I -> R @ g*I"),
            "strata: {age: 3}",
            "parameters:",
            "  C: {by: [age, age], values: [[1, 0.5, 0], [0.2, 1, 2], [0, 0.1, 3]]}",
            "  g: {by: age, values: [0.5, 1, 3]}",
            "initial: {S: 9000, 'I[1]': 1000, 'R[2]': 1000, 'R[3]': 1000}",
            "time: {end: 12}");
    double[][] weights = {{1, 0.5, 0}, {0.2, 1, 2}, {0, 0.1, 3}};
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    List<Transition> moves = new ArrayList<>();
    epidemic.population().listen(moves::add);
    Scenarios.play(epidemic, RunAddress.first(1));
    Map<Long, Integer> strata = new HashMap<>();
    LongStream.rangeClosed(27_001, 28_000).forEach(id -> strata.put(id, 0));
    double[] cases = {1000, 0, 0};
    double[] excess = new double[3];
    double[] variance = new double[3];
    for (Transition move : moves) {
      int stratum = scenario.model().stratumOf(move.flow().from());
      boolean infection = move.flow().family().equals("i");
      if (infection) {
        double[] terms =
            IntStream.range(0, 3)
                .mapToDouble(k -> weights[stratum][k] * Math.pow(cases[k], power))
                .toArray();
        excess[Objects.requireNonNull(strata.get(move.infector().orElseThrow()))]++;
        for (int k = 0; k < 3; k++) {
          double chance = terms[k] / Arrays.stream(terms).sum();
          excess[k] -= chance;
          variance[k] += chance * (1 - chance);
        }
        strata.put(move.id(), stratum);
      } else {
        strata.remove(move.id());
      }
      cases[stratum] += infection ? 1 : -1;
    }
    for (int k = 0; k < 3; k++) {
      assertThat(variance[k]).isGreaterThan(100);
      assertThat(Math.abs(excess[k])).isLessThan(Tolerances.Z * Math.sqrt(variance[k]));
    }
  }

  /** A listener has the moves done one by one, and without one they are done in bulk. */
  @ParameterizedTest
  @ValueSource(strings = {"w: R -> S @ R", "b: -> S @ 300"})
  void aListenerChangesNoIndividual(String renewal) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, R", "I", "i: S -> I @ S*sum(I/N)", "r: I -> R @ I", "d: R -> @ R", renewal),
            "strata: {age: 3}",
            "moves: {ageing: {along: age, rate: 1}}",
            "initial: {S: 700, I: 50}",
            "time: {end: 3}");
    List<List<Optional<Person>>> endings = new ArrayList<>();
    for (boolean listens : List.of(false, true)) {
      Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
      if (listens) {
        epidemic.population().listen(move -> {});
      }
      Scenarios.play(epidemic, RunAddress.first(1));
      endings.add(
          IntStream.range(0, epidemic.population().places())
              .mapToObj(epidemic.population()::personAt)
              .toList());
    }
    assertThat(endings.get(0)).hasSizeGreaterThan(2000).isEqualTo(endings.get(1));
  }

  @Test
  void aMoveKeepsTheIdentityTheTimeOfEntryAndTheClock() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("I, R", "I", "r: I -> R after fixed(stay)"),
            "strata: {age: 3}",
            "parameters: {stay: {by: age, values: [2, 5, 7]}}",
            "moves: {ageing: {along: age, rate: 1}}",
            "events: [{at: 1, chance: 0.5, from: 'I[3]', to: 'I[1]'}]",
            "initial: {'I[1]': 200}",
            "time: {end: 3}");
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    List<Transition> moves = new ArrayList<>();
    epidemic.population().listen(moves::add);
    Scenarios.play(epidemic, RunAddress.first(1));
    List<Transition> recoveries =
        moves.stream().filter(move -> move.flow().family().equals("r")).toList();
    assertThat(recoveries).extracting(Transition::time).containsOnly(2.0);
    assertThat(recoveries).extracting(Transition::id).hasSize(200).doesNotHaveDuplicates();
    assertThat(recoveries)
        .extracting(move -> move.flow().name())
        .containsOnly("r[1]", "r[2]", "r[3]");
    assertThat(moves.get(moves.size() - 1).time()).isGreaterThan(2);
    assertThat(
            IntStream.range(0, 200)
                .mapToObj(place -> epidemic.population().personAt(place).orElseThrow().since()))
        .containsOnly(2.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"agents", "counts", "tau-leap"})
  void oneStratumGivesTheRunsOfNone(String engine) {
    String plain =
        Scenarios.text(
            "model: seir",
            "initial: {S: 9900, I: 100}",
            "time: {end: 60, step: 30}",
            "ensemble: {runs: 5, engine: " + engine + "}");
    List<Outcome> without = Scenarios.outcomes(Scenarios.of(plain));
    List<Outcome> with = Scenarios.outcomes(Scenarios.of(plain, "strata: {age: [all]}"));
    for (int run = 0; run < 5; run++) {
      assertThat(with.get(run).variables().toArray())
          .startsWith(without.get(run).variables().toArray())
          .endsWith(without.get(run).variables().toArray());
    }
  }
}
