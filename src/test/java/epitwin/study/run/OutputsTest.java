package epitwin.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.model.Scenario;
import epitwin.study.compare.Cause;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.OutputGapTest;
import epitwin.testing.Invocation;
import epitwin.testing.Results;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs, and parameters in starts and in events' times. */
class OutputsTest {
  private static final String SIR =
      "model: sir\n"
          + "parameters: {beta: 0.5, gamma: 0.2}\n"
          + "initial: {S: 997, I: 3}\n"
          + "time: {end: 40, step: 1}\n";

  @TempDir private Path folder;

  private Path run(String scenario, Object... command) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), scenario);
    Path out = Files.createTempDirectory(folder, "out");
    Invocation.of(Stream.concat(Stream.of(command), Stream.of(file, "--out", out)).toArray())
        .succeeded();
    return out;
  }

  @Test
  void dailyIncidenceHasItsOwnQuantiles() throws IOException {
    Path out = run(SIR + "outputs: {cases: new(infection)}", "run", "--runs", 2000, "--no-plots");
    Map<String, String> day = Results.csv(out.resolve("outputs.csv")).get(25);
    assertThat(day.keySet())
        .containsExactly(
            "start", "time", "output", "ode", "mean", "sd", "q025", "q25", "q50", "q75", "q975");
    // The density there is about 0.01, so the standard error of this quantile is 0.35.
    assertThat(Double.parseDouble(day.get("q975"))).isCloseTo(63, within(2.0));
  }

  @Test
  void theOdesIncidenceKeepsItsRelativeAccuracyInTheTail() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.DECAY,
            "initial: {I: 1}",
            "time: {end: 100, step: 10}",
            "outputs: {cured: new(recovery), all: total(recovery)}");
    OutputSeries series = ScenarioSolver.outputs(scenario, scenario.starts().get(0));
    assertThat(series.value(0, 0)).isZero();
    assertThat(series.value(10, 0) / (Math.exp(-180) - Math.exp(-200))).isCloseTo(1, within(1e-8));
    assertThat(series.value(10, 1)).isCloseTo(1, within(1e-10));
  }

  @Test
  void realOutputsGiveTheSameBytesOnAnyThreads() throws IOException {
    String text =
        SIR + "outputs: {swing: sin(S)/(I + 0.3), share: total(recovery)/total(infection)}";
    Path one = run(text, "run", "--runs", 3000, "--threads", 1, "--no-plots");
    assertThat(Results.contents(run(text, "run", "--runs", 3000, "--threads", 3, "--no-plots")))
        .isEqualTo(Results.contents(one));
    List<Map<String, String>> rows = Results.csv(one.resolve("outputs.csv"));
    assertThat(rows.get(1))
        .containsEntry("output", "share")
        .containsEntry("mean", "")
        .containsEntry("ode", "");
    DescriptiveStatistics last =
        new DescriptiveStatistics(
            Results.csv(one.resolve("runs.csv")).stream()
                .mapToDouble(row -> Double.parseDouble(row.get("swing")))
                .toArray());
    assertThat(Double.parseDouble(rows.get(80).get("mean")))
        .isCloseTo(last.getMean(), within(1e-14));
    assertThat(Double.parseDouble(rows.get(80).get("sd")))
        .isCloseTo(last.getStandardDeviation(), within(1e-14));
    double bound =
        Results.json(one.resolve("manifest.json")).get("quantile_error_bound").asDouble();
    double lowQuartile = 0.25 * last.getSortedValues()[749] + 0.75 * last.getSortedValues()[750];
    assertThat(Double.parseDouble(rows.get(80).get("q25")))
        .isNegative()
        .isCloseTo(lowQuartile, Tolerances.relative(bound, lowQuartile));
  }

  @Test
  void aCurvedOutputDiffersWhereTheCountsAgree() {
    Comparison comparison =
        Study.ofEquations(
                Scenarios.of(
                    Scenarios.DECAY,
                    "initial: {I: 10}",
                    "time: {end: 1, step: 0.2}",
                    "ensemble: {runs: 3000}",
                    "outputs: {cured: new(recovery), square: I^2}"))
            .withRuns(2)
            .starts()
            .get(0)
            .comparison()
            .orElseThrow();
    assertThat(comparison.outputs())
        .extracting(OutputGapTest::differs)
        .containsExactly(false, true);
    assertThat(comparison.causes()).containsExactly(Cause.FINITE_SIZE);
    assertThat(comparison.explanation()).contains("The output square differs", "not linear");
  }

  @Test
  void coverageAndTheDayOfALockdownCanBeSwept() throws IOException {
    Path out =
        run(
            """
            model: sir
            parameters: {beta: 0.5, gamma: 0.2, cover: 0, day: 2020-03-10}
            initial: {S: 990*(1 - cover), R: 990*cover, I: 10}
            time: {start: 2020-03-01, end: 2020-04-10}
            events: [{at: day, set: {beta: 0}}]
            outputs: {cases: new(infection)}
            """,
            "sweep",
            "--vary",
            "cover=0:0.8:3",
            "--vary",
            "day=2020-03-01,2020-03-21",
            "--runs",
            5);
    List<Map<String, String>> rows = Results.csv(out.resolve("sweep.csv"));
    assertThat(
            Stream.of(0, 2, 4)
                .mapToDouble(row -> Double.parseDouble(rows.get(row).get("r0")))
                .toArray())
        .containsExactly(new double[] {2.5, 1.51, 0.52}, within(1e-9));
    assertThat(rows.get(0))
        .containsEntry("total_cases_mean", "0")
        .containsEntry("peak_cases_ode", "0");
    assertThat(Double.parseDouble(rows.get(1).get("peak_cases_mean"))).isGreaterThan(20);
  }

  @Test
  void theElasticityOfCoverageFollowsTheStart() {
    assertThat(
            Scenarios.analysis(
                    Scenarios.of(
                        "model: sir",
                        "parameters: {cover: 0.2}",
                        "initial: {S: 100*(1 - cover), R: 100*cover}",
                        "time: {end: 1}"))
                .elasticities()
                .get("cover"))
        .isCloseTo(-0.25, within(1e-8));
  }

  @Test
  void chosenInfectionsGiveTheTextbooksMalariaAndCountOnlyPeople() throws IOException {
    Scenario malaria =
        Scenarios.of(
            Files.readString(Path.of("src/test/resources/cases/malaria.yaml"))
                .replace("  flows:", "  infections: [bite_h]\n  flows:"));
    assertThat(Scenarios.analysis(malaria).r0().number().orElseThrow())
        .isCloseTo(4.5, within(1e-12));
    double[] end = Scenarios.ode(malaria).last();
    assertThat(malaria.model().totalInfections(end))
        .isEqualTo(end[malaria.model().variables().indexOf("bite_h")]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          events: [{when: I == 5, set: {beta: 0}}]                   | Write an inequality
          events: [{when: I, set: {beta: 0}}]                        | A condition is needed
          events: [{when: I > 5, at: 3, set: {beta: 0}}]             | either "when" or set times
          events: [{when: new(infection) > 5, set: {beta: 0}}]       | only under "outputs"
          events: [{at: I, set: {beta: 0}}]                          | cannot depend on "I"
          events: [{at: 9*beta, set: {beta: 0}}]                     | when: t >= beta
          events: [{at: 1, chance: 10, from: S}]                     | from 0 to 1
          events: [{at: 2020-03-01, set: {beta: 0}}]                 | start: 2020-03-01
          outputs: {cases: new(infections)}                          | Did you mean "infection"
          outputs: {I: 2*S}                                          | already names
          define: {beta: total(infection)}                           | only under "outputs", "observe" and "events"
          charts: {show: [E]}                                        | not a compartment, a flow or an output
          """)
  void faultsNameTheirLineAndRemedy(String line, String message) {
    assertThatThrownBy(() -> Scenarios.of(SIR.replace("beta: 0.5, ", "") + line))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("test.yaml:5:", message);
  }
}
