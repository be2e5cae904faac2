package epitwin.papers;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.scenario.Overrides;
import epitwin.scenario.PaperExamples;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.testing.Scenarios;
import epitwin.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The comparison with the papers. */
class PrintedValuesTest {
  private static Scenario example(String name) {
    return PaperExamples.get(name, Overrides.NONE);
  }

  @Test
  void theManualHasTheTableAndNothingDiffers() throws IOException {
    List<Printed> rows = PrintedValues.check(PrintedValuesTest::example);
    assertThat(rows).noneMatch(row -> row.status() == Printed.Status.DIFFERS);
    assertThat(Files.readString(Path.of("docs/papers.md")))
        .contains(
            rows.stream()
                .map(
                    row ->
                        String.join(
                            " | ",
                            "| " + row.model(),
                            row.quantity(),
                            row.printed(),
                            row.computed(),
                            Words.label(row.status()) + " |"))
                .toList());
  }

  @Test
  void aSlightlyWrongModelDiffersEvenWhereThePaperHasAMisprint() {
    List<Printed> rows =
        PrintedValues.check(
            name -> {
              Scenario right = example(name);
              return right.model().parameters().containsKey("nu")
                  ? right.withModel(right.model().withParameter("nu", 0.4001))
                  : right;
            });
    assertThat(rows)
        .filteredOn(row -> row.status() == Printed.Status.DIFFERS)
        .extracting(Printed::quantity)
        .contains("example 1, R0", "example 3, R0c");
  }

  @Test
  void theSamplesAreTheExamples() {
    for (PaperFigure figure : PaperFigure.ALL) {
      Map<String, Object> sample = ScenarioData.of(Scenarios.file(figure.example()));
      sample.remove("ensemble");
      assertThat(ScenarioData.of(example(figure.example()))).containsAllEntriesOf(sample);
    }
  }
}
