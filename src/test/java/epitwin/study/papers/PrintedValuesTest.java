package epitwin.study.papers;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.text.Words;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.PaperExamples;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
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
    List<PrintedValue> rows = PrintedValues.check(PrintedValuesTest::example);
    assertThat(rows).noneMatch(row -> row.status() == PrintedValue.Status.DIFFERS);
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
    List<PrintedValue> rows =
        PrintedValues.check(
            name -> {
              Scenario right = example(name);
              return right.model().parameters().containsKey("nu")
                  ? right.withModel(right.model().withParameter("nu", 0.4001))
                  : right;
            });
    assertThat(rows)
        .filteredOn(row -> row.status() == PrintedValue.Status.DIFFERS)
        .extracting(PrintedValue::quantity)
        .contains("example 1, R0", "example 3, R0c");
  }

  @Test
  void theSamplesAreTheExamples() {
    for (PaperFigure figure : PaperFigure.ALL) {
      Map<String, Object> sample = ScenarioWriter.of(Scenarios.file(figure.example()));
      sample.remove("ensemble");
      assertThat(ScenarioWriter.of(example(figure.example()))).containsAllEntriesOf(sample);
    }
  }
}
