package epitwin.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.model.Scenario;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files saved in a Windows code page. */
class CodePageTest {
  private static final String REST = "initial: {I: 2}\ntime: {end: 1}\n";
  private static final String SIR = "model: sir\n" + REST;
  private static final String WESTERN = "windows-1252";

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path save(String name, String text, String encoding) throws IOException {
    return Files.writeString(folder.resolve(name), text, Charset.forName(encoding));
  }

  private Scenario read(String text, String encoding) throws IOException {
    return ScenarioReader.read(
        save("s.yaml", text, encoding), Overrides.NONE, ReadingLog.warningsTo(warnings::add));
  }

  private List<String> labels(String edges, String encoding) throws IOException {
    save("e.csv", edges, encoding);
    return read(SIR + "contacts: {network: file, edges: e.csv}", "UTF-8")
        .contacts()
        .orElseThrow()
        .edges()
        .labels();
  }

  @Test
  void aNameIsReadWithAWarning() throws IOException {
    assertThat(read(SIR + "name: 'Café #1 – 5€'", WESTERN).name()).isEqualTo("Café #1 – 5€");
    assertThat(warnings).singleElement().asString().contains("s.yaml:4:7", "Windows-1252", "Café");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Café…",
    "windows-1250, Ťuk ť",
    "windows-1251, Грипп Ѓ",
    "Shift_JIS, 感染症、"
  })
  void commentsNeedNoWarning(String encoding, String comment) throws IOException {
    assertThat(read("# " + comment + "\n" + SIR + "name: flu # " + comment, encoding).name())
        .isEqualTo("flu");
    assertThat(labels("# " + comment + "\na,b # " + comment + "\nb,c", encoding))
        .containsExactly("a", "b", "c");
    assertThat(warnings).isEmpty();
  }

  @Test
  void unicodeNeedsNoWarning() throws IOException {
    assertThat(read(SIR + "name: Café", "UTF-8").name()).isEqualTo("Café");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aStrayByteDoesNotSpoilTheUtf8AroundIt() throws IOException {
    Path file = save("s.yaml", SIR + "name: Tänî β", "UTF-8");
    Files.write(file, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
    assertThat(
            ScenarioReader.read(file, Overrides.NONE, ReadingLog.warningsTo(warnings::add)).name())
        .isEqualTo("Tänî βé");
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aModelFileWarnsUnderItsOwnName() throws IOException {
    save("m.yaml", "compartments: [I]\nflows: {guérison: I -> @ I}", WESTERN);
    assertThat(read("model: m.yaml\n" + REST, "UTF-8").model().variables()).contains("guérison");
    assertThat(warnings).singleElement().asString().contains("m.yaml:2:9");
  }

  @Test
  void edgeLabelsWarnAndStayDistinct() throws IOException {
    assertThat(labels("Ann,Bo\nBo,José", WESTERN)).containsExactly("Ann", "Bo", "José");
    assertThat(warnings).singleElement().asString().contains("e.csv:2", "José");
    assertThat(labels("a,Ť\na,ť", "windows-1250")).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"89504e470d0a1a0a0000", "504b03041400", "d0cf11e0a1b11ae10203", "efbbbf61e9"})
  void binaryAndDamagedFilesAreRefused(String bytes) throws IOException {
    Path file = Files.write(folder.resolve("b.yaml"), HexFormat.of().parseHex(bytes));
    assertThatThrownBy(() -> ScenarioReader.read(file, Overrides.NONE))
        .hasMessageContainingAll("b.yaml:", "not text", "UTF-8");
  }
}
