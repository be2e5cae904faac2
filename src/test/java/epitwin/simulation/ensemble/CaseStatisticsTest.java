package epitwin.simulation.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.study.run.NodeDegrees;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseStatisticsTest {
  private static final String STAR = "hub a\nhub b\nhub c\nhub d\n";

  private static CaseStatistics cases(String... lines) {
    return Ensemble.run(
            PreparedScenario.of(Scenarios.of(lines)),
            Ensemble.Detail.CASES,
            new LocalBackend(2),
            ProgressJournal.NONE,
            outcome -> {})
        .get(0)
        .cases()
        .orElseThrow();
  }

  /** With mean m, a geometric has the variance m(1 + m) and the dispersion 1. */
  private static void assertGeometric(Offspring offspring, double mean) {
    double variance = mean * (1 + mean);
    long n = offspring.cases();
    assertThat(offspring.isComplete()).isTrue();
    assertThat(offspring.mean()).isCloseTo(mean, Tolerances.ofMean(Math.sqrt(variance), n));
    assertThat(Math.sqrt(offspring.variance()))
        .isCloseTo(Math.sqrt(variance), Tolerances.ofSd(Math.sqrt(variance), 9 + 1 / variance, n));
    assertThat((double) offspring.frequencies()[0] / n)
        .isCloseTo(1 / (1 + mean), Tolerances.ofShare(1 / (1 + mean), n));
    // The moments' estimate of k has this spread, and the likelihood's has less.
    assertThat(offspring.dispersion().orElseThrow())
        .isCloseTo(1, Tolerances.ofMean(2 * (1 + mean) / mean, n));
  }

  @Test
  void casesThatTheEndCutsOffBiasNothingAndReinfectionsAreNewCases() {
    // Each case infects at the rate 1 for a time of mean 1, and many are under way at the end.
    CaseStatistics cases =
        cases(
            Scenarios.model("S, I", "I", "infection: S -> I @ I", "recovery: I -> S @ I"),
            "initial: {S: 990, I: 10}",
            "time: {end: 15, step: 15}",
            "ensemble: {runs: 400, seed: 1}");
    assertThat(cases.countedUntil().orElseThrow()).isBetween(8.0, 12.0);
    assertThat(cases.offspring(CaseStatistics.Group.FIRST).cases()).isEqualTo(4000);
    for (CaseStatistics.Group group : CaseStatistics.Group.values()) {
      assertGeometric(cases.offspring(group), 1);
    }
    // The intervals are exponential. Those of one infector are alike, which triples the variance.
    GenerationIntervals intervals = cases.intervals();
    assertThat(intervals.mean()).isCloseTo(1, Tolerances.ofMean(Math.sqrt(3), intervals.count()));
    double early = 1 - Math.exp(-intervals.binWidth());
    assertThat((double) intervals.counts()[0] / intervals.count())
        .isCloseTo(early, Tolerances.ofShare(early, intervals.count() / 3));
  }

  @Test
  void aFixedPeriodGivesPoissonOffspringAndUniformIntervals() {
    CaseStatistics cases =
        cases(
            Scenarios.model(
                "S, I, R", "I", "infection: S -> I @ 0.25*I", "recovery: I -> R after fixed(2)"),
            "initial: {S: 900, I: 100}",
            "time: {end: 100, step: 100}",
            "ensemble: {runs: 100, seed: 2}");
    Offspring all = cases.offspring(CaseStatistics.Group.ALL);
    GenerationIntervals intervals = cases.intervals();
    assertThat((double) all.frequencies()[0] / all.cases())
        .isCloseTo(Math.exp(-0.5), Tolerances.ofShare(Math.exp(-0.5), all.cases()));
    assertThat(intervals.mean())
        .isCloseTo(1, Tolerances.ofMean(1 / Math.sqrt(3), intervals.count()));
    assertThat(intervals.sd())
        .isCloseTo(1 / Math.sqrt(3), Tolerances.ofSd(1 / Math.sqrt(3), 1.8, intervals.count()));
  }

  @Test
  void aVectorsInfectionsCountForTheCaseThatInfectedIt() {
    CaseStatistics cases =
        cases(
            Scenarios.model(
                "S, I, U, V",
                "I, V",
                "bite: S -> I @ 0.4*V",
                "recovery: I -> S @ I",
                "feed: U -> V @ 2*I",
                "loss: V -> U @ V"),
            "  infections: [bite]",
            "initial: {S: 980, I: 20, U: 2000}",
            "time: {end: 60, step: 60}",
            "ensemble: {runs: 200, seed: 3}");
    Offspring first = cases.offspring(CaseStatistics.Group.FIRST);
    assertThat(first.mean())
        .isCloseTo(0.8, Tolerances.ofMean(Math.sqrt(2 * 0.4 * 1.4 + 6 * 0.4 * 0.4), first.cases()));
  }

  @Test
  void casesThatNeverEndGiveNoFigures() {
    CaseStatistics cases =
        cases(
            Scenarios.model("S, I", "I", "infection: S -> I @ S*I/N"),
            "initial: {S: 50, I: 5}",
            "time: {end: 9, step: 9}",
            "ensemble: {runs: 3}");
    assertThat(cases.countedUntil()).isEmpty();
    assertThat(cases.offspring(CaseStatistics.Group.ALL).isComplete()).isFalse();
    assertThat(cases.intervals().count()).isZero();
  }

  private static Path star(Path folder) throws IOException {
    Files.writeString(folder.resolve("star.txt"), "from to\n" + STAR);
    return Files.writeString(
        folder.resolve("star.yaml"),
        Scenarios.text(
            "model: sir",
            "parameters: {beta: 1.6, gamma: 1}",
            "initial: {S: 4, I: 1}",
            "contacts: {network: file, edges: star.txt}",
            "time: {end: 40, step: 10}",
            "ensemble: {runs: 4000, seed: 4}"));
  }

  @Test
  @Tag("slow")
  void aStarsNodesHaveTheirChancesOnAnyNumberOfThreads(@TempDir Path folder) throws IOException {
    for (int threads : new int[] {1, 3}) {
      Invocation.of(
              "run",
              star(folder),
              "--no-plots",
              "--threads",
              threads,
              "--out",
              folder.resolve("on" + threads))
          .succeeded();
    }
    for (String file :
        List.of("nodes.csv", "secondary_cases.csv", "generation_intervals.csv", "summary.json")) {
      assertThat(folder.resolve("on1").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("on3").resolve(file));
    }
    // An edge transmits at the rate 1, and so with the chance 1/2.
    List<Map<String, String>> nodes = Results.csv(folder.resolve("on1/nodes.csv"));
    assertThat(nodes)
        .extracting(row -> row.get("node") + row.get("degree"))
        .containsExactly("hub4", "a1", "b1", "c1", "d1");
    for (Map<String, String> row : nodes) {
      double chance = row.get("node").equals("hub") ? (1 + 4 * 0.5) / 5 : (1 + 0.5 + 3 * 0.25) / 5;
      assertThat(Double.parseDouble(row.get("chance")))
          .isCloseTo(chance, Tolerances.ofShare(chance, 4000));
      assertThat(Double.parseDouble(row.get("se")))
          .isCloseTo(Math.sqrt(chance * (1 - chance) / 4000), within(1e-4));
      assertThat(Double.parseDouble(row.get("initial_share")))
          .isCloseTo(0.2, Tolerances.ofShare(0.2, 4000));
    }
  }

  @Test
  void resumingChangesNothingAndNeverJoinsRunsThatWereNotFollowed(@TempDir Path folder)
      throws IOException {
    PreparedScenario star =
        PreparedScenario.of(
            ScenarioReader.parse(
                Files.readString(star(folder)).replace("4000", "8"),
                folder.resolve("star.yaml"),
                Overrides.NONE));
    Map<String, Statistics> results = new HashMap<>();
    for (Ensemble.Detail before : Ensemble.Detail.values()) {
      assertThatThrownBy(
              () ->
                  Ensemble.run(
                      star,
                      before,
                      new LocalBackend(1),
                      ProgressJournal.in(folder, before.name(), Duration.ZERO, Draws.VERSION),
                      outcome -> {
                        if (outcome.address().run() == 3) {
                          throw new IllegalStateException("stopped");
                        }
                      }))
          .hasMessage("stopped");
    }
    for (String task : List.of("COUNTS", "CASES", "fresh")) {
      results.put(
          task,
          Ensemble.run(
                  star,
                  Ensemble.Detail.CASES,
                  new LocalBackend(2),
                  ProgressJournal.in(folder, task, Duration.ZERO, Draws.VERSION),
                  outcome -> {})
              .get(0));
    }
    assertThat(results.get("CASES").cases().orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(results.get("fresh").cases().orElseThrow());
    assertThat(results.get("COUNTS").cases()).isEmpty();
    assertThat(results.get("COUNTS").mean(4, 2)).isEqualTo(results.get("fresh").mean(4, 2));
  }

  @Test
  void theFlagIsRefusedWhereThereAreNoIndividuals(@TempDir Path folder) {
    assertThat(
            Invocation.of("run", "sir", "--individuals", "--engine", "counts", "--out", folder)
                .err())
        .contains("--engine agents");
    assertThat(Invocation.of("run", "sir", "--individuals", "--runs", 0, "--out", folder).status())
        .isEqualTo(2);
  }

  @Test
  void aNodesDegreeIsTheWeightThatComesInAveragedOverTime(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("path.txt"), "0 a b 2\n1 b c 1\n3 a b 4\n");
    Scenario path =
        ScenarioReader.parse(
            Scenarios.text(
                "model: sir",
                "initial: {S: 2, I: 1}",
                "time: {end: 4, step: 1}",
                "contacts: {network: file, edges: path.txt, columns: [time, from, to, weight],"
                    + " directed: true, timed: {lasts: 1, per: 1}}"),
            folder.resolve("path.yaml"),
            Overrides.NONE);
    assertThat(NodeDegrees.of(path, 0, 3)).containsExactly(0, 1.5, 0.25);
  }
}
