package epitwin.input.checks;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each warning comes when it should and only then, and its remedy works. */
class ScenarioWarningsTest {
  private static final String REST = "initial: {S: 90, I: 10}\ntime: {end: 20}";

  private static List<String> warnings(String... lines) {
    return ScenarioWarnings.of(Scenarios.of(lines));
  }

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/cases", name + ".yaml"));
  }

  @ParameterizedTest
  @CsvSource({
    "D, exit, S*I/N, 1",
    "Dead, exit, S*I/N, 1",
    "X, diseaseDeath, S*I/N, 1",
    "D, death, S*I/(S + I + D), 1",
    "D, death, S*I*(1/N), 1",
    "R, recovery, S*I/N, 0",
    "R, removal, S*I/N, 0",
    "R, recovery_or_death, S*I/N, 0",
    "D, diagnosis, S*I/N, 0",
    "X, diet, S*I/N, 0",
    "D, death, S*I, 0",
    "D, death, S*I/(N - D), 0",
    "D, death, S*I/(S + I), 0",
    "D, death, S*I/(1 + D), 0",
    "D, death, S*I*(1 - D/N), 0"
  })
  void theDeadAreToldByNamesAndStructure(String end, String exit, String rate, int count) {
    assertThat(
            warnings(
                Scenarios.model(
                    "S, I, " + end,
                    "I",
                    "infection: S -> I @ " + rate,
                    exit + ": I -> " + end + " @ I"),
                REST))
        .hasSize(count);
  }

  @Test
  void theDeadHaveNoChildren() {
    assertThat(
            warnings(
                Scenarios.model("S, I, D", "I", "birth: -> S @ 0.1*N", "death: I -> D @ I"), REST))
        .singleElement()
        .asString()
        .contains("\"birth\" counts D");
  }

  @Test
  void definingNTakesTheDeadOut() throws IOException {
    assertThat(warnings(sample("dead-in-n")))
        .singleElement()
        .asString()
        .contains("test.yaml:7:", "guesses", "\"N: S + I + R\"");
    assertThat(warnings(sample("dead-in-n"), "define:", "  N: S + I + R")).isEmpty();
    assertThat(warnings(sample("dead-in-n"), "define:", "  N: S + I + R + D"))
        .singleElement()
        .asString()
        .contains("Take D out");
  }

  @ParameterizedTest
  @CsvSource({
    "I -> Q @ I*Q/N, regular, 1",
    "S -> R @ S*I, regular, 1",
    "I -> Q @ I/N, regular, 0",
    "I -> @ I*(S + I + Q + R), regular, 0",
    "I -> R @ I*R, regular, 0",
    "-> S @ I, regular, 0",
    "S -> I @ S*Q/N, regular, 0",
    "I -> Q @ I*Q/N, complete, 0"
  })
  void onlyContactsOutsideInfectionIgnoreTheNetwork(String flow, String network, int count) {
    String contacts =
        "contacts: {network: " + network + (network.equals("complete") ? "}" : ", degree: 4}");
    assertThat(warnings(Scenarios.model("S, I, Q, R", "I, Q", "f: " + flow), REST, contacts))
        .hasSize(count);
  }

  @Test
  void bothRemediesForTracingWork() throws IOException {
    String tracing = sample("tracing");
    assertThat(warnings(tracing))
        .singleElement()
        .asString()
        .contains("\"trace\" ignores the network");
    assertThat(warnings(tracing.replace("phi*I*Q/N", "phi*I"))).isEmpty();
    assertThat(warnings(tracing.replaceAll("contacts:.*", ""))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed(5)|I -> @ I||",
        "fixed(5)|I -> after fixed(5)||b",
        "fixed(5)|I -> after fixed(6)||b",
        "fixed(5)|I -> after fixed(k)||a",
        "fixed(5)|S -> after fixed(6)||",
        "gamma(5, 3)|I -> after fixed(6)||",
        "fixed(5)|I -> after fixed(k)|{at: 1, set: {k: 9}}|",
        "fixed(k)|I -> after fixed(k)|{at: 1, set: {k: 9}}|b"
      })
  void aFixedClockThatCannotRingFirstIsNamed(
      String first, String second, String event, String loser) {
    List<String> found =
        warnings(
            Scenarios.model("S, I", "I", "a: I -> S after " + first, "b: " + second),
            "  parameters: {k: 2}",
            REST,
            "events: [" + (event == null ? "" : event) + "]");
    assertThat(found)
        .hasSize(loser == null ? 0 : 1)
        .allMatch(warning -> warning.contains("\"" + loser + "\" never fires"));
  }

  @Test
  void theTiedExitNeverFiresUntilItsCompartmentIsSplit(@TempDir Path folder) throws IOException {
    String tied = sample("tied-clocks");
    String split =
        tied.replace("[H", "[H, G")
            .replace("die: H", "die: G")
            .replace("H: 1000", "H: 700, G: 300");
    assertThat(warnings(tied)).singleElement().asString().contains("\"die\" never fires");
    assertThat(warnings(split)).isEmpty();
    assertThat(deaths(tied, folder)).isEqualTo("0");
    assertThat(deaths(split, folder)).isEqualTo("300");
  }

  private static String deaths(String text, Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), text);
    Invocation.of("run", file, "--runs", 1, "--no-plots", "--out", folder).succeeded();
    return Results.csv(folder.resolve("runs.csv")).get(0).get("die");
  }
}
