package epitwin.input.strata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayReaderTest {
  private static final String STRATA =
      "{age: [0-1, 2-3, 4+], kind: [child, adult], place: [01000, 02000], n: 3}";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A tilde stands for the end of a line, and no file means that the keys hold the values. */
  private double[] read(String keys, String file) throws IOException {
    if (file != null) {
      Files.writeString(folder.resolve("t.csv"), file.replace('~', '\n'));
    }
    Problems problems = new Problems();
    List<Dimension> dimensions =
        DimensionsReader.read(
            YamlDocument.parse("s.yaml", STRATA).entries(problems),
            folder,
            problems,
            warnings::add);
    YamlValue value =
        YamlDocument.parse("s.yaml", "{by: " + keys + (file == null ? "}" : ", file: t.csv}"));
    ArrayValues read =
        ArrayReader.read("x", value, dimensions, folder, problems, warnings::add, notes::add);
    problems.throwIfAny();
    return read.values();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind, values: [1/4, 2] | | 0.25 2
          [kind], values: {adult: 2, child: 1} | | 1 2
          [kind, kind], values: [[1, 2], [3, 4]], transpose: true | | 1 3 2 4
          [kind, n], values: [[1, 2], [3, 4], [5, 6]], transpose: true | | 1 3 5 2 4 6
          kind | who,people~Adult,70~child,30 | 30 70
          kind | 30~70 | 30 70
          kind | adult,child~70,30 | 30 70
          kind, column: b | who,a,b~adult,7,8~child,3,4 | 4 8
          place | code,id,people~AK,02000,70~AL,01000,30 | 30 70
          n | 0.000,30.0~1.000,50.0~2.000,20.0 | 30 50 20
          n | age,people~0,30~1,50~2+,20 | 30 50 20
          n | "","V1","V2"~"1",0,30~"2",1,50~"3",2,20 | 30 50 20
          age | 0.000,30.0~1.000,50.0~2.000,20.0 | 30 50 20
          age | lower,people~0,30~2,50~4,20 | 30 50 20
          age | group,people~0,10~1,20~2,30~3,40~4,50~5+,60 | 30 70 110
          age | group,people~4+,20~"[0,2)",30~"[2,4)",50 | 30 50 20
          [kind, kind] | 0.5 2~3 4 | 0.5 2 3 4
          [kind, kind], transpose: true | 0.5,2~3,4 | 0.5 3 2 4
          [kind, kind] | ,adult,child~child,2,1~adult,4,3 | 1 2 3 4
          [kind, kind] | adult,child~4,3~2,1 | 1 2 3 4
          [kind, kind] | ,V1,V2~adult,4,3~child,2,1 | 1 2 3 4
          [age, age] | X0.1,X2.3,X4.~1,2,3~4,5,6~7,8,9 | 1 2 3 4 5 6 7 8 9
          [n, n] | 1,2,3~3,1,2~2,2,1 | 1 2 3 3 1 2 2 2 1
          [n, n] | from,to,w~1,2,3~3,1,2~2,2,1 | 0 3 0 0 1 0 2 0 0
          [n, n] | ,b,a,c~a,2,1,3~b,5,4,6~c,8,7,9 | 1 2 3 4 5 6 7 8 9
          [place, place] | ori,dest,amount~02000,01000,7~01000,02000,5 | 0 5 7 0
          [kind, kind] | to,from,rate~child,adult,7 | 0 0 7 0
          [kind, kind] | child,adult,7~adult,adult,5 | 0 7 0 5
          [place, kind] | id,adult,child~02000,4,3~01000,2,1 | 1 2 3 4
          [kind, place] | id,adult,child~02000,4,3~01000,2,1 | 1 3 2 4
          [place, kind] | who,id,v~child,01000,5~adult,01000,6~adult,02000,8~child,02000,7 | 5 6 7 8
          [kind, age] | who,a0,v~child,0-1,5~child,2,1~child,3,2~child,4+,7~adult,0-1,6~adult,2,3~adult,3,5~adult,4+,9 | 5 3 7 6 8 9
          """)
  void readsEachShape(String keys, String file, String expected) throws IOException {
    assertThat(read(keys, file))
        .containsExactly(Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          knd, values: [1, 2] | | Did you mean "kind"
          kind | | either values or a file
          kind, values: [1] | | has 1 item, but kind has 2 labels
          kind, values: {child: 1} | | no value for adult
          kind, values: [1, 2], transpose: true | | needs two dimensions
          kind, values: [1, 2], column: a | | is for a file
          kind | who,v~child,30~adlt,70 | Did you mean "adult"
          kind | who,v~child,30 | no value for "adult"
          kind | who,v~child,30~adult,NA | A value is missing
          kind | who,a,b~child,30,5~adult,7x,9 | several columns of numbers
          kind | 30~70~20 | has 3 rows of values, but kind has 2 labels
          n | who,i~a,0~b,1~c,2 | only names and row numbers
          place | id,v~1000,30~2000,70 | is a label of place
          age | a,v~0,10~1,20~2,30~3+,40 | cannot be split
          age | a,v~0,10~1,20~3,30~4+,40 | has no age 2
          age | a,v~0,10~1,20~0-1,30~2-3,5~4+,40 | overlap
          age | a,v~0,10~1,20~2-3,5~4+,40~Total,75 | is not an age
          [age, age] | 0.5,2~3,4 | A matrix is not pooled
          [age, age] | from,to,v~0,1,5~2,3,6~4,5,7 | A matrix is not pooled
          [kind, kind] | from,to,v~child,adult,5~child,adult,6 | "child" with "adult" on line 2
          [n, n] | from,to,v~a,c,5~b,a,6 | is only a count
          [kind, kind] | 0.5,2~3,NA | A value is missing
          [place, kind] | id,who,v~01000,child,5~02000,adult,8 | no value for "01000" with "adult"
          """)
  void refusesWhatItCannotMatch(String keys, String file, String message) {
    assertThatThrownBy(() -> read(keys, file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void notesPoolingAndTheTotal() throws IOException {
    read("age", "age,people~0,1000~1,2000~2,3000~3,4000~4+,5000");
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("5 rows", "adding up the ages", "the total is 15,000");
  }

  @Test
  void warnsWhereAgesMayBeNumbersOfGroups() throws IOException {
    read("age", "0,10~1,20~2,30~3,40~4,50");
    assertThat(warnings).singleElement().asString().contains("they end at 4");
  }

  @Test
  void warnsOfALabelInNoPair() throws IOException {
    read("[kind, kind]", "from,to,v~child,child,5");
    assertThat(warnings).singleElement().asString().contains("names adult");
  }
}
