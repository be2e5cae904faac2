package epitwin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.storage.Archive;
import epitwin.simulation.agents.Epidemic;
import epitwin.study.live.LiveSession;
import epitwin.study.run.Study;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A user's steppables, through the supported API. */
class RulesTest {
  private static final String SIQR =
      """
      model:
        compartments: [S, I, Q, R]
        infected: [I]
        parameters: {beta: 0.5}
        flows:
          infection: S -> I @ beta*S*I/N
          recovery: I -> R @ 0.2*I
      initial: {S: 180, I: 20}
      time: {end: 10, step: 1}
      """;

  private static final String NETWORK = "contacts: {network: regular, degree: 4}\n";

  /** The example in docs/api.md. */
  private static void trace(Simulation sim) {
    Set<Individual> asked = new HashSet<>();
    Steppable tracer =
        state -> {
          for (Individual patient : sim.individuals("I")) {
            if (patient.timeInState() >= 2 && asked.add(patient) && sim.random.nextBoolean(0.8)) {
              patient.infector().filter(one -> one.isIn("I")).ifPresent(one -> one.moveTo("Q"));
            }
          }
        };
    sim.schedule.scheduleRepeating(1.0, tracer, 1.0);
  }

  private static Consumer<Simulation> at(double time, Consumer<Simulation> step) {
    return sim -> sim.schedule.scheduleOnce(time, state -> step.accept((Simulation) state));
  }

  private static List<List<Double>> means(Results results) {
    return results.variables().stream().map(name -> results.mean(1, name)).toList();
  }

  private static double last(List<Double> series) {
    return series.get(series.size() - 1);
  }

  @Test
  void theManualsExampleIsTheOneThatIsTested() throws IOException {
    String source = Files.readString(Path.of("src/test/java/epitwin/RulesTest.java"));
    int start = source.indexOf("static void trace");
    assertThat(Files.readString(Path.of("docs/api.md")))
        .containsIgnoringWhitespaces(source.substring(start, source.indexOf("\n  }\n", start)));
  }

  @Test
  void tracingIsNamedAsTheOnlyCauseOfItsGap() {
    Results traced = Epitwin.parse(SIQR + NETWORK).withRuns(60).withRule(RulesTest::trace).run();
    assertThat(last(traced.mean(1, "Q"))).isGreaterThan(5);
    assertThat(traced.causes(1)).containsExactly("rules");
    assertThat(traced.explanation(1))
        .contains("Neither the ODE nor the pair equations know the rules.");
  }

  @Test
  void idleRulesAreNotBlamedForANetworksGap() {
    Results results = Epitwin.parse(SIQR + NETWORK).withRuns(60).withRule(sim -> {}).run();
    assertThat(results.differs(1)).isTrue();
    assertThat(results.causes(1)).isEmpty();
    assertThat(results.explanation(1)).contains("could not show", "without them");
  }

