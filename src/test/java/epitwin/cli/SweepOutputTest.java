package epitwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep's axes and messages. */
class SweepOutputTest {
  private static final String LOCKDOWN =
      """
      model: sir
      parameters: {day: 2020-03-23, cover: 0.1, beta: 0.5, gamma: 0.2}
      initial: {S: 990*(1-cover), R: 990*cover, I: 10}
      time: {start: 2020-03-01, end: 2020-06-30}
      events:
        - {at: day, set: {beta: 0.1}}
      charts: {show: [I], log: true}
      ensemble: {runs: 0}
      """;

  @TempDir private Path folder;

  private Invocation sweep(String days, String covers) throws IOException {
    Path file = Files.writeString(folder.resolve("in.yaml"), LOCKDOWN);
    return Invocation.of(
        "sweep",
        file,
        "--vary",
        "day=" + days,
        "--vary",
        "cover=" + covers,
        "--out",
        folder.resolve("out"));
  }

  @Test
  void aHeatMapLabelsOnlySweptValuesAndKeepsDates() throws IOException {
    sweep("2020-03-05,2020-04-04", "0:0.6:4").succeeded();
    assertThat(folder.resolve("out/sweep-1-1.svg"))
        .content(UTF_8)
        .contains(">5 Mar<", ">4 Apr<", ">0.6<")
        .doesNotContain(">0.7<", ">-0.1<");
    assertThat(folder.resolve("out/sweep.csv")).content(UTF_8).contains("\n1,1,4,0,");
  }

  @Test
  void amountsBelowAThousandthOfAnIndividualKeepAPlainAxis() throws IOException {
    sweep("2020-03-05,2020-04-04", "0").succeeded();
    assertThat(folder.resolve("out/sweep-1.svg"))
        .content(UTF_8)
        .contains(">5 Mar<", ">0<", ">4e-5<", ">6e-5<");
  }

  @Test
  void aFailedPointNamesTheLineOfTheUsersFile() throws IOException {
    assertThat(sweep("2020-02-25", "0.5,1.2").prose()).contains("in.yaml:6:10:", "in.yaml:3:14:");
  }
}
