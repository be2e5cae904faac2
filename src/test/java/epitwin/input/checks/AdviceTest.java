package epitwin.input.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages about tables, tallies and conditions name the cause, and a remedy that works. */
class AdviceTest {
  private static final String REST = "initial: {S: 90, I: 10}\ntime: {end: 20}";

  private static String sir(String waning, String... more) {
    return String.join(
        "\n",
        Scenarios.model(
            "S, I, R", "I", "inf: S -> I @ S*I/N", "rec: I -> R @ I", "wane: R -> S " + waning),
        REST,
        String.join("\n", more));
  }

  private static List<String> warnings(String... lines) {
    return ScenarioWarnings.of(Scenarios.of(lines));
  }

  @Test
  void anUnusedTableIsOnlyAWarning(@TempDir Path folder) throws IOException {
    List<String> warnings = new ArrayList<>();
    ScenarioReader.read(
        Files.writeString(folder.resolve("a.yaml"), sir("@ R", "tables: {beds: {points: {0: 1}}}")),
        Overrides.NONE,
        ReadingLog.warningsTo(warnings::add));
    assertThat(warnings).singleElement().asString().contains("no formula uses the table \"beds\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@ c*R | 10: -1, 15: 1} | 1",
        "@ c*R | 30: -1} | 0",
        "@ c*R | 30: -1}, between: linear | 1",
        "@ (1 - c)*R | 10: 2} | 1",
        "@ (1 + c)*R | 10: -0.5} | 0",
        "after fixed(c) | 10: 0} | 1"
      })
  void aTableThatSpoilsARateIsNamed(String waning, String rest, int count) {
    assertThat(warnings(sir(waning, "tables: {c: {points: {0: 1, " + rest + "}}")))
        .filteredOn(warning -> warning.contains("the table \"c\" may stop the run"))
        .hasSize(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "after gamma(5, d) | tables: {d: {points: {0: 5, 9: 3}, between: linear}} | between:"
            + " linear",
        "@ d(t)*R | tables: {d: {points: {0: 5}}} | If d is a table",
        "@ R | events: [{when: I = 5, set: {I: 0}}] | Write an inequality",
        "@ R | events: [{when: I == 5, set: {I: 0}}] | Write an inequality",
        "@ R | events: [{when: I => 5, set: {I: 0}}] | Compare with <=, >="
      })
  void aRefusalNamesItsCause(String waning, String line, String message) {
    assertThatThrownBy(() -> Scenarios.of(sir(waning, line))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"S*I/N, 1", "0.1*I, 1", "0.1*N, 0", "5, 0"})
  void definingNTakesATallyOut(String rate, int count) {
    String model =
        Scenarios.model(
            "S, I, R, C", "I", "inf: S -> I @ S*I/N", "rec: I -> R @ I", "cases: -> C @ " + rate);
    assertThat(warnings(model, REST))
        .hasSize(count)
        .allSatisfy(warning -> assertThat(warning).contains("tally", "\"N: S + I + R\""));
    assertThat(warnings(model, REST, "define: {N: S + I + R}")).noneMatch(w -> w.contains("tally"));
  }
}
