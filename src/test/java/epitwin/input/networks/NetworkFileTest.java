package epitwin.input.networks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.text.Json;
import epitwin.base.text.Numbers;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Edges;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the shapes that publishers and libraries give them. A slash ends a line. */
class NetworkFileTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Edges read(String text, Optional<Boolean> directed, boolean timed, Column... columns)
      throws IOException {
    Path file = folder.resolve("net");
    try (OutputStream stream = new GZIPOutputStream(Files.newOutputStream(file))) {
      stream.write(text.replaceAll("(?<!<)/(?!>)", "\n").getBytes(UTF_8));
    }
    return new NetworkFile(file, Location.of("s.yaml"), List.of(columns), directed, timed)
        .read(warnings::add);
  }

  private Edges read(String text, Column... columns) throws IOException {
    return read(text, Optional.empty(), false, columns);
  }

  private static String described(Edges edges) {
    return IntStream.range(0, edges.size())
        .mapToObj(
            row ->
                edges.label(edges.ends()[2 * row])
                    + (edges.directed() ? ">" : "-")
                    + edges.label(edges.ends()[2 * row + 1])
                    + (edges.weight(row) == 1 ? "" : "*" + Numbers.exact(edges.weight(row))))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a-b*2 b-c       | from,to,weight/a,b,1.5/b,c,1/b,a,0.5/c,c,9/a,c,0
          a-b*2.5 b-c     | Survey/Weight;Source;Target/2,5;a;b/1;b;c
          a-b*2 b-c       | from,to,weight/,who,minutes/a,b,2/b,c,1
          a-b*2 b-c       | # source target weight/a b 2/b c 1
          1-2 2-3         | "","from","to"/"1",1,2/"2",2,3
          a-b b-c         | "from" "to"/"1" "a" "b"/"2" "b" "c"
          a-b b-c         | ,who,whom/0,a,b/1,b,c/2,c,b
          a-b*2 b-c       | t,i,j/20,a,b/40,b,a/40,b,c
          a>b*2 b>a       | Source,Target,Type,Id,Label,Weight/a,b,Directed,0,,2/b,a,Directed,1,,1
          0-1*4 1-2 2-3*3 | 0 1 {'weight': 4, 'a': 1}/1 2 {}/2 3 {'b': 'x, y', 'weight': np.float64(3.0)}
          1>2*3 2>1       | `# Directed, weighted/1 2 3/2 1 1`
          1>2*0.5 2>3     | % asym posweighted/% 2 3 3/1 2  0.5/2 3\t1
          1-2*2 2-3       | % sym unweighted/1 2 1 100/1 2 1 200/2 3 1 300
          1-2 1-3         | %%MatrixMarket matrix coordinate pattern symmetric/%/4 4 2/2 1/3 1
          2>1*0.5 3>1     | %%MatrixMarket matrix coordinate real general/3 3 2/2 1 5e-1/3 1 1
          2-1             | graph [ edge [ source 2 target 1 ] node [ id 1 ] node [ id 2 graphics [ id 7 ] ] ]
          a&b>c*2         | graph/[ directed 1 node [ id 0 label "a&amp;b" ] node [ id 1 label "c" ] edge [ source 0 target 1 value 2 ] ]
          a>b*2 b>a*3     | <graphml><key id="d" for="edge" attr.name="weight"><default>3</default></key><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"><data key="d">2</data></edge><edge source="b" target="a"/></graph></graphml>
          """)
  void aFileSaysWhatItHolds(String expected, String text) throws IOException {
    assertThat(described(read(text))).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          net:1 | columns: [time, from, to]  | 20 1 2/40 2 3
          net:2 | columns: [from, to, weight] | from,to,minutes/a,b,5/b,c,7
          net:2 | does not say               | from,to/1,2,5/2,3,7
          net:3 | 0 or more                  | from,to,weight/a,b,5/b,c,-1
          net:2 | 0 or more                  | from,to,weight/a,b,NA/b,c,1
          net:3 | 4 fields                   | from,to,weight/a,b,5/b,c,0,5/c,d,1
          net:2 | decimals or thousands      | from;to;weight/a;b;1,234
          net:3 | lacks a node               | from,to,weight/a,b,5/,c,1/c,d,1
          net:2 | announces 3                | %%MatrixMarket matrix coordinate pattern symmetric/3 3 3/2 1
          net:2 | outside this size          | %%MatrixMarket matrix coordinate pattern symmetric/3 3 1/4 1
          net:1 | coordinate form            | %%MatrixMarket matrix array real general/2 2/1/1/1/1
          net:2 | no node has that id        | graph [ node [ id 1 ]/edge [ source 1 target 2 ] ]
          net:1 | brackets close             | graph [ node [ id 1 ]
          net:1 | not valid XML              | <graphml><graph><node id="a"></graph>
          net   | DOCTYPE                    | <!DOCTYPE graphml [<!ENTITY a "b">]><graphml></graphml>
          net   | not GraphML                | <?xml version="1.0"?><gexf></gexf>
          net   | no edges                   | 1,1
          """)
  void whatIsUnclearIsRefused(String place, String cause, String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @Test
  void columnsOverruleTheFile() throws IOException {
    assertThat(
            described(
                read("20 1 2 A B/40 2 1 B A/60 2 3 B B", Column.TIME, Column.FROM, Column.TO)))
        .isEqualTo("1-2*2 2-3");
    assertThat(described(read("from,to,weight/a,b,3/b,a,2", Column.FROM, Column.TO)))
        .isEqualTo("a-b");
    assertThat(described(read("1 2/1 3", Optional.of(true), false, Column.TO, Column.FROM)))
        .isEqualTo("2>1 3>1");
  }

  @Test
  void timedRowsStayApart() throws IOException {
    Edges edges =
        read("time,from,to/1970-01-02 00:00:20,a,b/1970-01-01,b,a", Optional.empty(), true);
    assertThat(described(edges)).isEqualTo("a-b a-b");
    assertThat(edges.times()).containsExactly(86_420, 0);
    assertThatThrownBy(() -> read("1 2/2 3", Optional.empty(), true))
        .hasMessageContaining("no column of times");
  }

  @Test
  void twoColumnsGoBothWaysUntilTheScenarioSaysOtherwise() throws IOException {
    String text = "% asym unweighted/1 2/2 1";
    assertThat(described(read(text, Optional.of(true), false))).isEqualTo("1>2 2>1");
    assertThat(warnings).isEmpty();
    assertThat(described(read(text))).isEqualTo("1-2");
    assertThat(warnings).singleElement().asString().contains("directed: true");
  }

  @Test
  void repeatsAreJoinedInOrderOfFirstMention() throws IOException {
    Random random = new Random(1);
    Map<String, Integer> counts = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder("t,from,to");
    for (int row = 0; row < 5000; row++) {
      int from = random.nextInt(50);
      int to = 50 + random.nextInt(50);
      text.append("/0,").append(from).append(',').append(to);
      counts.merge(from + ">" + to, 1, Integer::sum);
    }
    assertThat(described(read(text.toString(), Optional.of(true), false)))
        .isEqualTo(
            counts.entrySet().stream()
                .map(edge -> edge.getKey() + (edge.getValue() == 1 ? "" : "*" + edge.getValue()))
                .collect(joining(" ")));
  }

  @Test
  void aLongNetworkComesBackFromItsPieces() {
    int[] ends = IntStream.range(0, 4_000_002).map(i -> i % 7).toArray();
    Object pieces = EdgeText.ofPairs(ends);
    assertThat(pieces).isInstanceOf(List.class);
    Problems problems = new Problems();
    YamlValue top = YamlDocument.parse("m", Json.text(Map.of("contacts", Map.of("pairs", pieces))));
    YamlValue pairs = top.entries(problems).get(0).value().entries(problems).get(0).value();
    assertThat(Arrays.mismatch(EdgeText.pairs(pairs), ends)).isEqualTo(-1);
  }

  @Test
  void anEmptyColumnOfNodesIsWarnedOf() throws IOException {
    assertThat(described(read("from,to,weight/,a,2/,b,2"))).isEqualTo("a-2 2-b");
    assertThat(warnings).singleElement().asString().contains("net:2", "empty here");
  }
}
