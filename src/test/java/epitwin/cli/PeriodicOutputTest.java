package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The periodic R0 and Rt in the commands' files. */
class PeriodicOutputTest {
  private static final String SEASONAL =
      """
      model:
        compartments: [S, I]
        infected: [I]
        parameters: {a: 0, b: 2}
        flows:
          infection: S -> I @ b*(1 + a*if(t < 1 or (t >= 2 and t < 3), 1, 0))*S*I/N
          recovery: I -> S @ I
      initial: {S: 90, I: 10}
      time: {start: 2020-03-01, end: 4, period: 2}
      ensemble: {runs: 2}
      """;

  @TempDir private Path folder;

  private Path file() throws IOException {
    return Files.writeString(folder.resolve("in.yaml"), SEASONAL);
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private double cell(String name, int row, String column) throws IOException {
    List<String> lines = lines(name);
    int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
    return Double.parseDouble(lines.get(row).split(",", -1)[index]);
  }

  @Test
  void aRunWritesRtWithDatesAndItsManifestKeepsThePeriod() throws IOException {
    Invocation.of("run", file(), "--set", "a=1", "--out", folder.resolve("run")).succeeded();
    assertThat(lines("run/rt.csv")).hasSize(6).startsWith("start,time,date,rt");
    assertThat(cell("run/rt.csv", 1, "rt")).isCloseTo(3.6, within(1e-12));
    assertThat(folder.resolve("run/rt.svg")).exists();
    assertThat(Invocation.of("analyze", folder.resolve("run/manifest.json")).succeeded().prose())
        .contains("R0 = 3", "over the period of 2");
  }

  @Test
  void aSweepKeepsTheEquilibriaWhereTheAmplitudeIsZero() throws IOException {
    Invocation.of("sweep", file(), "--vary", "a=0:1:2", "--out", folder.resolve("sweep"))
        .succeeded();
    assertThat(cell("sweep/sweep.csv", 1, "r0")).isCloseTo(2, within(1e-12));
    assertThat(cell("sweep/sweep.csv", 1, "stable_equilibria")).isEqualTo(1);
    assertThat(cell("sweep/sweep.csv", 2, "r0")).isCloseTo(3, within(1e-8));
  }

  @Test
  void aDiagramNeedsAnAmplitudeOfZeroThroughout() throws IOException {
    Path out = folder.resolve("diagram");
    assertThat(
            Invocation.of("bifurcate", file(), "--vary", "b=0.5:2", "--out", out)
                .succeeded()
                .prose())
        .contains("transcritical");
    assertThat(Invocation.of("bifurcate", file(), "--vary", "a=0:1", "--out", out).err())
        .contains("needs constant rates");
  }
}
