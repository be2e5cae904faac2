package epitwin.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings and refused dates reach the user of every command. */
class WarningsTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir private Path folder;

  private Invocation writing(String line, Object file) {
    return Invocation.of(
        Stream.<Object>concat(
                Arrays.stream(line.split(" ")),
                Stream.of(file, "--quiet", "--no-plots", "--out", folder))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "analyze",
        "sweep --vary beta=0.2,0.3",
        "converge --scales 1,2",
        "bifurcate --vary beta=0.2:0.3"
      })
  void everyCommandShowsTheWarningsOfTheFileTheModelAndTheFolder(String line) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            Files.readString(CASES.resolve("dead-in-n.yaml")) + "name: Café\n",
            ISO_8859_1);
    Path unfinished = Files.createDirectory(folder.resolve(".epitwin-earlier"));
    Files.createFile(unfinished.resolve(".ledger"));
    Files.createFile(unfinished.resolve(".new-names"));
    assertThat(writing(line, file).succeeded().err())
        .containsOnlyOnce("Windows-1252")
        .containsOnlyOnce("are dead")
        .containsOnlyOnce("put back");
  }

  @ParameterizedTest
  @ValueSource(strings = {"converge --scales 1,2", "sweep --vary scale=1,2"})
  void aScaleThatIsOverruledIsNamed(String line) {
    assertThat(writing(line + " --runs 2 --scale 5", "sir").succeeded().err())
        .contains("--scale has no effect");
    assertThat(writing(line + " --runs 2", "sir").succeeded().err()).doesNotContain("--scale");
  }

  @Test
  void aFitSaysWhichRowsAndOutputsItLeavesOut() throws IOException {
    Files.writeString(folder.resolve("seen.csv"), "day,seen\n1,3\n2,5\n9,4\n");
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            model: sir
            initial: {S: 90, I: 4}
            time: {end: 3}
            outputs: {burden: I/N}
            data: {file: seen.csv, time: day}
            observe: {seen: poisson(I)}
            """);
    Invocation fit =
        Invocation.of("fit", file, "--likelihood", "--only", "ode", "--out", folder.resolve("out"))
            .succeeded();
    assertThat(fit.prose()).contains("after the end", "A fit uses 2 values");
    assertThat(fit.err()).contains("leaves out the outputs");
  }

  @ParameterizedTest
  @CsvSource({"dead-in-n, are dead", "tracing, ignores the network", "tied-clocks, never fires"})
  void checkAndRunAgree(String name, String words) {
    Path file = CASES.resolve(name + ".yaml");
    String checked = Invocation.of("check", file).succeeded().err();
    assertThat(checked).hasLineCount(1).contains(words);
    assertThat(writing("run --runs 2", file).succeeded().err()).isEqualTo(checked);
  }

  @Test
  void eachDateInAFileIsLocated() {
    Invocation result = Invocation.of("check", CASES.resolve("dates.yaml"));
    assertThat(result.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(result.err())
        .contains("dates.yaml:5:13: \"2021-06-30\"", "dates.yaml:7:10: \"2020-12-24\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --set beta=23/3/2020",
        "run --seed 2020-03-23",
        "sweep --vary beta=1,2020-03-23",
        "sweep --vary beta=2020-03-23T10:00:2020-04-01T10:00:3",
        "bifurcate --vary beta=1:23.3.2020"
      })
  void aDateInAnOptionIsRefused(String line) {
    Invocation result = writing(line, "sir");
    assertThat(result.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(result.err()).contains("looks like a date");
  }
}
