package epitwin.study.setup;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The spare nodes of a network with arrivals. */
class NodeCapacityTest {
  private static Scenario provided(String initial, String... flows) {
    return NodeCapacity.provide(
        Scenarios.of(
            Scenarios.model("S", "", flows),
            "initial: " + initial,
            "time: {end: 50}",
            "contacts: {network: regular, degree: 2}",
            "ensemble: {runs: 300}"));
  }

  private static List<Integer> places(Scenario scenario) {
    return scenario.contacts().orElseThrow().places();
  }

  @Test
  void birthsThatAllButNeverHappenLeaveTheEpidemicAsItIs() {
    Scenario scenario = Scenarios.pitfall("network-births");
    assertThat(places(NodeCapacity.provide(scenario))).containsExactly(1001);
    Statistics with = Scenarios.runs(scenario);
    Statistics without =
        Scenarios.runs(
            scenario.withModel(scenario.model().withFlows(scenario.model().flows().subList(0, 2))));
    assertThat(with.mean(100, 2))
        .isCloseTo(without.mean(100, 2), Tolerances.ofMean(Math.sqrt(2) * without.sd(100, 2), 200));
  }

  @Test
  void aSteadyPopulationGetsSixTimesItsPoissonNoise() {
    assertThat(places(provided("{S: 10000}", "b: -> S @ 10000", "d: S -> @ S")).get(0))
        .isBetween(10_600, 10_610);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5*S | 0.5*S", "0.06*S | 0", "3 | 0.1*S", "0.0002 | S"})
  void noRunOutgrowsItsNodes(String rates) {
    Scenario scenario =
        provided(
            "{S: 30}", "b: -> S @ " + rates.split("\\|")[0], "d: S -> @ " + rates.split("\\|")[1]);
    assertThat(Scenarios.runs(scenario).runs()).isEqualTo(300);
  }

  @Test
  void eachStartHasItsOwnNodesAndAManifestKeepsThem() {
    Scenario scenario = provided("[{S: 100}, {S: 1000}]", "b: -> S @ 1e-9");
    assertThat(places(ScenarioReader.parse(ScenarioWriter.text(scenario))))
        .containsExactly(101, 1001);
    assertThat(NodeCapacity.warnings(scenario)).isEmpty();
  }

  @Test
  void manyEmptyNodesAreAnnouncedWithTheNeighboursLeft() {
    assertThat(
            NodeCapacity.warnings(provided("{S: 1001}", "d: S -> @ S").withPlaces(List.of(2001))))
        .singleElement()
        .asString()
        .contains("1,000 of the network's 2,001 nodes", "have 1 living neighbours");
  }

  @Test
  void aReservoirThatTakesNodesIsAnnounced() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, W", "I, W", "i: S -> I @ 0.01*S*W", "shed: -> W @ I", "decay: W -> @ W"),
            "initial: {S: 90, I: 10}",
            "time: {end: 1}",
            "contacts: {network: regular, degree: 4}");
    assertThat(NodeCapacity.warnings(NodeCapacity.provide(scenario)))
        .last()
        .asString()
        .contains("\"shed\" adds to W takes a random empty node");
  }
}
