package epitwin.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.model.ChartSettings;
import epitwin.model.DiscreteSettings;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What files mean, and what users are told when they mean nothing. */
class ScenarioReaderTest {
  private static final String START = "initial: {S: 9, I: 1}";
  private static final String TIME = "time: {end: 1}";

  @TempDir private Path folder;

  @Test
  void fillsInTheDefaults() {
    Scenario scenario = Scenarios.of("model: sir", START, "time: {end: 30}");
    assertThat(scenario)
        .isEqualTo(
            new Scenario(
                "test",
                scenario.model(),
                List.of(new State(9, 1, 0)),
                List.of(Map.of()),
                1,
                new TimeGrid(30, 0.3),
                Optional.empty(),
                new EnsembleSettings(200, 1, EnsembleSettings.Engine.AGENTS),
                Optional.of(
                    new DiscreteSettings(DiscreteSettings.Method.BACKWARD_EULER, 0.3, false)),
                List.of(),
                Optional.empty(),
                Map.of(),
                ChartSettings.USUAL,
                Optional.empty()));
  }

  @Test
  void yamlChangesNoValue() {
    Scenario scenario =
        Scenarios.of(
            "name: 8e1",
            Scenarios.model("N, Y, no", "Y", "f: N -> no @ a*b*c*N"),
            "parameters: {a: 1e-3, b: 1e5, c: 10/3}",
            "initial: {N: 1, no: 2}",
            TIME,
            "ensemble: {seed: 010}");
    assertThat(scenario.name()).isEqualTo("8e1");
    assertThat(scenario.model().compartments()).containsExactly("N", "Y", "no");
    assertThat(scenario.model().parameters())
        .containsExactly(entry("a", 0.001), entry("b", 100000.0), entry("c", 10.0 / 3));
    assertThat(scenario.ensemble().seed()).isEqualTo(10);
  }

  @Test
  void aLongSeedKeepsEveryDigit() {
    assertThat(
            Scenarios.of("model: sir", START, TIME, "ensemble: {seed: 9007199254740993}")
                .ensemble()
                .seed())
        .isEqualTo(9007199254740993L);
  }

  @Test
  void roundingLosesNobodyAndWarnsOfLargeMoves() {
    Scenario exact = Scenarios.of("model: sis", "initial: {S: 1, I: 0.29}", TIME, "scale: 100");
    assertThat(exact.starts().get(0).individuals(100)).containsExactly(100, 29);
    assertThat(exact.roundingWarnings()).isEmpty();
    assertThat(Scenarios.of("model: sis", "initial: {S: 1, I: 0.29}", TIME).roundingWarnings())
        .singleElement()
        .asString()
        .contains("I from 0.29 to 0");
  }

  @Test
  void timesReadAsDecimalsAndReachTheEnd() {
    assertThat(new TimeGrid(1, 0.1).times()).hasSize(11).contains(0.3, 0.7);
    assertThat(new TimeGrid(1, 0.4).times()).containsExactly(0, 0.4, 0.8, 1);
    assertThat(new TimeGrid(2, 1.0 / 3).times()).hasSize(7).contains(1);
    assertThat(new TimeGrid(1, 5).times()).containsExactly(0, 1);
  }

  @Test
  void aModelFileIsFoundBesideItsScenario() throws IOException {
    Files.writeString(
        folder.resolve("decay.yaml"), "compartments: [I]\nflows: {death: I -> @ rate*I}");
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            Scenarios.text("model: decay.yaml", "parameters: {rate: 2}", "initial: {I: 1}", TIME));
    assertThat(ScenarioReader.read(file, Overrides.NONE).model().parameter("rate")).isEqualTo(2);
  }

  @Test
  void definitionsMayComeInAnyOrderAndReplaceParameters() {
    Scenario scenario =
        Scenarios.of(
            "model: sir",
            "parameters: {c: 4}",
            "define: {beta: 2*half, half: c*gamma/2}",
            START,
            TIME);
    assertThat(Scenarios.analysis(scenario).r0().number().orElseThrow())
        .isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          parameters: {beta: 0,5}          | 4:21 | decimal comma
          parameters:\\n  beta: 0,5        | 5:10 | decimal comma
          parameters: {beta: 1, beta: 2}   | 4:23 | already given on line 4
          parameters: {bta: 1}             | 4:14 | Did you mean "beta"?
          parameters: {beta:1}             | 4:18 | Put a space after it
          parameters: {beta: 1/0}          | 4:20 | no finite value
          parameters: {S: 1}               | 4:14 | under "initial"
          define: {beta: a, a: beta}       | 4:16 | beta -> a -> beta
          define: {beta: 2*gama}           | 4:18 | Did you mean "gamma"?
          define: {unused: 1}              | 4:10 | neither declares nor uses
          scal: 10                         | 4:1  | Did you mean "scale"?
          scale: 0                         | 4:8  | above 0
          ensemble: {runs: 2.5}            | 4:18 | whole number
          ensemble: {engine: agent}        | 4:20 | Did you mean "agents"?
          ensemble: [1]                    | 4:11 | names with values
          discrete: {step: 1e-9}           | 4:18 | at least
          format: 2                        | 4:9  | Upgrade
          name: [a                         | 5:1  | not valid YAML
          """)
  void faultsHaveAPlaceAndARemedy(String line, String place, String message) {
    assertThatThrownBy(() -> Scenarios.of("model: sir", START, TIME, line.replace("\\n", "\n")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.yaml:" + place + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void reportsEveryFaultAtOnce() {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    Scenarios.model(
                        "S, R", "I", "waning: R -> Sus @ R", "S: S -> R @ S", "bad: S to R"),
                    "initial: {S: -1}"))
        .isInstanceOfSatisfying(
            InputException.class,
            e ->
                assertThat(e.problems())
                    .extracting(problem -> problem.location().line())
                    .containsExactly(1, 3, 5, 6, 7, 8))
        .hasMessageContaining(
            "test.yaml:5:18: \"Sus\" is not a compartment. Did you mean \"S\"?\n"
                + "  5 |     waning: R -> Sus @ R");
  }

  @ParameterizedTest
  @ValueSource(strings = {START, "initial: {S: 10}"})
  void aNegativeRateNamesItsFlowAndPointsIntoTheUsersFile(String start) {
    assertThatThrownBy(() -> Scenarios.of("model: sir", "parameters: {beta: -1}", start, TIME))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.yaml:2:")
        .hasMessageContaining("flow \"infection\"");
  }
}
