package epitwin.input.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.Location;
import epitwin.model.Edges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edge lists as people and programs save them. */
class EdgeListTest {
  @TempDir private Path folder;

  private Edges read(String text) throws IOException {
    return new NetworkFile(
            Files.writeString(folder.resolve("edges.csv"), text),
            Location.of("s.yaml"),
            List.of(),
            Optional.empty(),
            false)
        .read(warning -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2\n2,3\n3,10\n",
        "\uFEFFsource;target\r\n1;2\r\n2;3\r\n3;10\r\n;\r\n",
        "My survey\nwho\twhom\n1\t2\n2\t3\n3\t10",
        "% a comment\n 1  2\n\n2 3 # another\n3 2\n3 3\n3 10\n",
        "1,2.0\n\"2\",3.0\n3,1.00E+01\n"
      })
  void everyFormIsTheSamePath(String text) throws IOException {
    assertThat(read(text))
        .isEqualTo(
            new Edges(
                new int[] {0, 1, 1, 2, 2, 3},
                new double[0],
                new double[0],
                false,
                List.of("1", "2", "3", "10")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              name,friend/ann,bob/bob,cy | 1 | may be a header
              ann,bob/Bob,ann            | 2 | differ only in case
              about 1,2/2,3/3,4/4,5      | 1 | all later rows have numbers
              1,2/2,3/3,4/NaN,2          | 4 | missing value
              1,2/2,3/3,4/#REF!,2        | 4 | missing value
              1,2,0.5/2,3,0.5            | 1 | columns: [from, to, weight]
          ann,/ann,bob/bob,cy        | 1 | 1 field
          """)
  void nothingAmbiguousIsGuessedAt(String rows, int line, String cause) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .hasMessageContainingAll("edges.csv:" + line, cause);
  }
}
