package epitwin.input.scenario;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.input.checks.SettingsCheck;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seats, nodes, and networks whose shape is a formula. */
class ContactsReaderTest {
  private static final String AGES = "strata: {age: [child, adult]}";
  private static final String FILE = "contacts: {network: file, edges: e.csv, ";
  private static final String NODES = FILE + "nodes: {file: n.csv, strata: age}";

  @TempDir private Path folder;

  @BeforeEach
  void saveFiles() throws IOException {
    Files.writeString(folder.resolve("e.csv"), "ann,bo\nbo,cy\n");
    Files.writeString(folder.resolve("n.csv"), "di,adult\ncy,child\nbo,adult\nann,child\n");
  }

  private Scenario read(String... lines) {
    return ScenarioReader.parse(
        "model: sir\ntime: {end: 5}\n" + String.join("\n", lines),
        folder.resolve("s.yaml"),
        Overrides.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "di,adult/cy,child/bo,adult/ann,child",
        "name;height;age/ann;1;child/bo;2;adult/cy;1;child/di;2;adult",
        "\"\",\"id\",\"age\"/\"1\",ann,child/\"2\",bo,adult/\"3\",cy,child/\"4\",di,adult"
      })
  void nodesGiveStrataAndSeatsTheirCompartments(String table) throws IOException {
    Files.writeString(folder.resolve("n.csv"), table.replace('/', '\n'));
    Scenario scenario = read(AGES, "initial: {S: 1, I: 1}", NODES + ", seats: {I: [cy, di]}}");
    Contacts contacts = scenario.contacts().orElseThrow();
    assertThat(contacts.edges().labels()).containsExactly("ann", "bo", "cy", "di");
    assertThat(contacts.seating().strata()).containsExactly(0, 1, 0, 1);
    assertThat(contacts.seating().seats()).isEqualTo(Map.of(2, List.of(2), 3, List.of(3)));
    assertThat(contacts.meanDegree(contacts.mostPlaces())).isEqualTo(1);
    assertThat(ScenarioReader.parse(ScenarioWriter.text(scenario)).contacts()).contains(contacts);
  }

  @Test
  void aListOfNamesAddsNodesWithoutEdges() throws IOException {
    Files.writeString(folder.resolve("n.csv"), "name\nzoe\nann\n");
    assertThat(
            read("initial: {S: 4}", FILE + "nodes: {file: n.csv}}")
                .contacts()
                .orElseThrow()
                .edges()
                .labels())
        .containsExactly("ann", "bo", "cy", "zoe");
  }

  @Test
  void theStartThatAnErrorOffersFits() {
    String offered =
        "initial: {\"S[child]\": 1, \"S[adult]\": 1, \"I[child]\": 1, \"I[adult]\": 1}";
    assertThatThrownBy(() -> read(AGES, "initial: {S: 99, I: 1}", NODES + "}"))
        .hasMessageContaining(offered);
    assertThat(read(AGES, offered, NODES + "}").starts().get(0).total()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Did you mean "ann" | FILE seats: {I: [anne]}}
          I has 2 seats      | FILE seats: {I: [ann, bo]}}
          already taken      | FILE seats: {I: [ann], S: [ann]}}
          seat on node 10    | contacts: {network: grid, seats: {I: [10]}}
          takes no "timed"   | contacts: {network: grid, timed: {lasts: 1}}
          "lasts" is missing | FILE timed: {per: 1}}
          need "from"        | FILE columns: [from, weight]}
          age: [adult, child] | NODES}
          belongs to the stratum [child] | AGES/NODES, seats: {"I[adult]": [ann]}}
          no stratum         | AGES/NODES, places: 9}
          other arrivals     | AGES/NODES}/events: [{at: 1, set: {S: 1}}]
          cannot depend on   | contacts: {network: grid, degree: I}
          4 or 8             | parameters: {k: 2}/contacts: {network: grid, degree: 3*k}
          drawn before       | parameters: {k: 1}/contacts: {network: regular, degree: k}/events: [{at: 1, set: {k: 2}}]
          Write 1            | contacts: {network: file, pairs: 0 1, weights: 1;2}
          """)
  void slipsAreExplained(String message, String lines) {
    assertThatThrownBy(
            () ->
                read(
                    "initial: {S: 1, I: 1}",
                    lines
                        .replace('/', '\n')
                        .replace("FILE", FILE)
                        .replace("NODES", NODES)
                        .replace("AGES", AGES)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s.yaml:", message);
  }

  @Test
  void theShapeFollowsItsParametersAndIsCheckedAtEachValue() {
    Scenario scenario =
        ScenarioReader.parse(
            ScenarioWriter.text(
                read(
                    "initial: {S: 99, I: seeds}",
                    "parameters: {k: 2, p: 0.2, seeds: 1}",
                    "contacts: {network: small-world, degree: 2*k, rewire: p, seats: {I: 7}}")));
    assertThat(scenario.contacts().orElseThrow().degree()).isEqualTo(4);
    assertThat(scenario.withParameter("k", 3).contacts().orElseThrow().degree()).isEqualTo(6);
    assertThat(SettingsCheck.faults(scenario.withParameter("k", 3))).isEmpty();
    assertThat(SettingsCheck.faults(scenario.withParameter("k", 1.5)).toString())
        .contains("even number");
    assertThat(SettingsCheck.faults(scenario.withParameter("p", 2)).toString())
        .contains("from 0 to 1");
    assertThat(SettingsCheck.faults(scenario.withParameter("seeds", 0)).toString())
        .contains("1 seat");
  }

  @Test
  void anInfectionThatStaysInItsStratumIsWarnedOf() {
    assertThat(ScenarioWarnings.of(read(AGES, "initial: {S: 1, I: 1}", NODES + "}")))
        .singleElement()
        .asString()
        .contains("sum(I)/sum(N)");
    assertThat(ScenarioWarnings.of(Scenarios.file("office"))).isEmpty();
  }

  @Test
  void aLongManifestKeepsItsNetworkAndItsLines() throws IOException {
    Files.writeString(
        folder.resolve("e.csv"),
        IntStream.range(0, 5000)
            .mapToObj(k -> "n" + k + ",n" + (k + 1) + "," + 1.0 / (k + 1))
            .collect(joining("\n", "from,to,weight\n", "")));
    Scenario scenario = read("initial: {S: 1, I: 1}", FILE + "seats: {I: n7}}");
    String text = ScenarioWriter.text(scenario);
    Path file = Files.writeString(folder.resolve("m.json"), text);
    assertThat(ScenarioReader.read(file, Overrides.NONE).contacts()).isEqualTo(scenario.contacts());
    long line = text.substring(0, text.indexOf("\"places\"")).lines().count();
    assertThatThrownBy(() -> ScenarioReader.parse(text.replace("\"places\"", "\"plazes\"")))
        .hasMessageContaining(":" + line + ":6: \"plazes\"");
  }
}
