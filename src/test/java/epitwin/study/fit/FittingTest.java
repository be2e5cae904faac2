package epitwin.study.fit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.model.Draws;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.counts.Poisson;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole fits, against conjugate posteriors, published studies and their own coverage. */
class FittingTest {
  private static final String[] SCHOOL = {
    "parameters: {dispersion: 0.1}",
    "observe: {in_bed: 'negbin(I, 1/dispersion)'}",
    "fit: {beta: 'normal(2, 1)', gamma: 'normal(0.4, 0.5)', dispersion: exponential(0.2)}"
  };

  @TempDir Path folder;

  /**
   * A 2.5% point has 2.67 times the error of the mean of a normal posterior. The rounding is that
   * of the reference.
   */
  private static void assertInterval(Estimate found, double low, double high, double rounding) {
    Offset<Double> chance =
        within(Tolerances.Z * 2.67 * (high - low) / 3.92 / Math.sqrt(found.ess()) + rounding);
    assertThat(found.hasConverged()).isTrue();
    assertThat(found.q025()).isCloseTo(low, chance);
    assertThat(found.q975()).isCloseTo(high, chance);
  }

  private Scenario arrivals() {
    return Studies.of(
        folder,
        "day,n\n1,4\n2,7\n3,3\n4,6\n",
        Scenarios.model("X", "", "a: -> X @ rate"),
        "parameters: {rate: 1}",
        "initial: {X: 0}",
        "time: {end: 6}",
        "observe: {n: poisson(new(a))}",
        "fit: {rate: 'gamma(2, 2)'}");
  }

  @Test
  void aPoissonRateHasItsConjugatePosteriorAndForecast() {
    Posterior fit = Studies.fit(arrivals(), Method.ODE);
    GammaDistribution exact = new GammaDistribution(null, 22, 1 / 5.0);
    assertThat(fit.parameters().get("rate").best()).isCloseTo(5, within(1e-3));
    assertInterval(
        fit.parameters().get("rate"),
        exact.inverseCumulativeProbability(0.025),
        exact.inverseCumulativeProbability(0.975),
        0);
    assertThat(fit.forecast().times()).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    assertThat(fit.forecast().observed().get("n").get(5).mean())
        .isCloseTo(4.4, Tolerances.ofMean(Math.sqrt(0.88 + 4.4 / 5), 200));
  }

  @Test
  void threadsAndResumingChangeNothing() {
    Set<Method> both = Set.of(Method.values());
    Fit whole = Fitting.fit(arrivals(), both, OptionalInt.of(20), FitJob.local(3));
    int[] left = {40};
    FitJob.Listener stopping =
        new FitJob.Listener() {
          @Override
          public void begin(String stage, long units) {}

          @Override
          public void step() {
            if (left[0]-- == 0) {
              throw new CancellationException();
            }
          }
        };
    Supplier<FitJob> job =
        () ->
            new FitJob(
                new LocalBackend(1),
                ProgressJournal.in(folder, "fit", Duration.ZERO, Draws.VERSION),
                stopping);
    assertThatThrownBy(() -> Fitting.fit(arrivals(), both, OptionalInt.of(20), job.get()))
        .isInstanceOf(CancellationException.class);
    assertThat(Fitting.fit(arrivals(), both, OptionalInt.of(20), job.get()).posteriors())
        .isEqualTo(whole.posteriors());
  }

  @Test
  void theBoardingSchoolHasItsPublishedFit() {
    Posterior fit = Studies.fit(Studies.school(folder, SCHOOL), Method.ODE);
    assertThat(fit.likelihood().value()).isCloseTo(-60.83501, within(1e-5));
    assertThat(fit.parameters().values().stream().mapToDouble(Estimate::best).toArray())
        .containsExactly(new double[] {1.72664, 0.541045, 0.083514}, within(2e-5));
    assertInterval(fit.parameters().get("beta"), 1.634, 1.846, 0.002);
    assertInterval(fit.parameters().get("gamma"), 0.456, 0.638, 0.002);
    assertInterval(fit.r0().orElseThrow(), 2.74, 3.83, 0.01);
  }

  @Test
  void chainsFollowARidgeOnWhichOnlyAProductIsKnown() {
    Posterior fit =
        Studies.fit(
            Studies.of(
                folder,
                "day,n\n1,5000\n",
                Scenarios.model("X", "", "a: -> X @ a*b"),
                "parameters: {a: 1, b: 1}",
                "initial: {X: 0}",
                "time: {end: 1}",
                "observe: {n: poisson(new(a))}",
                "fit: {a: 'lognormal(100, 100)', b: 'lognormal(100, 100)'}"),
            Method.ODE);
    // Given their sum, each of two normal logarithms has half the variance.
    double spread = 1.96 * Math.sqrt(Math.log(2) / 2);
    Estimate a = fit.parameters().get("a");
    assertInterval(
        new Estimate(0, 0, Math.log(a.q025()), Math.log(a.q975()), a.rhat(), a.ess()),
        Math.log(5000) / 2 - spread,
        Math.log(5000) / 2 + spread,
        0.001);
  }

