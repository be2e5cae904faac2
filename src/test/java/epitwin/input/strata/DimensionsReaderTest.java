package epitwin.input.strata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.input.yaml.YamlDocument;
import epitwin.model.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionsReaderTest {
  @TempDir Path folder;

  private List<Dimension> read(String strata) {
    Problems problems = new Problems();
    List<Dimension> dimensions =
        DimensionsReader.read(
            YamlDocument.parse("s.yaml", strata).entries(problems),
            folder,
            problems,
            warning -> {});
    problems.throwIfAny();
    return dimensions;
  }

  @Test
  void readsListsCountsAndColumns() throws IOException {
    Files.writeString(folder.resolve("geo.csv"), "subpop,people\n56000,5\n01000,7\n56000,9\n");
    assertThat(read("{age: [child, 75+], risk: 2, region: {file: geo.csv, column: subpop}}"))
        .containsExactly(
            new Dimension("age", List.of("child", "75+"), false),
            new Dimension("risk", List.of("1", "2"), true),
            new Dimension("region", List.of("56000", "01000"), false));
  }

  @Test
  void asksWhetherALoneColumnHasAHeading() throws IOException {
    Files.writeString(folder.resolve("geo.csv"), "north\nsouth\n");
    assertThatThrownBy(() -> read("region: {file: geo.csv}")).hasMessageContaining("header: false");
    assertThat(read("region: {file: geo.csv, header: false}").get(0).labels())
        .containsExactly("north", "south");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          age group: 2 | cannot name a dimension
          age: child | needs its labels
          age: [] | has 0 labels
          age: 2001 | from 1 to 2000
          age: [a, a] | given twice
          age: [a, ""] | is empty
          age: ["[0,5)"] | square brackets
          {age: 100, region: 51} | 5,100 strata
          """)
  void refusesFaultyDimensions(String strata, String message) {
    assertThatThrownBy(() -> read(strata))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
