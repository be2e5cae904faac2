package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.Flow;
import epitwin.model.Scenario;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The individuals behind the counts. */
class EpidemicTest {
  private static Epidemic epidemic(String... lines) {
    Scenario scenario = Scenarios.of(lines);
    return PreparedScenario.of(scenario).simulator().newAgents();
  }

  private static List<Person> people(Epidemic epidemic) {
    return IntStream.range(0, epidemic.population().places())
        .mapToObj(epidemic.population()::personAt)
        .flatMap(Optional::stream)
        .toList();
  }

  @Test
  void individualsAddUpToTheCountsAndTheDeadNeverReturn() {
    Epidemic epidemic =
        epidemic(
            "model: seir-treatment",
            "initial: {S: 50, I: 50}",
            "scale: 3",
            "time: {end: 10, step: 0.05}");
    Set<Long> seen = new HashSet<>();
    Set<Long> dead = new HashSet<>();
    Scenarios.watch(
        epidemic,
        (observed, tick) -> {
          List<Long> alive = people(observed).stream().map(Person::id).toList();
          assertThat(alive).doesNotHaveDuplicates().noneMatch(dead::contains);
          seen.stream().filter(id -> !alive.contains(id)).forEach(dead::add);
          seen.addAll(alive);
          assertThat(people(observed))
              .filteredOn(person -> person.compartment().equals("I"))
              .hasSize((int) observed.count(2));
        });
    Scenarios.play(epidemic, RunAddress.first(1));
    assertThat(Collections.max(seen))
        .isGreaterThan(500)
        .isLessThanOrEqualTo(300 + epidemic.history().total(0));
  }

  /** The population swells and shrinks by many pages, so that its rosters trade them. */
  @ParameterizedTest
  @ValueSource(strings = {"@ I", "after fixed(1)"})
  void everyRecordIsWhatItsTransitionsImply(String recovery) {
    Epidemic epidemic =
        epidemic(
            Scenarios.model(
                "S, I, R",
                "I",
                "b: -> S @ 9000*(1 + sin(t))",
                "i: S -> I @ 3*S*(I + 1)/N",
                "r: I -> R " + recovery,
                "d: R -> @ R"),
            "initial: {S: 0}",
            "time: {end: 12, step: 3}");
    Map<Long, Person> implied = new HashMap<>();
    epidemic
        .population()
        .listen(
            move -> {
              Flow flow = move.flow();
              Person before = implied.remove(move.id());
              assertThat(before == null ? "" : before.compartment())
                  .isEqualTo(flow.isBirth() ? "" : "SIR".substring(flow.from(), flow.from() + 1));
              move.infector()
                  .ifPresent(id -> assertThat(implied.get(id).compartment()).isEqualTo("I"));
              if (!flow.isDeath()) {
                implied.put(
                    move.id(),
                    new Person(
                        move.id(),
                        "SIR".substring(flow.to(), flow.to() + 1),
                        move.time(),
                        flow.to() == 2 ? before.infector() : move.infector()));
              }
            });
    Scenarios.watch(
        epidemic,
        (observed, tick) ->
            assertThat(Set.copyOf(people(observed))).isEqualTo(Set.copyOf(implied.values())));
    Scenarios.play(epidemic, RunAddress.first(1));
    assertThat(implied).hasSizeGreaterThan(10_000);
  }

  @Test
  void eachIndividualsStayIsExponentialWhateverItsIdentity() {
    Epidemic epidemic = epidemic(Scenarios.DECAY, "initial: {I: 40000}", "time: {end: 50}");
    Scenarios.play(epidemic, RunAddress.first(1));
    for (List<Person> tenth :
        List.of(people(epidemic).subList(0, 4000), people(epidemic).subList(36000, 40000))) {
      assertThat(tenth.stream().mapToDouble(Person::since).average().orElseThrow())
          .isCloseTo(0.5, Tolerances.ofMean(0.5, 4000));
    }
  }

  @Test
  void infectorsAreDrawnByTheirPartInTheHazard() {
    // Of the hazard 3*2 + 1*3 + 1, the two in A make 6 tenths, those in B 3, and imports 1.
    Epidemic epidemic =
        epidemic(
            Scenarios.model("A, B, S, C", "A, B, C", "i: S -> C @ 1e5*(3*A + B + 1)*S/N"),
            "initial: {A: 2, B: 3, S: 20000}",
            "time: {end: 10}");
    Scenarios.play(epidemic, RunAddress.first(1));
    Map<Long, Long> cases =
        people(epidemic).stream()
            .skip(5)
            .collect(
                Collectors.groupingBy(
                    person -> person.infector().orElse(0), Collectors.counting()));
    Map.of(0L, 0.1, 1L, 0.3, 2L, 0.3, 5L, 0.1)
        .forEach(
            (infector, share) ->
                assertThat(cases.get(infector) / 20000.0)
                    .isCloseTo(share, Tolerances.ofShare(share, 20000)));
    assertThat(cases).containsOnlyKeys(0L, 1L, 2L, 3L, 4L, 5L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"S*I/(N - Q)", "S*I/(S + Q + C + I + 1)", "S*I*exp(-Q/100)", "if(I > 1, S, 0)"})
  void onlyThoseWhoRaiseTheRateInfect(String rate) {
    Epidemic epidemic =
        epidemic(
            Scenarios.model("I, Q, S, C", "I, Q, C", "i: S -> C @ " + rate),
            "initial: {I: 2, Q: 50, S: 100}",
            "time: {end: 1e5}");
    Scenarios.play(epidemic, RunAddress.first(1));
    assertThat(people(epidemic).stream().skip(52).map(person -> person.infector().orElse(0)))
        .containsOnly(1L, 2L);
  }

  @Test
  void thePeakAndTheExtinctionAreThoseOfTheEvents() {
    Epidemic epidemic =
        epidemic("model: sir", "initial: {S: 2990, I: 10}", "time: {end: 400, step: 0.0005}");
    long[] peak = {0};
    double[] times = {0, 0};
    Scenarios.watch(
        epidemic,
        (observed, tick) -> {
          long infected = observed.count(1);
          times[0] = infected > peak[0] ? observed.schedule.getTime() : times[0];
          times[1] = infected > 0 ? observed.schedule.getTime() : times[1];
          peak[0] = Math.max(peak[0], infected);
        });
    Scenarios.play(epidemic, RunAddress.first(1));
    Epidemic coarse =
        epidemic("model: sir", "initial: {S: 2990, I: 10}", "time: {end: 400, step: 400}");
    Scenarios.play(coarse, RunAddress.first(1));
    RunHistory history = coarse.history();
    assertThat(history.peak()).isEqualTo(peak[0]);
    assertThat(new double[] {history.peakTime(), history.extinctionTime().orElseThrow()})
        .containsExactly(times, within(0.0005));
    assertThat(people(coarse)).isEqualTo(people(epidemic));
  }
}