  @Test
  @Tag("slow")
  void eyamHasItsPublishedIntervalsAndNoFitOfTheEquations() {
    Fit fit =
        Fitting.fit(
            Studies.eyam(folder, "fit: {alpha: 'lognormal(3, 30)', beta: 'lognormal(0.1, 1)'}"),
            Set.of(Method.values()),
            OptionalInt.empty(),
            FitJob.local(2));
    assertThat(fit.omissions().get(Method.ODE)).contains("impossible for the ODE");
    assertInterval(fit.posteriors().get(0).parameters().get("alpha"), 2.72, 3.81, 0.01);
    assertInterval(fit.posteriors().get(0).parameters().get("beta"), 0.0165, 0.0233, 0.0001);
  }

  /** Each data set comes from the model that is fitted, at a value drawn from the prior. */
  @ParameterizedTest
  @EnumSource(Method.class)
  @Tag("slow")
  void ninetyPercentIntervalsCoverNinetyPercent(Method method) {
    int sets = method == Method.ODE ? 100 : 50;
    String[] lines = {
      Scenarios.model("S, I, R", "I", "i: S -> I @ beta*S*I/N", "r: I -> R @ I/2"),
      "parameters: {beta: 1}",
      "initial: {S: 36, I: 4}",
      "time: {end: 6, step: 2}",
      "observe: {n: poisson(new(i)/2 + 0.5)}",
      "fit: {beta: 'uniform(0.4, 2.4)'}"
    };
    Scenario blank = Studies.of(folder, "day,n\n2,0\n4,0\n6,0\n", lines);
    RandomStream random = new RandomStream(RunAddress.Purpose.DESIGN);
    int covered = 0;
    double widths = 0;
    for (int set = 0; set < sets; set++) {
      double beta = 0.4 + 2 * random.nextDouble();
      Scenario truth =
          blank
              .withParameter("beta", beta)
              .withEnsemble(new EnsembleSettings(1, set, EnsembleSettings.Engine.COUNTS));
      double[] totals =
          method == Method.ODE
              ? ScenarioSolver.ode(truth, truth.starts().get(0), truth.time().times()).column(3)
              : Scenarios.runs(truth).overTime(row -> Scenarios.runs(truth).mean(row, 3));
      String table =
          IntStream.range(1, 4)
              .mapToObj(
                  row ->
                      2 * row
                          + ","
                          + (long) Poisson.sample((totals[row] - totals[row - 1]) / 2 + 0.5, random)
                          + "\n")
              .collect(joining("", "day,n\n", ""));
      double[] draws =
          Studies.fit(Studies.of(folder, table, lines), method).draws().stream()
              .flatMap(List::stream)
              .mapToDouble(draw -> draw.get(0))
              .toArray();
      covered +=
          StatUtils.percentile(draws, 5) < beta && beta < StatUtils.percentile(draws, 95) ? 1 : 0;
      widths += StatUtils.percentile(draws, 95) - StatUtils.percentile(draws, 5);
    }
    assertThat((double) covered / sets).isCloseTo(0.9, Tolerances.ofShare(0.9, sets));
    // The prior's own interval covers as well, and is 1.8 wide.
    assertThat(widths / sets).isLessThan(1.7);
  }

  @Test
  void theEffectiveSizeOfAnAutoregressionIsKnownAndShiftedChainsDoNotConverge() {
    RandomStream random = new RandomStream(RunAddress.Purpose.DESIGN);
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] chains =
        Stream.generate(
                () ->
                    DoubleStream.iterate(0, value -> value / 2 + normal.sample())
                        .limit(10_000)
                        .toArray())
            .limit(4)
            .toArray(double[][]::new);
    // The time is (1 + 1/2)/(1 - 1/2), and a sum over some ten lags has the relative error
    // sqrt(4*10/draws).
    assertThat(ChainDiagnostics.effectiveSize(chains))
        .isCloseTo(
            40_000 / 3.0,
            Tolerances.relative(Tolerances.Z * Math.sqrt(40 / 40_000.0), 40_000 / 3.0));
    assertThat(ChainDiagnostics.rhat(chains)).isLessThan(1.002);
    Arrays.setAll(chains[0], k -> chains[0][k] + 1);
    assertThat(ChainDiagnostics.rhat(chains)).isGreaterThan(1.05);
  }
}
