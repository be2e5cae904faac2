package epitwin.input.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlSection;
import epitwin.model.Calendar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  private static final LocalDate START = LocalDate.of(2020, 3, 1);
  private static final Optional<Calendar> CALENDAR = Optional.of(new Calendar(START));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Table read(byte[] bytes, String keys) throws IOException {
    Files.write(folder.resolve("t.csv"), bytes);
    YamlSection section =
        YamlSection.of(
            YamlDocument.parse("s.yaml", "{file: t.csv, " + keys + "}"),
            new Problems(),
            TableReader.KEYS.toArray(String[]::new));
    return TableReader.read(section, folder, warnings::add);
  }

  /** A tilde stands for the end of a line. */
  private Table read(String text, String keys) throws IOException {
    return read(text.replace('~', '\n').getBytes(UTF_8), keys);
  }

  private static Scalar name(String text) {
    return new Scalar(text, Location.of("s.yaml"));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void everyDialectGivesTheCleanTable() throws IOException {
    Random random = new Random(20_200_301);
    for (int trial = 0; trial < 500; trial++) {
      List<Integer> days = IntStream.range(0, 15).boxed().collect(Collectors.toList());
      Collections.shuffle(days, random);
      String text = dialect(random, days);
      String encoding = pick(random, "UTF-8", "UTF-16", "UTF-16LE", "windows-1252");
      String mark = encoding.equals("UTF-8") ? pick(random, "", "\uFEFF") : "";
      byte[] bytes = (mark + text).getBytes(Charset.forName(encoding));
      Table table = read(random.nextBoolean() ? gzip(bytes) : bytes, "");
      assertThat(table.columns()).as(text).endsWith("date", "place", "rate");
      assertThat(table.times(table.column(name("date")), CALENDAR))
          .as(text)
          .containsExactly(days.stream().mapToDouble(day -> day).toArray());
      assertThat(table.numbers(table.column(name("rate"))))
          .as(text)
          .containsExactly(days.stream().mapToDouble(day -> 1.25 * day - 3).toArray());
      assertThat(table.text(0, table.column(name("place")))).isEqualTo("K\u00E4rnten");
    }
  }

  private static String dialect(Random random, List<Integer> days) {
    String separator = pick(random, ",", ", ", ";", "\t", " ", "   ", "|");
    String mark = pick(random, ".", ",");
    boolean rowNames = random.nextInt(4) == 0;
    boolean quoteAll = rowNames || random.nextInt(4) == 0;
    String pattern =
        pick(
            random,
            "yyyy-MM-dd",
            "yyyy-MM-dd'T00:00:00Z'",
            "YYYY-'W'ww-e",
            "dd.MM.yyyy '00:00'",
            "M/d/yy",
            "d MMM yyyy",
            "dd-MMM-yy",
            "MMMM d, yyyy",
            "yyyyMMdd");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("date", "place", "rate")));
    for (int day : days) {
      String date = DateTimeFormatter.ofPattern(pattern, Locale.UK).format(START.plusDays(day));
      String rate = Double.toString(1.25 * day - 3).replace(".", mark);
      rows.add(
          Stream.of("" + rows.size(), date, "K\u00E4rnten", rate).skip(rowNames ? 0 : 1).toList());
    }
    StringBuilder text =
        new StringBuilder(
            pick(random, "", "Rates by day\n", "Rates, 2020\n\n", "# a 5\" note; b\n", "\n\n"));
    String end = pick(random, "\n", "\r\n", "\r");
    for (List<String> row : rows) {
      text.append(
              row.stream()
                  .map(c -> quoteAll || c.contains(separator.substring(0, 1)) ? '"' + c + '"' : c)
                  .collect(Collectors.joining(separator)))
          .append(end)
          .append(pick(random, "", "", "", end, "# checked" + end));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1.5~1,2",
        "0 1,5~1 2,0",
        "t v~0 1,5~1 2",
        "Weekly cases~t v~0 1.5~1 2",
        "Cases,~,~t,v~0,1.5~1,2~Source: a ministry,",
        "Exported,2024-01-01~~t,v~0,1.5~1,2",
        "t,v~days,people~0,1.5~1,2",
        "sep=;~t;v~0;1,5~1;2",
        "t,v~0,1.5,~1,2,",
        "t,v~0,1.5~t,v~1,2",
        "# t v~0 1.5~1 2"
      })
  void findsTheRowsAmongTheRest(String text) throws IOException {
    Table table = read(text, "");
    assertThat(table.columns()).hasSize(2);
    assertThat(table.hasHeader()).isEqualTo(text.contains("v"));
    assertThat(table.numbers(0)).containsExactly(0, 1);
    assertThat(table.numbers(1)).containsExactly(1.5, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0-4,5+~0-4,1,2~5+,3,4",
        "age;0-4;5+~0-4;1;2~5+;3;4",
        "0-4 5+~0-4 1 2~5+ 3 4",
        ",0,1~0,1,2~1,3,4",
        "child,1,2~adult,3,4"
      })
  void readsMatricesWithLabels(String text) throws IOException {
    Table table = read(text, "");
    assertThat(table.numbers(1)).containsExactly(1, 3);
    assertThat(table.numbers(2)).containsExactly(2, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t;v~0;1.234~1;987 | decimal: comma | 1234",
        "t;v~0;1,234~1;987 | decimal: point | 1234",
        "t,v~0,\"1,234\"~1,987 | decimal: comma | 1.234",
        "v~1,5~2,5 | decimal: comma | 1.5",
        "t,v~1,1,5~2,2,5 | decimal: point | 5",
        "<1,500~1,600~2,700 | header: false | 500",
        "place,2019,2020~Rome,7,9 | header: true | 9"
      })
  void asksForTheKeyThatSettlesADoubt(String text, String key, double first) throws IOException {
    assertThatThrownBy(() -> lastColumn(read(text, ""))).hasMessageContaining(key);
    assertThat(lastColumn(read(text, key))[0]).isEqualTo(first);
  }

  private static double[] lastColumn(Table table) {
    return table.numbers(table.columns().size() - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t;v~0;1,5~1;2.5 | t.csv:3:3 | mixes decimal",
        "t,v~0,1~~# c~1,12%~2,3 | t.csv:5:3 | is not a number",
        "t,v~0,1~1,2,5~2,3 | t.csv:3:5 | has 3 cells",
        "t u v~0 1 2~1 2~2 3 4 | t.csv:3 | write NA",
        "t,v~0,1~1,\"2~2,3 | t.csv:3:1 | quotation mark",
        "t,v~0,1e999 | t.csv:2:3 | too large",
        "t,v~ | t.csv | no rows"
      })
  void locatesFaults(String text, String place, String cause) {
    assertThatThrownBy(() -> lastColumn(read(text, "")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01/02/2020 | dates: day-first",
        "13/02/2020,1~02/13/2020 | other way round",
        "2021-02-29 | not in the calendar",
        "2021-W53 | not in the calendar",
        "2020-03-01,1~7 | is not a date",
        "43891 | spreadsheet"
      })
  void refusesDoubtfulDates(String dates, String cause) {
    assertThatThrownBy(() -> read("d,v~" + dates + ",1", "").times(0, CALENDAR))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"2020-W10,1", "3/3/2020 6:00 PM,2.75", "2. M\u00E4rz 2020,1", "2020-02,-29"})
  void readsDates(String date, double time) throws IOException {
    assertThat(read("d;v~" + date + ";1", "").times(0, CALENDAR)).containsExactly(time);
  }

  @Test
  void judgesWholeColumnsBeforeFiltering() throws IOException {
    Table table = read("d;id;v~02/03/2020;01000;1.234~13/03/2020;1000;2,5", "where: {ID: 01000}");
    assertThat(table.times(0, CALENDAR)).containsExactly(1);
    assertThat(table.numbers(2)).containsExactly(1234);
    assertThat(table.isNumeric(1)).isFalse();
    assertThat(table.isNumeric(2)).isTrue();
    assertThatThrownBy(() -> table.times(0, Optional.empty())).hasMessageContaining("time.start");
  }

  @Test
  void suggestsColumnsAndValues() throws IOException {
    String text = "country, Cases ~Italy,NA~Spain,2";
    assertThat(read(text, "").column(name("cases"))).isEqualTo(1);
    assertThat(read(text, "").column(name("2"))).isEqualTo(1);
    assertThat(read(text, "").numbers(1)[0]).isNaN();
    assertThatThrownBy(() -> read(text, "where: {contry: Italy}"))
        .hasMessageContaining("Did you mean \"country\"?");
    assertThatThrownBy(() -> read(text, "where: {country: Itali}"))
        .hasMessageContaining("Did you mean \"Italy\"?");
  }

  @Test
  void takesANamedCodePageAndWarnsOfAnAssumedOne() throws IOException {
    byte[] bytes = "city,v\n\u0141\u00F3d\u017A,1".getBytes(Charset.forName("windows-1250"));
    assertThat(read(bytes, "encoding: windows-1250").text(0, 0)).isEqualTo("\u0141\u00F3d\u017A");
    assertThat(warnings).isEmpty();
    read(bytes, "");
    assertThat(warnings).singleElement().asString().contains("t.csv:2:1", "encoding:");
    assertThatThrownBy(() -> read(bytes, "encoding: utf-8")).hasMessageContaining("t.csv:2:1");
    assertThatThrownBy(() -> read(bytes, "encoding: polish")).hasMessageContaining("not a known");
  }

  @Test
  void refusesGzipThatIsCutShortOrUnpacksBeyondTheLimit() throws IOException {
    byte[] packed = gzip(new byte[(64 << 20) + 1]);
    assertThatThrownBy(() -> read(packed, "")).hasMessageContaining("larger than 64 MB");
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, 99), "")).hasMessageContaining("cut short");
  }
}
