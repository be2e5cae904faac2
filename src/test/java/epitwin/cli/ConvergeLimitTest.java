package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code converge} measures the gap from, where the plain ODE is not the agents' limit. */
class ConvergeLimitTest {
  private static final String SIR = "model: sir\ninitial: {S: 8, I: 2}\ntime: {end: 5}\n";

  @TempDir private Path folder;

  private String converge(String scenario, String scales) throws IOException {
    Path file = Files.writeString(folder.resolve("in.yaml"), scenario);
    return Invocation.of(
            "converge",
            file,
            "--scales",
            scales,
            "--runs",
            "50",
            "--no-plots",
            "--out",
            folder.resolve("out"))
        .succeeded()
        .prose();
  }

  @Test
  void independentClocksHaveNoGapFromTheRenewalEquations() throws IOException {
    // The mean of I is 100 (1 + t) exp(-t) = 73.6 at any scale, and the ODE has 60.7.
    String text =
        converge(
            """
            model:
              compartments: [I, R]
              infected: [I]
              flows: {recovery: "I -> R after gamma(mean=2, shape=2)"}
            initial: {I: 100}
            time: {start: 2020-03-01, end: 1}
            """,
            "1,4");
    assertThat(text).contains("and the renewal equations", "I at time 1 (2020-03-02)");
    assertThat(Results.json(folder.resolve("out/convergence.json")).get("against").asText())
        .isEqualTo("renewal equations");
    assertThat(Results.csv(folder.resolve("out/convergence.csv")))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Math.abs(Double.parseDouble(row.getOrDefault("gap", ""))))
                    .isLessThan(4 * Double.parseDouble(row.getOrDefault("gap_se", ""))));
  }

  @Test
  void anApproximationPromisesNoSlopeForTheGap() throws IOException {
    assertThat(converge(SIR + "contacts: {network: grid}", "10,40"))
        .contains("only an approximation", "gives no slope for the gap", "theory gives -0.5")
        .doesNotContain("theory gives -1");
  }

  @Test
  void aNetworkFromAFileDoesNotGrow() throws IOException {
    Files.writeString(
        folder.resolve("ring.txt"),
        IntStream.range(0, 20)
            .mapToObj(i -> i + " " + (i + 1) % 20)
            .collect(Collectors.joining("\n")));
    assertThat(converge(SIR + "contacts: {network: file, edges: ring.txt}", "1,2"))
        .contains("fixed number of nodes", "gives no slope for either")
        .doesNotContain("where theory gives");
  }
}
