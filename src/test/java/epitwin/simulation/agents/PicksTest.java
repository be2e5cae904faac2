package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.simulation.ensemble.Simulator;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PicksTest {
  @Test
  void eachPickIsUniformOverTheListOfItsMoment() {
    RandomStream random = new RandomStream(RunAddress.Purpose.IDENTITIES);
    Picks picks = new Picks(indices -> 0);
    int draws = 200_000;
    int[] hundredths = new int[100];
    for (int k = 0; k < draws; k++) {
      long length = 100 * (100 + Math.abs(k / 3 % 80 - 40));
      hundredths[(int) (100 * picks.next(length, random) / length)]++;
    }
    for (int hundredth : new int[] {0, 50, 97, 98, 99}) {
      assertThat((double) hundredths[hundredth] / draws)
          .isCloseTo(0.01, Tolerances.ofShare(0.01, draws));
    }
  }

  /**
   * These are large enough for picks to be drawn ahead, and for clocks to lie beyond the horizon.
   */
  @ParameterizedTest
  @ValueSource(strings = {"name: mixed", "contacts: {network: scale-free, degree: 6}"})
  void aLargeRunIsTheSameWhenPausedCopiedAndStartedAgain(String setting) {
    Simulator simulator =
        PreparedScenario.of(
                Scenarios.of(
                    Scenarios.model(
                        "S, I, R",
                        "I",
                        "i: S -> I @ 2*S*I/N",
                        "r: I -> R after gamma(1, 3)",
                        "w: I -> S @ I/5"),
                    "initial: {S: 6000, I: 2000}",
                    "time: {end: 2}",
                    setting))
            .simulator();
    Epidemic original = simulator.newAgents();
    Epidemic copy = simulator.newAgents();
    original.start(RunAddress.first(1));
    original.advanceTo(0.5);
    copy.copyFrom(original);
    copy.advanceTo(2);
    original.start(RunAddress.first(1));
    original.advanceTo(2);
    assertThat(people(copy)).isEqualTo(people(original));
  }

  private static List<Optional<Person>> people(Epidemic epidemic) {
    return IntStream.range(0, epidemic.population().places())
        .mapToObj(epidemic.population()::personAt)
        .toList();
  }
}
