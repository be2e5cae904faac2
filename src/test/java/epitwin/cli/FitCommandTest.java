package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import com.fasterxml.jackson.databind.ObjectMapper;
import epitwin.Epitwin;
import epitwin.EpitwinException;
import epitwin.FitResults;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.study.fit.FitJob;
import epitwin.study.fit.Fitting;
import epitwin.study.fit.Method;
import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A constant stream of arrivals, whose posterior is a gamma distribution. */
class FitCommandTest {
  private static final String ARRIVALS =
      """
      model:
        compartments: [X]
        parameters: {rate: 4}
        flows: {arrival: -> X @ rate}
      initial: {X: 1}
      time: {start: 2020-03-01, end: 6}
      data: {times: [1, 2, 3, 4], values: {"=<b>": [3, NA, 7, 5]}}
      observe:
        "=<b>": poisson(new(arrival))
      fit:
        rate: gamma(mean=4, shape=2)
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("arrivals.yaml"), text);
  }

  private Invocation fit(Path file, String out, Object... options) {
    return Invocation.of(
        Stream.concat(Stream.of("fit", file, "--out", folder.resolve(out)), Arrays.stream(options))
            .toArray());
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void filesServeOtherCommands() throws IOException {
    assertThat(fit(file(ARRIVALS), "out", "--only", "ode").succeeded().prose())
        .contains("is not known", "the ODE's best values");
    assertThat(read("out/posterior.csv")).startsWith("method,chain,draw,rate\node,1,1,");
    assertThat(read("out/forecast.csv").lines())
        .hasSize(7)
        .startsWith("method,time,date,observed,data,mean,q025,q25,q50,q75,q975")
        .anyMatch(row -> row.startsWith("ode,2,2020-03-03,'=<b>,,"))
        .anyMatch(row -> row.startsWith("ode,3,2020-03-04,'=<b>,7,"));
    assertThat(read("out/report.html")).contains("=&lt;b&gt;").doesNotContain("=<b>", "left out");
    Path fitted = folder.resolve("out/fitted.yaml");
    assertThat(ScenarioReader.read(fitted, Overrides.NONE).model().parameter("rate"))
        .isCloseTo(5, within(1e-3));
    Invocation.of("run", fitted, "--runs", 2, "--no-plots", "--out", folder.resolve("run"))
        .succeeded();

    fit(fitted, "out", "--likelihood", "--only", "ode", "--set", "rate=5").succeeded();
    double exact = 15 * Math.log(5) - 15 - Math.log(6.0 * 5040 * 120);
    assertThat(
            new ObjectMapper().readTree(read("out/fit.json")).at("/ode/log_likelihood").asDouble())
        .isCloseTo(exact, within(1e-6));
    assertThat(fitted).exists();
    assertThat(read("out/fit-fit.json")).contains("\"rhat\"");
  }

  @Test
  @Tag("slow")
  void stoppedFitResumesToTheBytesOfItsManifest() throws IOException {
    Path file = file(ARRIVALS);
    Scenario scenario = ScenarioReader.read(file, Overrides.NONE);
    Set<Method> methods = Set.of(Method.ODE);
    ProgressJournal journal =
        ProgressJournal.in(
            folder.resolve("resumed"),
            FitJob.task(scenario, methods, OptionalInt.empty()),
            Duration.ZERO,
            Draws.VERSION);
    FitJob stopping =
        new FitJob(
            new LocalBackend(1),
            journal,
            new FitJob.Listener() {
              @Override
              public void begin(String stage, long units) {}

              @Override
              public void step() {
                if (journal.saved() == 13) {
                  throw new IllegalStateException("stopped");
                }
              }
            });
    assertThatThrownBy(() -> Fitting.fit(scenario, methods, OptionalInt.empty(), stopping))
        .hasMessage("stopped");
    assertThat(
            fit(file, "resumed", "--only", "ode", "--no-plots", "--threads", 3).succeeded().err())
        .contains("Resuming after 13 saved steps");
    fit(
            folder.resolve("resumed/manifest.json"),
            "whole",
            "--only",
            "ode",
            "--no-plots",
            "--threads",
            1)
        .succeeded();
    for (String name : List.of("fit.json", "posterior.csv", "forecast.csv", "fitted.yaml")) {
      assertThat(read("resumed/" + name)).isEqualTo(read("whole/" + name));
    }
  }

  @Test
  void apiGivesTheConjugatePosterior() {
    Epitwin arrivals = Epitwin.parse(ARRIVALS);
    FitResults fit = arrivals.fit("ode");
    FitResults.Estimated rate = fit.estimate("ode", "rate");
    // Shape 2 + 15, and rate 0.5 + 3.
    assertThat(rate.mean()).isCloseTo(17 / 3.5, within(4 * Math.sqrt(17 / rate.ess()) / 3.5));
    assertThat(fit.draws("ode", "rate").stream().mapToDouble(draw -> draw).average().orElseThrow())
        .isCloseTo(rate.mean(), within(1e-9));
    assertThat(fit.forecast("ode", "=<b>"))
        .extracting(FitResults.Predicted::time)
        .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    assertThat(fit.fitted().withRuns(0).run().ode(1, "X"))
        .last(DOUBLE)
        .isCloseTo(1 + 6 * rate.best(), within(1e-6));
    assertThatThrownBy(() -> fit.converged("agents"))
        .isInstanceOf(EpitwinException.class)
        .hasMessageContaining("no such fitted method");
    assertThatThrownBy(() -> arrivals.withRule(run -> {}).fit())
        .hasMessageContaining("cannot follow rules");
  }

  @Test
  void whatCannotBeFittedIsRefused() throws IOException {
    Path file = file(ARRIVALS);
    assertRefused(fit(Path.of("sir"), "out"), "no data to fit");
    assertRefused(fit(file, "out", "--only", "map"), "Write ode or agents");
    assertRefused(
        fit(file, "out", "--only", "ode", "--particles", 100),
        "Only the agents' fit has particles");
    assertRefused(fit(file, "out", "--particles", 0), "--particles");
    assertRefused(fit(file, "out", "--runs", 10), "--runs");
    assertRefused(
        fit(file(ARRIVALS.substring(0, ARRIVALS.indexOf("fit:"))), "out"),
        "no parameter to estimate");
  }

  private static void assertRefused(Invocation invocation, String words) {
    assertThat(invocation.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(invocation.err()).contains(words);
  }
}
