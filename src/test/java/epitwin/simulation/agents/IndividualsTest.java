package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Outcome;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.network.Graph;
import epitwin.simulation.network.Graphs;
import epitwin.simulation.run.RunAddress;
import epitwin.study.compare.Cause;
import epitwin.study.compare.Comparison;
import epitwin.study.run.Study;
import epitwin.study.run.TransmissionTree;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Own clocks, contact networks and lineages. */
class IndividualsTest {
  private static void assertSameMean(Distribution one, Distribution other) {
    assertThat(one.mean())
        .isCloseTo(other.mean(), Tolerances.ofMean(Math.hypot(one.sd(), other.sd()), one.runs()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed(5) | 0",
        "gamma(shape=4, mean=5) | 2.5",
        "gamma(5, 0.25) | 10",
        "lognormal(5, 2) | 2",
        "weibull(mean=5, shape=2) | 2.613616"
      })
  void staysHaveTheirMeanAndSpread(String dwell, double sd) {
    DescriptiveStatistics stays = new DescriptiveStatistics();
    TransmissionTree.trace(
        Scenarios.of(
            Scenarios.model("E, I", "", "onset: E -> I after " + dwell),
            "initial: {E: 50000}",
            "time: {end: 1000}"),
        RunAddress.first(1),
        move -> stays.addValue(move.time()));
    assertThat(stays.getMean()).isCloseTo(5, Tolerances.ofMean(sd, 50_000));
    assertThat(stays.getStandardDeviation())
        .isCloseTo(sd, Tolerances.ofSd(sd, sd == 0 ? 1 : stays.getKurtosis() + 3, 50_000));
  }

  @Test
  void anErlangClockIsItsChainOfStagesAndCompetesWithDeath() {
    String rest = "initial: {A: 100}\ntime: {end: 4, step: 4}\nensemble: {runs: 2000}";
    Statistics clock =
        Scenarios.runs(
            Scenarios.of(
                Scenarios.model("R, A", "", "on: A -> R after gamma(4, 2)", "d: A -> @ 0.1*A"),
                rest));
    Statistics chain =
        Scenarios.runs(
            Scenarios.of(
                Scenarios.model(
                    "R, A, B",
                    "",
                    "ab: A -> B @ A/2",
                    "br: B -> R @ B/2",
                    "da: A -> @ 0.1*A",
                    "db: B -> @ 0.1*B"),
                rest));
    assertSameMean(clock.at(1, 0), chain.at(1, 0));
  }

  @Test
  @Tag("slow")
  void theCompleteNetworkIsTheMixedModel() {
    // On M nodes an individual sees M/(M - 1) times the infected count.
    String rest = "initial: {S: 36, I: 4}\ntime: {end: 5, step: 5}\nensemble: {runs: 10000}";
    Function<String, String> model =
        seen ->
            Scenarios.model(
                "S, E, I",
                "E, I",
                ("i: S -> E @ S^2/30*(E*c + 2*I*c)/(N + I*c)").replace("c", seen),
                "o: E -> I @ E",
                "r: I -> S @ I");
    assertSameMean(
        Scenarios.runs(Scenarios.of(model.apply("1"), rest, "contacts: {network: complete}"))
            .at(1, 3),
        Scenarios.runs(Scenarios.of(model.apply("40/39"), rest)).at(1, 3));
  }

  @ParameterizedTest
  @CsvSource({"erdos-renyi", "regular"})
  @Tag("slow")
  void finalSizesAreThoseOfBondPercolation(String network) {
    double passes = 0.06 / 0.26;
    double spared = 0.5;
    for (int i = 0; i < 500; i++) {
      spared =
          0.999
              * (network.equals("regular")
                  ? Math.pow(1 - passes + passes * spared, 9)
                  : Math.exp(-10 * passes * (1 - spared)));
    }
    double expected = 1 - spared * (network.equals("regular") ? 1 - passes + passes * spared : 1);
    Distribution sizes =
        Scenarios.runs(
                Scenarios.of(
                    "model: seir",
                    "parameters: {beta: 0.6}",
                    "initial: {S: 49950, I: 50}",
                    "time: {end: 400, step: 400}",
                    "ensemble: {runs: 30}",
                    "contacts: {degree: 10, network: " + network + "}"))
            .at(1, 3);
    assertThat(sizes.mean()).isCloseTo(50_000 * expected, Tolerances.ofMean(sizes.sd(), 30));
  }

  @Property(seed = "1", tries = 200)
  void graphsAreSimpleAndHaveTheirDegree(
      @ForAll long seed,
      @ForAll @IntRange(min = 16, max = 200) int wanted,
      @ForAll boolean dense,
      @ForAll Contacts.Network network) {
    Assume.that(network != Contacts.Network.FILE && network != Contacts.Network.COMPLETE);
    Contacts contacts =
        new Contacts(
            network,
            new Contacts.Shape(dense ? 8 : 4, 0.3, Optional.empty(), Optional.empty()),
            List.of(),
            OptionalLong.empty(),
            Edges.NONE,
            Optional.empty(),
            Contacts.Seating.RANDOM);
    int nodes = contacts.nodesFor(wanted);
    Graph graph = Graphs.draw(contacts, nodes, new SplitMix64(seed));
    for (int node = 0; node < nodes; node++) {
      int own = node;
      assertThat(IntStream.range(0, graph.degree(node)).mapToObj(k -> graph.neighbour(own, k)))
          .doesNotHaveDuplicates()
          .doesNotContain(node);
    }
    double slack =
        switch (network) {
          case ERDOS_RENYI -> 4.5 * Math.sqrt(2 * contacts.degree() / nodes);
          case SCALE_FREE -> 20.001 / nodes;
          default -> 0;
        };
    assertThat(graph.meanDegree()).isCloseTo(contacts.degree(), within(slack));
  }

  @Test
  void onALineInfectionPassesOnlyBetweenNeighbours(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("line.csv"),
        "My contacts\nSource;Target\n# a comment\n\n\"a b\";c\nc;d\nd;c\nd;e\n");
    Scenario scenario =
        ScenarioReader.parse(
            Scenarios.text(
                "model: sis",
                "parameters: {gamma: 0}",
                "initial: {S: 3, I: 1}",
                "time: {end: 1000}",
                "contacts: {network: file, edges: line.csv}"),
            folder.resolve("s.yaml"),
            Overrides.NONE);
    assertThat(scenario.contacts().orElseThrow().edges().ends()).containsExactly(0, 1, 1, 2, 2, 3);
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    List<Long> steps = new ArrayList<>();
    epidemic
        .population()
        .listen(move -> steps.add(Math.abs(move.id() - move.infector().orElseThrow())));
    IntStream.range(0, 20).forEach(run -> Scenarios.play(epidemic, new RunAddress(1, 0, run)));
    assertThat(steps).hasSize(60).containsOnly(1L);
  }

