package epitwin.input.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.text.Json;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.input.yaml.Scalar;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables in the shapes that agencies publish, each also written out and read again. */
class CaseDataTest {
  private static final String DAILY = "observe: {cases: poisson(new(infection))}";
  private static final String AGES = "strata: {age: [0-14, 15+]}";
  private static final String RISING = "day,cases|1,1|2,2|3,2|4,5|5,9|6,14|7,20|8,31";

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Overrides overrides = Overrides.NONE;

  private Scenario read(String table, String keys, String... lines) throws IOException {
    Files.writeString(folder.resolve("cases.csv"), table.replace('|', '\n') + "\n");
    String own = Scenarios.text(lines);
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            Scenarios.text(
                "model: sir",
                "time: {start: 2020-03-01, end: 20}",
                "data: {file: cases.csv, " + keys + "}",
                own.contains("initial:") ? "" : "initial: {S: 990, I: 10}",
                own));
    Scenario scenario =
        ScenarioReader.read(file, overrides, new ReadingLog(warnings::add, notes::add));
    warnings.addAll(ScenarioWarnings.of(scenario));
    for (String text : List.of(ScenarioWriter.text(scenario), ScenarioWriter.yaml(scenario))) {
      Scenario again = ScenarioReader.parse(text);
      assertThat(ScenarioWriter.text(again)).isEqualTo(ScenarioWriter.text(scenario));
      assertThat(bindings(again)).isEqualTo(bindings(scenario));
    }
    return scenario;
  }

  private static List<Formula.Binding> bindings(Scenario scenario) {
    return scenario.inference().orElseThrow().observations().stream()
        .map(each -> each.arguments().get(0).binding())
        .toList();
  }

  /** The times, and then each series. */
  private static String shown(Scenario scenario) {
    Map<String, Object> data = TypedCases.written(scenario.inference().orElseThrow().data());
    return (data.get("times") + " " + data.get("values")).replace(".0", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          date,cases|04/03/2020,5|03/03/2020,|02/03/2020,1|13/02/2020, #                              # [1, 2, 3] {cases=[NA, NA, 5]}
          day,cases|1,2|2,|3,7|4,7                                # cumulative: [cases]                 # [1, 3, 4] {cases=[2, 5, 0]}
          day,cases|-1,2|0,3|1,7|21,9                             # cumulative: [Cases]                 # [0, 1] {cases=[NA, 4]}
          day,cases|1,5|2,3|3,7                                   # cumulative: cases, negative: skip   # [1, 2, 3] {cases=[5, NA, 4]}
          day,cases|1,5|2,-3|3,7                                  # negative: skip                      # [1, 2, 3] {cases=[5, NA, 7]}
          id,onset|a,5-Mar-20|b,3-Mar-20|c,|d,5-Mar-20            # rows: cases                         # [0, 1, 2, 3, 4] {cases=[NA, 0, 1, 0, 2]}
          id,day|a,0.5|b,2.3|c,3                                  # rows: cases                         # [0, 1, 2, 3] {cases=[NA, 1, 0, 2]}
          id,onset|a,2020-W10|b,2020-W12                          # rows: cases, shift: 7               # [1, 8, 15] {cases=[0, 1, 0]}
          week,cases|2020-W10,4|2020-W11,6                        # shift: 7                            # [8, 15] {cases=[4, 6]}
          day,cases|3,4|4,6|7,1                                   # period: 1                           # [2, 3, 4, 6, 7] {cases=[NA, 4, 6, NA, 1]}
          place,lat,3/13/20,3/14/20|A,1.5,1,3|B,2.5,10,30         # across: cases, where: {place: B}    # [12, 13] {cases=[10, 30]}
          place,X3.13.20,X3.14.20|A,1,3|B,10,30                   # across: cases, repeated: sum        # [12, 13] {cases=[11, 33]}
          """)
  void shapes(String table, String keys, String expected) throws IOException {
    assertThat(shown(read(table, Objects.toString(keys, ""), DAILY))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          day,cases|1,5|2,-3                   # time: day           # cases.csv:3 # negative: skip
          day,cases|1,5|2,3                    # cumulative: [cases] # cases.csv:3 # falls by 2
          day,cases|1,5|2,3.5                  # time: day           # cases.csv:3 # whole counts
          day,land,cases|1,A,5|1,B,5           # time: day           # cases.csv:3 # where: {land: A}
          day,cases|1,5|,3                     # time: day           # cases.csv:3 # no time
          day,cases|1,5|2,3                    # period: 7           # cases.csv:3 # Correct the period
          day,cases|30,5|31,3                  # time: day           # s.yaml:5    # after the end
          day,case|1,5|2,3                     # time: day           # s.yaml:5    # Did you mean "case"
          day,cases|1,5|2,3                    # cumulative: [cses]  # s.yaml:3    # Did you mean "cases"
          day,cases|1,5|2,3                    # rows: onsets        # s.yaml:5    # only the series "onsets"
          day,age,cases|1,old,5|2,old,3        # by: age             # s.yaml:5    # cases[old]
          """)
  void faultyTables(String table, String keys, String place, String remedy) {
    assertThatThrownBy(() -> read(table, keys, DAILY))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          I                       #                                      # needs a distribution
          new(infection)          #                                      # needs a distribution
          negbin(I)               #                                      # takes mean and size
          binomial(I, 2)          #                                      # from 0 to 1
          poisson(new(onset))     #                                      # is not a flow
          poisson(neighbours(I))  #                                      # one individual
          poisson(I)              # fit: {beta: 2}                       # needs a prior
          poisson(I)              # fit: {beta: uniform(0, 1)}           # in quotes
          poisson(I)              # fit: {beta: "uniform(1, 1)"}         # no width
          poisson(I)              # fit: {beta: "lognormal(-1, 1)"}      # not of its logarithm
          poisson(I)              # fit: {betta: exponential(1)}         # Did you mean "beta"
          poisson(I)              # fit: {I: exponential(1)}             # its start
          poisson(I)              # initial: [{S: 9, I: 1}, {S: 8}]      # 2 starts
          """)
  void faultyKeys(String observation, String line, String remedy) {
    assertThatThrownBy(
            () -> read(RISING, "", "observe:\n  cases: " + observation, Objects.toString(line, "")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void theKeysNeedEachOther() {
    assertThatThrownBy(() -> read(RISING, "")).hasMessageContaining("Nothing says how");
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    "model: sir",
                    "initial: {S: 9}",
                    "time: {end: 5}",
                    "fit: {beta: exponential(1)}"))
        .hasMessageContaining("no data to fit");
  }

  @Test
  void notesGiveRowsSpanAndTotal() throws IOException {
    read("day,cases|-1,100|0,4|1,5|2,3|25,1000", "", DAILY);
    assertThat(notes)
        .singleElement()
        .asString()
        .contains(
            "5 rows",
            "from 2020-02-29 to 2020-03-26",
            "total of 1,112",
            "1 value before time 0",
            "1 value after the end",
            "uses 2 values",
            "total of 8.");
  }

  @Test
  void aLongTableIsObservedStratumByStratum() throws IOException {
    Scenario scenario =
        read(
            "day,age,cases|1,0-14,1|1,15+,2|1,all,3|2,15+,4|3,0-14,5|3,15+,6",
            "by: age",
            AGES,
            DAILY);
    assertThat(shown(scenario))
        .isEqualTo("[1, 2, 3] {cases[0-14]=[1, later, 5], cases[15+]=[2, 4, 6]}");
    assertThat(bindings(scenario)).extracting(binding -> binding.label(0)).containsExactly(0, 1);
    assertThat(warnings).singleElement().asString().contains("\"all\"", "left out");
  }

  @Test
  void aLevelMayBeNegativeOrAtTimeZero() throws IOException {
    assertThat(
            shown(read("day,cases|0,-1.5|1,2", "", "observe:\n  cases: normal(sd=1, mean=log(I))")))
        .isEqualTo("[0, 1] {cases=[-1.5, 2]}");
  }

  @Test
  void aPriorGivesAValueOnlyWhereThereIsNone() throws IOException {
    Model model =
        read(
                RISING,
                "",
                AGES,
                "parameters: {beta: 9, rho: {by: age, values: [1, 1]}}",
                "observe:\n  cases: negbin(sum(rho*I), k)",
                "fit:\n  β: uniform(0, 1)\n  k: uniform(2, 4)\n  rho[15+]: beta(1, 1)")
            .model();
    assertThat(model.parameters()).containsEntry("beta", 9.0).containsEntry("k", 3.0);
    assertThatThrownBy(
            () ->
                read(
                    RISING,
                    "",
                    AGES,
                    "parameters: {beta: {by: age, values: [1, 1]}}",
                    DAILY,
                    "fit: {beta: exponential(1)}"))
        .hasMessageContaining("beta[0-14]");
  }

  @Test
  void otherValuesOfAFittedParameterAreExplained() throws IOException {
    String fit = "fit: {beta: exponential(1)}";
    assertThatThrownBy(() -> read(RISING, "", DAILY, fit, "events: [{at: 0, set: {beta: 2}}]"))
        .hasMessageContaining("at time 0");
    overrides = new Overrides(Map.of("beta", new Scalar("2", Location.of("--set"))), Map.of());
    assertThat(
            read(RISING, "", DAILY, fit, "events: [{at: 3, set: {beta: beta/2}}]")
                .model()
                .parameter("beta"))
        .isEqualTo(2);
    assertThat(warnings).anyMatch(warning -> warning.contains("still estimates"));
    assertThat(notes).anyMatch(note -> note.contains("before that event"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          day,cases|1,5|2,3   # poisson(total(infection))                   # true
          day,cases|1,5|2,3   # poisson(R/2)                                # true
          day,cases|1,5|2,3   # exact(R)                                    # false
          day,cases|1,5|2,3   # poisson(total(infection) - total(recovery)) # false
          day,cases|1,5|2,3   # poisson(I + R)                              # false
          """)
  void observedTotalsGetAWarning(String table, String observation, boolean warned)
      throws IOException {
    read(table, "", "observe:\n  cases: " + observation);
    assertThat(warnings)
        .hasSize(warned ? 1 : 0)
        .allMatch(warning -> warning.contains("far too narrow"));
  }

  @Test
  void aColumnThatNeverFallsGetsAWarningUntilItIsDifferenced() throws IOException {
    read(RISING, "cumulative: [cases]", DAILY);
    assertThat(warnings).isEmpty();
    read(RISING, "", DAILY);
    assertThat(warnings).singleElement().asString().contains("never falls", "cumulative");
    assertThatThrownBy(() -> read(RISING, "cumulative: [cases]", "observe: {cases: poisson(R)}"))
        .hasMessageContaining("Observe new(FLOW)");
  }

  @Test
  void aCountAfterAGapGetsAWarningUntilItsPeriodIsGiven() throws IOException {
    read("day,cases|9,5|10,3|11,4", "period: 1", DAILY);
    assertThat(warnings).isEmpty();
    read("day,cases|9,5|10,3|11,4", "", DAILY);
    assertThat(warnings).singleElement().asString().contains("period: 1");
  }

  @Test
  void theNewWordsAreStillNames() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("data, fit", "data", "observe: data -> fit @ poisson*normal*data"),
            "parameters: {poisson: 2, normal: 3}",
            "initial: {data: 1}",
            "time: {end: 1}");
    assertThat(scenario.inference()).isEmpty();
    assertThat(scenario.model().flows())
        .singleElement()
        .extracting(Flow::name, Flow::timing)
        .containsExactly("observe", "@ poisson*normal*data");
  }

  @Test
  @Tag("slow")
  void everySampleIsReadBackFromItsYaml() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
        Scenario scenario = ScenarioReader.read(file, Overrides.NONE);
        assertThat(ScenarioWriter.text(ScenarioReader.parse(ScenarioWriter.yaml(scenario))))
            .isEqualTo(ScenarioWriter.text(scenario));
      }
    }
  }

  @Test
  void usersTextSurvivesInYaml() {
    for (String name :
        List.of(
            "a: b # c",
            "- x",
            "[y]",
            "'\"\\",
            " a\tb\n",
            "a\u00A0b\u200B",
            "*x",
            "\uD83E\uDDA0",
            "a, b",
            "---")) {
      Scenario scenario =
          ScenarioReader.parse(
              Json.text(
                  Map.of(
                      "name",
                      name,
                      "model",
                      "sir",
                      "initial",
                      Map.of("S", 9),
                      "time",
                      Map.of("end", 5))));
      assertThat(ScenarioReader.parse(ScenarioWriter.yaml(scenario)).name()).isEqualTo(name);
    }
  }
}
