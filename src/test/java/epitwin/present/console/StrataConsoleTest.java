package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.model.Model;
import epitwin.simulation.agents.Population;
import epitwin.study.live.LiveSession;
import epitwin.testing.Scenarios;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The console's model of strata, without windows. */
class StrataConsoleTest {
  private final LiveSession session =
      new LiveSession(
          Scenarios.of(
              """
              model:
                strata: {age: [young, old]}
                compartments: [S, I]
                infected: [I]
                parameters:
                  gamma: 0.2
                  beta: {by: age, values: [0.5, 0.3]}
                flows:
                  infection: S -> I @ beta*S*sum(I)/sum(N)
                  recovery: I -> S @ gamma*I
                  birth: -> S[young] @ 5
                  death: I -> @ 0.05*I
                moves:
                  ageing: {along: age, rate: 0.1}
              initial: {"S[young]": 100, "I[young]": 10}
              time: {end: 30}
              """));

  @Test
  void anArrayIsEditedByOneFactorOnTheScenariosValues() {
    assertThat(session.editable()).containsExactly("gamma", "beta");
    session.edit("beta", "4");
    session.edit("beta", "2");
    assertThat(session.value("beta")).isEqualTo(2);
    assertThat(session.epidemic().parameters().parameter("beta[old]")).isEqualTo(0.6);
    assertThatThrownBy(() -> session.edit("beta", "-1")).hasMessageContaining("negative");
    assertThat(session.epidemic().editedScenario().model().parameter("beta[young]")).isEqualTo(1);
  }

  @Test
  void everybodyHasASeatOfTheirOwnInTheirStratumsBand() {
    Model model = session.scenario().model();
    Population population = session.epidemic().population();
    Seating seating = new StrataSeating(model, population);
    for (int time = 1; time <= 30; time++) {
      LiveSessionTest.playUntil(session, time);
      seating.follow(population);
      List<Integer> places =
          IntStream.range(0, population.places())
              .filter(place -> population.personAt(place).isPresent())
              .boxed()
              .sorted(Comparator.comparingInt(seating::row))
              .toList();
      assertThat(places.stream().map(place -> List.of(seating.column(place), seating.row(place))))
          .doesNotHaveDuplicates()
          .allMatch(cell -> Collections.min(cell) >= 0 && Collections.max(cell) < seating.side(0));
      assertThat(places.stream().map(place -> model.stratumOf(population.compartmentAt(place))))
          .isSorted();
    }
    assertThat(seating.labels()).extracting(Seating.Label::text).containsExactly("young", "old");
  }
}