  @Test
  void aGapInAnOutputAloneIsTheRules() {
    Results results =
        Epitwin.parse(SIQR.replace("beta: 0.5", "beta: 0, cost: 1") + "outputs: {bill: cost*I^2}")
            .withRuns(40)
            .withRule(at(1, sim -> sim.setParameter("cost", 9)))
            .run();
    assertThat(results.causes(1)).containsExactly("rules");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", NETWORK})
  void rulesThatOnlyLookChangeNoDraw(String contacts) {
    Epitwin plain = Epitwin.parse(SIQR + contacts).withRuns(5);
    Steppable look = state -> ((Simulation) state).individuals("I").forEach(Individual::infector);
    assertThat(means(plain.withRule(sim -> sim.schedule.scheduleRepeating(0.0, look, 0.37)).run()))
        .isEqualTo(means(plain.run()));
  }

  @Test
  void aRuleGivesTheVeryRunsOfAnEventThatDoesTheSameAndSetsOffTriggers() {
    String trigger = "{when: Q > 0, set: {beta: 2*beta}}";
    Results byEvent =
        Epitwin.parse(
                SIQR
                    + "events: [{at: 2.5, set: {beta: 0.4}}, {at: 4, move: floor(I/2), from: I, to:"
                    + " Q}, "
                    + trigger
                    + "]")
            .withRuns(20)
            .run();
    Results byRule =
        Epitwin.parse(SIQR + "events: [" + trigger + "]")
            .withRuns(20)
            .withRule(at(2.5, sim -> sim.setParameter("beta", 0.4)))
            .withRule(
                at(
                    4,
                    sim ->
                        sim.individuals("I").stream()
                            .limit(sim.count("I") / 2)
                            .forEach(one -> one.moveTo("Q"))))
            .run();
    assertThat(last(byRule.mean(1, "Q"))).isPositive();
    assertThat(means(byRule)).isEqualTo(means(byEvent));
  }

  @Test
  void vaccinationOnANetworkMatchesTheEventInDistribution() {
    int runs = 300;
    Results byEvent =
        Epitwin.parse(SIQR + NETWORK + "events: [{at: 2, chance: 0.4, from: S, to: Q}]")
            .withRuns(runs)
            .run();
    Results byRule =
        Epitwin.parse(SIQR + NETWORK)
            .withRuns(runs)
            .withSeed(77)
            .withRule(
                at(
                    2,
                    sim ->
                        sim.individuals("S").stream()
                            .filter(one -> sim.random.nextBoolean(0.4))
                            .forEach(one -> one.moveTo("Q"))))
            .run();
    for (String name : List.of("Q", "infection")) {
      double error =
          Math.hypot(last(byEvent.sd(1, name)), last(byRule.sd(1, name))) / Math.sqrt(runs);
      assertThat(last(byRule.mean(1, name)))
          .isCloseTo(last(byEvent.mean(1, name)), within(4 * error));
    }
  }

  @Test
  void aMoveCancelsOneClockAndSetsAnother() {
    Results results =
        Epitwin.parse(
                "{model: {compartments: [I, Q, R], flows: {a: I -> R after fixed(2), b: Q -> R"
                    + " after fixed(3)}}, initial: {I: 10}, time: {end: 5, step: 1}}")
            .withRuns(1)
            .withRule(
                at(1.5, sim -> sim.individuals("I").subList(0, 4).forEach(one -> one.moveTo("Q"))))
            .run();
    assertThat(results.mean(1, "R")).containsExactly(0.0, 0.0, 6.0, 6.0, 6.0, 10.0);
  }

  /** The pair infects at rate 1 while the case is at large, from time 1 to time 1.5. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "columns: [skip, from, to]",
        "columns: [time, from, to], timed: {lasts: 1, per: 5}"
      })
  void theHazardOnAnEdgeStartsAndStopsWithTheMoves(String keys, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("pair.txt"), "0 a b\n");
    Path file =
        Files.writeString(
            folder.resolve("pair.yaml"),
            "{model: {compartments: [S, I, Q], infected: [I], flows: {infection: S -> I @ S*I/N}},"
                + " initial: {S: 1, Q: 1}, time: {end: 3, step: 3}, contacts: {network: file,"
                + " edges: pair.txt, "
                + keys
                + "}}");
    Consumer<Simulation> release =
        at(
            1,
            sim -> {
              Individual one = sim.individuals("Q").get(0);
              assertThat(one.neighbours()).isEqualTo(Map.of(sim.individuals("S").get(0), 1.0));
              one.moveTo("I");
              sim.schedule.scheduleOnceIn(
                  0.5,
                  state -> {
                    assertThat(one.timeInState()).isEqualTo(0.5);
                    sim.individuals("I").stream()
                        .filter(other -> !other.equals(one))
                        .forEach(other -> assertThat(other.infector()).contains(one));
                    one.moveTo("Q");
                  });
            });
    int runs = 2000;
    double escape = Math.exp(-0.5);
    assertThat(last(Epitwin.load(file).withRuns(runs).withRule(release).run().mean(1, "S")))
        .isCloseTo(escape, within(4 * Math.sqrt(escape * (1 - escape) / runs)));
  }

  @Test
  void threadsAndTheConsolePlayTheSameRuns() {
    Consumer<Simulation> rivals =
        sim ->
            Stream.of(0.2, 0.5, 0.9)
                .forEach(
                    beta ->
                        sim.schedule.scheduleRepeating(
                            0.0, state -> sim.setParameter("beta", beta), 0.5));
    Epitwin ruled = Epitwin.parse(SIQR).withRule(RulesTest::trace).withRule(rivals);
    Study study = Study.ofEquations(Scenarios.of(SIQR + "ensemble: {runs: 30}"));
    assertThat(means(new Results(study.withRuns(3, ruled.agentsRules()))))
        .isEqualTo(means(new Results(study.withRuns(1, ruled.agentsRules()))));

    Results first = ruled.withRuns(1).run();
    Epidemic watched = new LiveSession(Scenarios.of(SIQR), ruled.agentsRules()).epidemic();
    while (watched.time() < 10) {
      watched.schedule.step(watched);
    }
    assertThat(List.of(0, 1, 2).stream().map(k -> (double) watched.count(k)))
        .containsExactly(
            last(first.mean(1, "S")), last(first.mean(1, "I")), last(first.mean(1, "Q")));
    assertThatThrownBy(() -> watched.save(Archive.empty())).hasMessageContaining("no checkpoints");
  }

  @Test
  void eachRunAndEachSeedHasItsOwnStream() {
    Set<Long> draws = ConcurrentHashMap.newKeySet();
    Set<Long> jobs = ConcurrentHashMap.newKeySet();
    Epitwin ruled =
        Epitwin.parse(SIQR)
            .withRuns(4)
            .withRule(
                sim -> {
                  draws.add(sim.random.nextLong());
                  jobs.add(sim.job());
                });
    Stream.of(1L, 1L + (1L << 32), 1L).forEach(seed -> ruled.withSeed(seed).run());
    assertThat(draws).hasSize(8);
    assertThat(jobs).containsExactlyInAnyOrder(0L, 1L, 2L, 3L);
  }

  @Test
  void theDeadStayDeadWhenTheirPlacesPassOn() {
    AtomicInteger bornInfectors = new AtomicInteger();
    Set<Individual> seen = new HashSet<>();
    Steppable census =
        state -> {
          Simulation sim = (Simulation) state;
          List<Individual> living = new ArrayList<>(sim.individuals("S"));
          living.addAll(sim.individuals("I"));
          seen.addAll(living);
          assertThat(seen.stream().filter(Individual::isAlive))
              .containsExactlyInAnyOrderElementsOf(living);
          for (Individual patient : sim.individuals("I")) {
            assertThat(patient.state()).isEqualTo("I");
            patient
                .infector()
                .ifPresent(
                    one -> {
                      assertThat(living).contains(one);
                      bornInfectors.addAndGet(one.id() > 100 ? 1 : 0);
                    });
          }
        };
    Epitwin.parse(
            "{model: {compartments: [S, I], infected: [I], flows: {birth: -> S @ 30, infection: S"
                + " -> I @ 4*S*I/N, death: I -> @ I}}, initial: {S: 10, I: 20}, time: {end: 8}}")
        .withRuns(1)
        .withRule(sim -> sim.schedule.scheduleRepeating(0.0, census, 0.25))
        .run();
    assertThat(bornInfectors).hasPositiveValue();
  }

  @Test
  void namesReachStrata() {
    Results results =
        Epitwin.parse(
                "{model: {strata: {age: [young, old]}, compartments: [S, V], parameters: {k: {by:"
                    + " age, values: [0, 0]}}, flows: {wane: V -> S @ k*V}}, initial: {S: 3}, time:"
                    + " {end: 2, step: 1}}")
            .withRuns(1)
            .withRule(
                at(
                    1,
                    sim -> {
                      assertThat(sim.count("S")).isEqualTo(6);
                      sim.individuals("S[old]").forEach(one -> one.moveTo("V"));
                      Individual child = sim.individuals("S").get(0);
                      child.moveTo("S[old]");
                      assertThat(child.state()).isEqualTo("S[old]");
                      assertThat(child.timeInState()).isEqualTo(1);
                      sim.setParameter("k[old]", 1e6);
                    }))
            .run();
    assertThat(results.mean(1, "V[old]")).containsExactly(0.0, 3.0, 0.0);
    assertThat(results.mean(1, "S[old]")).containsExactly(3.0, 1.0, 4.0);
  }

  private static void assertFails(Consumer<Simulation> rule, String... words) {
    assertThatThrownBy(() -> Epitwin.parse(SIQR).withRuns(1).withRule(rule).run())
        .isInstanceOf(EpitwinException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aRulesFailureNamesTheRunTheTimeAndTheLine() {
    assertFails(
        at(3, sim -> Integer.parseInt("x")),
        "Run 1 of start 1: A rule failed at time 3, in RulesTest.java:",
        "NumberFormatException");
    assertFails(sim -> sim.count("q"), "time 0, in RulesTest.java:", "Did you mean \"Q\"?");
    assertFails(sim -> sim.count("Q[old]"), "no \"strata\"");
    assertFails(sim -> sim.setParameter("betta", 1), "Did you mean \"beta\"?");
    assertFails(sim -> sim.setParameter("beta", Double.NaN), "finite");
    assertFails(at(1, sim -> sim.setParameter("beta", -1)), "infection");
    assertFails(sim -> sim.individuals("I").get(0).neighbours(), "\"contacts\"");
    assertFails(sim -> sim.schedule.step(sim), "by itself");
    assertFails(Simulation::start, "back in time");
    assertFails(
        sim ->
            sim.schedule.scheduleOnce(
                1.0,
                new Steppable() {
                  @Override
                  public void step(SimState state) {
                    state.schedule.scheduleOnceIn(0, this);
                  }
                }),
        "time cannot pass");
  }

  @Test
  void aSimulationIsOfNoUseAfterItsRun() {
    List<Simulation> kept = new ArrayList<>();
    Epitwin.parse(SIQR).withRuns(1).withRule(kept::add).run();
    assertThatThrownBy(() -> kept.get(0).count("I"))
        .isInstanceOf(EpitwinException.class)
        .hasMessageContaining("own run");
  }

  @Test
  void enginesWithoutIndividualsAreRefusedInEitherOrder() {
    Epitwin plain = Epitwin.parse(SIQR);
    assertThatThrownBy(() -> plain.withEngine("counts").withRule(sim -> {}))
        .hasMessageContaining("counts has none");
    assertThatThrownBy(() -> plain.withRule(sim -> {}).withEngine("tau-leap"))
        .hasMessageContaining("tau-leap has none");
  }
}
