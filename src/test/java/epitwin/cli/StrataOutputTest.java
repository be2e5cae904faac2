package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.numerics.Vectors;
import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands show of a model with strata. */
class StrataOutputTest {
  private static final String AGES =
      """
      model:
        strata: {age: [child, "<b>&", "=65"]}
        compartments: [S, V, I, R]
        infected: [I]
        parameters:
          sigma: {by: age, values: [0.5, 1, 1]}
          C: {by: [age, age], values: [[3, 1, 0], [1, 3, 1], [0, 1, 3]]}
        flows:
          infection: S -> I @ 0.1*sigma*S*mix(C, I/N)
          breakthrough: V -> I @ 0.05*V*mix(C, I/N)
          recovery: I -> R @ 0.2*I
      initial: {S: 60, V: 30, I: 10}
      time: {end: 40, step: 4}
      discrete: none
      """;

  @TempDir private Path folder;

  private Invocation call(String command, String scenario, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("in.yaml"), scenario);
    return Invocation.of(
        Stream.concat(
                Stream.of(command, file.toString(), "--out", folder.resolve("out").toString()),
                Stream.of(options))
            .toArray());
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve("out").resolve(name));
  }

  private double[] column(String file, String name) throws IOException {
    List<List<String>> rows = text(file).lines().map(line -> List.of(line.split(",", -1))).toList();
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.get(rows.get(0).indexOf(name))))
        .toArray();
  }

  private static String plain(String strata) {
    return "model: sir\nstrata: "
        + strata
        + "\ninitial: {S: 99, I: 1}\ntime: {end: 20, step: 10}\ndiscrete: none\n";
  }

  @Test
  void aRunGivesTotalsAndThenAttackRatesOverAllFlowsOfCases() throws IOException {
    assertThat(call("run", AGES, "--runs", "12").succeeded().prose())
        .containsSubsequence(
            "kind stability S V I R",
            "The size of each stratum stays as it is",
            "start S V I R",
            "Attack rates",
            "(all) 300",
            "child 100");
    double[] rates =
        Vectors.times(
            0.01,
            Vectors.plus(
                column("runs.csv", "infection[child]"),
                1,
                column("runs.csv", "breakthrough[child]")));
    double mean = Arrays.stream(rates).average().orElseThrow();
    double variance = Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum() / 11;
    assertThat(column("attack_rates.csv", "mean")[0]).isCloseTo(mean, within(1e-12));
    assertThat(column("attack_rates.csv", "sd")[0]).isCloseTo(Math.sqrt(variance), within(1e-12));
    assertThat(column("attack_rates.csv", "ode")[0])
        .isCloseTo(
            (90 - column("ode.csv", "S[child]")[10] - column("ode.csv", "V[child]")[10]) / 100,
            within(1e-7));
    assertThat(text("attack_rates.csv")).contains("1,'=65,100,");
    assertThat(text("report.html"))
        .contains(
            "In C, each person in child meets 1 in", "Row: age of the person", "data:image/png")
        .doesNotContain("<b>", "Parameters:", "chart is left out", "&quot; is left out");
    assertThat(text("strata.svg")).contains("&lt;b&gt;&amp;");
  }

  @Test
  void oneStratumLooksLikeNone() throws IOException {
    String one = call("run", plain("{age: [all]}"), "--runs", "0").succeeded().out();
    assertThat(one)
        .isEqualTo(
            call("run", plain("{}").replace("strata: {}\n", ""), "--runs", "0").succeeded().out());
  }

  @Test
  void manyStrataAreShortenedInTheTerminalAndWholeInTheFile() throws IOException {
    String scenario = plain("{age: 21, sex: 2}") + "define: {incidence: beta*S*I/N*exp(-t)}\n";
    String out = call("run", scenario, "--runs", "0").succeeded().out();
    assertThat(out.lines().filter(line -> line.contains("(all)"))).hasSize(1 + 10 + 2);
    assertThat(column("attack_rates.csv", "ode")).hasSize(42);
    assertThat(text("strata-b.svg")).contains("by sex");
  }

  @Test
  void aSweepVariesOneEntryAndGivesTotals() throws IOException {
    call("sweep", AGES, "--runs", "0", "--vary", "sigma[=65]=0:1:2").succeeded();
    assertThat(column("sweep.csv", "S[=65]_ode")[0]).isCloseTo(60, within(1e-9));
    assertThat(column("sweep.csv", "S_ode")[1])
        .isCloseTo(
            column("sweep.csv", "S[child]_ode")[1]
                + column("sweep.csv", "S[<b>&]_ode")[1]
                + column("sweep.csv", "S[=65]_ode")[1],
            within(1e-9));
    assertThat(text("sweep-1.svg")).contains(">Final I<");
  }

  @Test
  void aWholeArrayCannotVary() throws IOException {
    assertThat(call("sweep", AGES, "--vary", "sigma=0:1:2").err())
        .contains("as in \"sigma[child]\"");
    assertThat(call("bifurcate", AGES, "--vary", "C[child]=0:1").err())
        .contains("as in \"C[child][child]\"");
  }
}
