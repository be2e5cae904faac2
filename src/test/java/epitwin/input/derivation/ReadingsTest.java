package epitwin.input.derivation;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Flow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shares that change over time, and infections whose two terms do not match. */
class ReadingsTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  private List<String> flows(String ofS, String ofE, String ofI) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("seir.yaml"),
            String.join(
                "\n",
                "model:",
                "  equations:",
                "    S: " + ofS,
                "    E: " + ofE + " - s*E",
                "    I: " + ofI + " - 0.2*I",
                "  infected: [E, I]",
                "  parameters: {b: 0.5, s: 0.3, p: 1, k: 1}",
                "tables: {p: {points: {0: 0.9, 20: 0.8}}, k: {points: {0: 0.9, 20: 3, 20.1: 1}}}",
                "initial: {S: 990, I: 10}",
                "time: {end: 100}"));
    return ScenarioReader.read(file, Overrides.NONE, ReadingLog.warningsTo(warnings::add))
        .model()
        .flows()
        .stream()
        .map(Flow::name)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"p", "0.9*exp(-t/100)", "min(k, 1)"})
  void aShareThatChangesOverTimeIsAMove(String share) throws IOException {
    assertThat(flows("-b*S*I/N", "b*S*I/N", share + "*s*E"))
        .containsExactly("S_to_E", "E_to_I", "E_out", "I_out");
    assertThat(warnings).singleElement().asString().contains("was read as a share");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1 - p)*s*E", "s*E - p*s*E", "-(p - 1)*s*E", "s*E*exp(t)/(1 + exp(t))"})
  void soIsAShareInBrackets(String gain) throws IOException {
    assertThat(flows("-b*S*I/N", "b*S*I/N", gain))
        .containsExactly("S_to_E", "E_to_I", "E_out", "I_out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"k", "(1 + 0.5*sin(t))"})
  void aFactorThatPassesOneIsNoShare(String factor) throws IOException {
    assertThat(flows("-b*S*I/N", "b*S*I/N", factor + "*s*E")).contains("to_I");
    assertThat(warnings).singleElement().asString().contains("at some times it exceeds");
  }

  @ParameterizedTest
  @CsvSource({
    "-b*S*I/N, b*S*I, 'E gains b*S*I, which differs'",
    "-b*S*I, b*S*I/N, 'E gains b*S*I/N, which differs'",
    "-b*p*S*I/N, b*S*I/N, which differs",
    "-b*S*I/N, b*S*E/N, which differs",
    "-b*S*I/N, 0, no equation gains it"
  })
  void anInfectionThatArrivesNowhereIsNamed(String ofS, String ofE, String warning)
      throws IOException {
    flows(ofS, ofE, "s*E");
    assertThat(warnings).singleElement().asString().contains("seir.yaml:3:", warning);
  }

  @Test
  void crowdingIsNoInfection() throws IOException {
    flows("S*(1 - (S + I)/2000)", "0", "s*E");
    flows("S*(1 - (S + I)/2000) - b*S*I/N", "b*S*I/N", "s*E");
    assertThat(warnings).isEmpty();
  }
}
