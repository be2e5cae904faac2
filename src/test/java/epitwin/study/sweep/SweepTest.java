package epitwin.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.storage.Archive;
import epitwin.base.work.Backend;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.base.work.Work;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Outcome;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs, rows and resumption. */
class SweepTest {
  @TempDir private Path folder;

  private static final class Stopped extends RuntimeException {}

  /** A backend that counts its units, and stops after so many. */
  private record Limited(int parallelism, int most, AtomicInteger done) implements Backend {
    @Override
    public void run(Work work, Consumer<Archive> results) {
      new LocalBackend(parallelism)
          .run(
              work,
              results.andThen(
                  result -> {
                    if (done.incrementAndGet() == most) {
                      throw new Stopped();
                    }
                  }));
    }
  }

  private ProgressJournal journal(String task) {
    return ProgressJournal.in(folder, task, Duration.ZERO, Draws.VERSION);
  }

  @Test
  void rowsMatchTheClosedFormsAndAFailedPointLeavesTheRest() throws IOException {
    assertThat(
            Invocation.of(
                    "sweep", "sir", "--vary", "beta=-0.1,0.3,0.4", "--runs", 20, "--out", folder)
                .status())
        .isEqualTo(1);
    List<Map<String, String>> rows = Results.csv(folder.resolve("sweep.csv"));
    assertThat(rows.get(0).get("error")).contains("\"infection\"");
    assertThat(Double.parseDouble(rows.get(2).get("r0"))).isCloseTo(4, within(1e-12));
    assertThat(Double.parseDouble(rows.get(2).get("peak_infected_ode")))
        .isCloseTo(1000 - 250 * (1 + Math.log(990 / 250.0)), within(1e-5));
  }

  @Test
  void aPointOfManyBlocksIsTheWholeEnsemble() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.DECAY,
            "initial: {I: 3}",
            "time: {end: 1, step: 1}",
            "ensemble: {runs: 70000}");
    Limited backend = new Limited(2, -1, new AtomicInteger());
    Sweep sweep =
        Sweep.run(
            scenario,
            SweepDesign.grid(Map.of("gamma", List.of(2.0))),
            backend,
            ProgressJournal.NONE,
            done -> {});
    Statistics whole = Scenarios.runs(scenario);
    assertThat(backend.done()).hasValue(2);
    assertThat(List.of(sweep.column("I_mean", 0)[0], sweep.column("I_sd", 0)[0]))
        .containsExactly(whole.mean(1, 0), whole.sd(1, 0));
    SweepDesign design = SweepDesign.grid(Map.of("gamma", List.of(2.0, 3.0)));
    assertThatThrownBy(
            () ->
                Sweep.run(
                    scenario,
                    design,
                    new Limited(1, 1, new AtomicInteger()),
                    journal("a"),
                    done -> {}))
        .isInstanceOf(Stopped.class);
    assertThat(journal("a").saved()).isBetween(1L, 69_999L);
    assertThat(Sweep.run(scenario, design, new LocalBackend(2), journal("a"), done -> {}).rows())
        .startsWith(sweep.rows().get(0));
  }

  @Test
  void pointsShareTheirRandomStreams() {
    Sweep sweep =
        Sweep.run(
            Scenarios.of("model: sir", "initial: {S: 99, I: 9}", "time: {end: 50}"),
            SweepDesign.grid(Map.of("beta", List.of(0.3, 0.3 + 1e-12))),
            new LocalBackend(2),
            ProgressJournal.NONE,
            done -> {});
    assertThat(sweep.column("total_cases_mean", 0)[0])
        .isEqualTo(sweep.column("total_cases_mean", 0)[1]);
  }

  @Test
  void aHypercubeFillsEveryStratumAndCorrelationsHaveTheirSigns() {
    SweepDesign design =
        SweepDesign.latinHypercube(
            new TreeMap<>(
                Map.<String, DoubleUnaryOperator>of(
                    "beta", u -> 0.2 + u, "epsilon", u -> 1 + u, "gamma", u -> 0.1 + u)),
            100,
            1);
    Sweep sweep =
        Sweep.run(
            Scenarios.of(
                "model: seir", "initial: {S: 9, I: 1}", "time: {end: 1}", "ensemble: {runs: 0}"),
            design,
            new LocalBackend(2),
            ProgressJournal.NONE,
            done -> {});
    assertThat(
            Arrays.stream(sweep.input(1)).mapToInt(value -> (int) (100 * (value - 1))).distinct())
        .hasSize(100);
    assertThat(sweep.partialRankCorrelations("r0", 0).orElseThrow())
        .containsExactly(new double[] {1, 0, -1}, within(Tolerances.Z / Math.sqrt(100)));
  }

  @Test
  void aStoppedSweepGoesOnWithoutRepeatingAPoint() {
    Scenario scenario = ScenarioReader.builtIn("sir", Overrides.NONE);
    SweepDesign design = SweepDesign.grid(Map.of("beta", List.of(0.1, 0.2, 0.3, 0.4)));
    assertThatThrownBy(
            () ->
                Sweep.run(
                    scenario,
                    design,
                    new Limited(2, 3, new AtomicInteger()),
                    journal("a"),
                    done -> {}))
        .isInstanceOf(Stopped.class);
    assertThat(List.of(journal("a").saved(), journal("b").saved())).containsExactly(600L, 0L);
    Limited rest = new Limited(1, -1, new AtomicInteger());
    assertThat(Sweep.run(scenario, design, rest, journal("a"), done -> {}))
        .isEqualTo(
            Sweep.run(scenario, design, new LocalBackend(2), ProgressJournal.NONE, done -> {}));
    assertThat(rest.done()).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedEnsembleEndsAsAnUnbrokenOneEvenFromADamagedJournal(boolean damaged)
      throws IOException {
    Scenario scenario =
        Scenarios.of(
            "model: sir", "initial: [{S: 99, I: 1}, {S: 50, I: 9}]", "time: {end: 50, step: 25}");
    assertThatThrownBy(
            () ->
                Ensemble.run(
                    PreparedScenario.of(scenario),
                    new Limited(1, 7, new AtomicInteger()),
                    journal("a"),
                    outcome -> {}))
        .isInstanceOf(Stopped.class);
    if (damaged) {
      try (Stream<Path> journals = Files.list(folder)) {
        Files.writeString(journals.findFirst().orElseThrow().resolve("records-3"), "");
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    Statistics resumed =
        Ensemble.run(
                PreparedScenario.of(scenario), new LocalBackend(3), journal("a"), outcomes::add)
            .get(0);
    assertThat(outcomes).isEqualTo(Scenarios.outcomes(scenario));
    Statistics unbroken = Scenarios.runs(scenario);
    assertThat(List.of(resumed.sd(1, 1), resumed.quantile(2, 0, 0.3), resumed.survivingMean(1, 1)))
        .containsExactly(
            unbroken.sd(1, 1), unbroken.quantile(2, 0, 0.3), unbroken.survivingMean(1, 1));
  }
}
