package epitwin.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The particle filter against the master equation, and the likelihoods of published studies. */
class FilterTest {
  private static final int PEOPLE = 12;

  @TempDir Path folder;

  /**
   * The forward algorithm for 12 who each recover at the rate 0.4, and whose recoveries are
   * reported with the chance 0.6.
   */
  private static double exactLikelihood(int[] reported) {
    double[] chances = new double[PEOPLE + 1];
    chances[PEOPLE] = 1;
    for (int count : reported) {
      double[] next = new double[PEOPLE + 1];
      for (int ill = 0; ill <= PEOPLE; ill++) {
        for (int gone = 0; gone <= ill; gone++) {
          next[ill - gone] +=
              chances[ill]
                  * new BinomialDistribution(null, ill, -Math.expm1(-0.4)).probability(gone)
                  * (count < 0 ? 1 : new BinomialDistribution(null, gone, 0.6).probability(count));
        }
      }
      chances = next;
    }
    return Arrays.stream(chances).sum();
  }

  @ParameterizedTest
  @CsvSource({"@ 0.4*I, 4000", "after exponential(2.5), 300"})
  void evenTenParticlesHaveNoBias(String recovery, int passes) {
    FitProblem problem =
        new FitProblem(
            Studies.of(
                folder,
                "day,n\n1,3\n2,\n3,1\n4,0\n",
                Scenarios.model("I, R", "I", "r: I -> R " + recovery),
                "initial: {I: 1.2}",
                "scale: 10",
                "time: {end: 4}",
                "observe: {n: 'binomial(new(r), 0.6)'}"));
    double[] estimates =
        IntStream.range(0, passes)
            .mapToDouble(
                pass ->
                    Math.exp(
                        problem
                            .likelihood(problem.scenario(), 10, problem.random("test", pass))
                            .value()))
            .toArray();
    assertThat(StatUtils.mean(estimates))
        .isCloseTo(
            exactLikelihood(new int[] {3, -1, 1, 0}),
            Tolerances.ofMean(Math.sqrt(StatUtils.variance(estimates)), passes));
  }

  private Scenario school() {
    return Studies.school(
        folder, "parameters: {beta: 1.9, gamma: 0.5}", "observe: {in_bed: 'negbin(I, 10)'}");
  }

  @Test
  void theBoardingSchoolHasItsPublishedLikelihoods() {
    assertThat(Studies.likelihood(school(), Method.ODE, 1).value())
        .isCloseTo(-67.180576, within(1e-6));
    LogLikelihood agents = Studies.likelihood(school(), Method.AGENTS, 10_000);
    assertThat(agents.value())
        .isCloseTo(-61.96, within(Tolerances.Z * agents.standardError() + 0.005));
  }

  @Test
  void eyamHasTheLikelihoodOfItsMasterEquation() {
    LogLikelihood agents = Studies.likelihood(Studies.eyam(folder), Method.AGENTS, 50_000);
    assertThat(agents.standardError()).isLessThan(0.5);
    assertThat(agents.value()).isCloseTo(-40.9586, within(Tolerances.Z * agents.standardError()));
  }

  @Test
  void oneFilterKnowsItsOwnError() {
    FitProblem problem = new FitProblem(school());
    List<LogLikelihood> passes =
        IntStream.range(0, 100)
            .mapToObj(
                pass -> problem.likelihood(problem.scenario(), 400, problem.random("test", pass)))
            .toList();
    double claimed =
        Math.sqrt(
            passes.stream()
                .mapToDouble(pass -> Math.pow(pass.standardError(), 2))
                .average()
                .orElseThrow());
    assertThat(
            Math.sqrt(
                StatUtils.variance(passes.stream().mapToDouble(LogLikelihood::value).toArray())))
        .isCloseTo(claimed, Tolerances.ofSd(claimed, 3, passes.size()));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anImpossibleObservationIsNamed(Method method) {
    Scenario scenario =
        Studies.of(
            folder,
            "day,n\n1,2\n2,40\n",
            Scenarios.DECAY,
            "initial: {I: 30}",
            "time: {start: 2020-03-01, end: 2}",
            "observe: {n: 'binomial(R, 0.1)'}");
    assertThatThrownBy(() -> Studies.likelihood(scenario, method, 100))
        .hasMessageContainingAll("\"n\" is 40", "2020-03-03", "has n ", "p 0.1");
  }
}
