package epitwin.input.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.Problems;
import epitwin.input.yaml.YamlDocument;
import epitwin.model.Calendar;
import epitwin.model.TimeTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTablesReaderTest {
  @TempDir Path folder;
  private final Problems problems = new Problems();
  private final List<String> notes = new ArrayList<>();

  /** A tilde stands for the end of a line. */
  private TimeTable read(String keys, String file) throws IOException {
    Files.writeString(folder.resolve("t.csv"), file.replace('~', '\n'));
    return TimeTablesReader.read(
            YamlDocument.parse("s.yaml", "beds: " + keys).entries(problems),
            folder,
            Optional.of(new Calendar(LocalDate.of(2020, 3, 1))),
            problems,
            warning -> {},
            notes::add)
        .get("beds");
  }

  @Test
  void readsPointsAtNumbersAndDates() throws IOException {
    TimeTable table =
        read("{points: {2020-03-23: 25, \"-1.5E1\": 1/4, 0: 10}, between: linear}", "");
    problems.throwIfAny();
    assertThat(table.points()).isEqualTo(Map.of(-15.0, 0.25, 0.0, 10.0, 22.0, 25.0));
    assertThat(table.valueAt(11)).isEqualTo(17.5);
  }

  @Test
  void sortsRowsAndCountsTheEmptyOnes() throws IOException {
    TimeTable table = read("{file: t.csv}", "n,date~5,2020-03-04~,2020-03-02~2,2020-03-01");
    assertThat(table.points()).isEqualTo(Map.of(0.0, 2.0, 3.0, 5.0));
    assertThat(table.between()).isEqualTo(TimeTable.Between.STEP);
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("2 rows", "2020-03-01 to 2020-03-04", "from 2 to 5", "1 row without");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{file: t.csv} | 3 5~0 2~3 5",
        "{file: t.csv} | \"\",\"n\",\"day\"~\"1\",2,0~\"2\",5,3",
        "{file: t.csv, where: {id: 7}} | id,t,n~7,0,2~8,0,1~7,3,5",
        "{file: t.csv, value: a} | a,b~2,0~5,3"
      })
  void findsTheOnlyReading(String keys, String file) throws IOException {
    assertThat(read(keys, file).points()).isEqualTo(Map.of(0.0, 2.0, 3.0, 5.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{file: t.csv} | t,land,n~0,Italy,1~0,Spain,2 | where: {land: Italy}",
        "{file: t.csv} | t,n~0,1~0,2 | Keep one of the two rows",
        "{file: t.csv} | t,a,b~0,1,2~1,x,3 | \"value: COLUMN\", with a or b",
        "{file: t.csv} | a,b~0,1 | time: COLUMN",
        "{file: t.csv} | t,n~0,1~,2 | no time",
        "{file: t.csv, value: n} | t,n~0,NA | is empty in all",
        "{file: other.csv} | x | There is no file",
        "{points: {0: 1, 2020-03-01: 2}} | x | same time",
        "{points: {01/02/2020: 2}} | x | year first",
        "{points: {2020-02-30: 2}} | x | not in the calendar",
        "{points: {}} | x | takes times with their values",
        "{points: {0: 1}, time: t} | x | is for a file",
        "5 | x | either a file or points"
      })
  void reportsAFaultAndKeepsTheName(String keys, String file, String cause) throws IOException {
    assertThat(read(keys, file)).isNotNull();
    assertThatThrownBy(problems::throwIfAny).hasMessageContaining(cause);
  }
}
