package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar in a JVM of its own. */
class JarIT {
  @TempDir private Path folder;

  @Test
  void drawsChartsWithoutADisplayAndWritesPointsInAnyLocale() throws Exception {
    Invocation run =
        Invocation.of(
                Invocation.jar(
                    "-Duser.language=de",
                    "run",
                    "scenarios/seir-treatment-endemic.yaml",
                    "--out",
                    folder))
            .succeeded();
    assertThat(run.out()).contains("R0 = 3.5294");
    assertThat(ImageIO.read(folder.resolve("phase.png").toFile()).getWidth()).isEqualTo(1800);
    assertThat(Results.csv(folder.resolve("ode.csv")).get(1)).containsEntry("time", "0.2");
  }

  @Test
  void theConsoleWithoutADisplaySaysSoInOneLine() throws Exception {
    ProcessBuilder unreachable = Invocation.jar("-Xmx256m", "console");
    unreachable.environment().put("DISPLAY", ":4321");
    for (ProcessBuilder process : List.of(Invocation.jar("-Xmx256m", "console"), unreachable)) {
      Invocation console = Invocation.of(process);
      assertThat(console.status()).isEqualTo(1);
      assertThat(console.err()).hasLineCount(1).contains("display", "epitwin run");
    }
  }

  @Test
  @Timeout(120)
  void aKilledRunEndsWithTheBytesOfAnUnbrokenOne() throws Exception {
    Function<String, ProcessBuilder> run =
        out ->
            Invocation.jar(
                "-Xmx256m",
                "run",
                "seir-treatment",
                "--runs",
                1200,
                "--threads",
                1,
                "--no-plots",
                "--out",
                folder.resolve(out));
    Process first = run.apply("killed").start();
    while (first.isAlive() && !hasSaved(folder.resolve("killed").toFile())) {
      Thread.sleep(20);
    }
    first.destroyForcibly().waitFor();
    assertThat(Invocation.of(run.apply("killed")).succeeded().err()).contains("Resuming");
    Invocation.of(run.apply("unbroken")).succeeded();
    assertThat(Results.contents(folder.resolve("killed")))
        .isEqualTo(Results.contents(folder.resolve("unbroken")));
  }

  private static boolean hasSaved(File out) {
    return Stream.ofNullable(out.listFiles())
        .flatMap(Arrays::stream)
        .anyMatch(journal -> new File(journal, "state").exists());
  }

  @Test
  void memoryDoesNotGrowWithEventsOnADenseNetwork() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            Scenarios.text(
                Scenarios.model(
                    "S, E, I, R",
                    "E, I",
                    "i: S -> E @ 3*S*(E + 2*I)/N",
                    "o: E -> I @ E",
                    "r: I -> R @ I"),
                "initial: {S: 3990, I: 10}",
                "time: {end: 20}",
                "contacts: {network: complete}"));
    Invocation.of(
            Invocation.jar(
                "-Xmx48m", "run", file, "--runs", 4, "--threads", 1, "--no-plots", "--out", folder))
        .succeeded();
    assertThat(Results.csv(folder.resolve("runs.csv"))).hasSize(4);
  }

  @Test
  void memoryDoesNotGrowWithRuns() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            Scenarios.text(
                Scenarios.SMALL_SEIR, "initial: {S: 999, I: 1}", "time: {end: 100, step: 5}"));
    Invocation.of(
            Invocation.jar(
                "-Xmx64m",
                "run",
                file,
                "--runs",
                100_000,
                "--threads",
                2,
                "--no-plots",
                "--out",
                folder))
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(100_001);
  }
}