  @Test
  void theSumOfEverybodyIsNInAnyOrder() {
    Function<String, List<Outcome>> runs =
        total ->
            Scenarios.outcomes(
                Scenarios.of(
                    Scenarios.model("S, I, R", "I", "i: S -> I @ 3*S*I/" + total, "r: I -> R @ I"),
                    "initial: {S: 95, I: 5}",
                    "time: {end: 9}",
                    "ensemble: {runs: 5}",
                    "contacts: {network: regular, degree: 4}"));
    assertThat(runs.apply("(R + (I + S))")).isEqualTo(runs.apply("N"));
  }

  @Test
  void aFullNetworkNamesTheFlowTheTimeAndTheRun() {
    Scenario scenario =
        Scenarios.of(
            "model: seir-treatment",
            "initial: {S: 10}",
            "time: {end: 100}",
            "contacts: {network: complete, places: 12}");
    assertThatThrownBy(() -> Scenarios.runs(scenario))
        .hasMessageContainingAll("Run 1", "\"birth\" adds an individual", "no free node at time");
  }

  @Test
  void earlyCasesHaveR0OffspringOnAverage() {
    TransmissionTree lineage =
        TransmissionTree.trace(
            Scenarios.of(
                "model: sir",
                "parameters: {beta: 0.15}",
                "initial: {S: 5000000, I: 2000}",
                "time: {end: 50}"),
            RunAddress.first(1),
            move -> {});
    DoubleSummaryStatistics cohort = lineage.offspring(0, 1);
    // Offspring are geometric, and a share e^-5 of them would come after the end.
    assertThat(cohort.getAverage())
        .isCloseTo(
            1.5 * (1 - Math.exp(-5)), Tolerances.ofMean(Math.sqrt(1.5 * 2.5), cohort.getCount()));
  }

  @ParameterizedTest
  @CsvSource({"network, CONTACTS", "fixed-stays, DWELL"})
  void theComparisonNamesTheCauseAndWithholdsItsPredictions(String sample, Cause cause) {
    Comparison comparison =
        Study.ofEquations(Scenarios.file(sample))
            .withRuns(2)
            .starts()
            .get(0)
            .comparison()
            .orElseThrow();
    assertThat(comparison.causes()).contains(cause);
    assertThat(comparison.noise()).isEmpty();
    assertThat(comparison.predictedDieOut()).isEmpty();
  }
}
