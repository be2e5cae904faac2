package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Simulator;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run has the same bits in a lane of any width as by itself. */
class LanesTest {
  private static List<Object> shown(Run run) {
    RunHistory history = run.history();
    List<Object> shown =
        new ArrayList<>(
            List.of(
                run.time(),
                history.infected(),
                history.peak(),
                history.peakTime(),
                history.extinctionTime()));
    IntStream.range(0, run.parameters().size()).forEach(i -> shown.add(run.count(i)));
    IntStream.range(0, run.parameters().flows().size()).forEach(j -> shown.add(history.total(j)));
    LoopState state = ((CountRun) run).process().state();
    shown.addAll(List.of(state.time, state.hazardLeft));
    return shown;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8 | 70 | 2*S*I/N                        | name: plain
          4 | 13 | 2*S*I/(N + sqrt(I))            | events: [{at: 1.5, chance: 0.3, from: S, to: R}, {at: 2, move: 2, to: I}]
          2 | 9  | 2*(1 + sin(3*t))*S*I/N + S/100 | name: seasons
          1 | 6  | S*min(1, 2*I/(I + R))/5        | events: [{when: I > 4, once: true, move: 3, from: S, to: R}]
          """)
  void aLaneChangesNoBit(int width, int runs, String infection, String setting) {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model(
                "S, I, R",
                "I",
                "i: S -> I @ " + infection,
                "r: I -> R @ I",
                "b: -> S @ 2",
                "d: R -> @ R/2"),
            "initial: {S: 60, I: 2}",
            "time: {end: 6}",
            "ensemble: {engine: counts}",
            setting);
    Simulator simulator = PreparedScenario.of(scenario).simulator();
    assertThat(VectorModule.load()).isPresent();
    CountGroup group = (CountGroup) simulator.newGroup();
    group.useLanes(
        LaneCompiler.compile(requireNonNull(simulator.compiled().loop()).lanes().layout(), width));
    List<Run> alone = Stream.generate(simulator::newRun).limit(runs).toList();
    for (int k = 0; k < runs; k++) {
      group.get(k).start(new RunAddress(3, 0, k));
      alone.get(k).start(new RunAddress(3, 0, k));
    }
    for (double time : new double[] {0, 1, 2, 6}) {
      group.advanceTo(time, runs);
      for (int k = 0; k < runs; k++) {
        alone.get(k).advanceTo(time);
        assertThat(shown(group.get(k))).isEqualTo(shown(alone.get(k)));
      }
    }
    ToLongFunction<Run> byItself = run -> ((CountRun) run).process().events();
    assertThat(IntStream.range(0, runs).mapToObj(group::get).mapToLong(byItself).sum())
        .isLessThan(alone.stream().mapToLong(byItself).sum());
  }

  @Test
  void theLayersAreTheSamplersOwn() {
    RandomStream random = new RandomStream(RunAddress.Purpose.EVENTS);
    RandomStream copy = new RandomStream(RunAddress.Purpose.EVENTS);
    ZigguratSampler.Exponential sampler = ZigguratSampler.Exponential.of(copy);
    int quick = 0;
    for (int draw = 0; draw < 10_000; draw++) {
      copy.copyFrom(random);
      double wait = ZigguratLayers.exponential(random.nextLong());
      assertThat(wait).isIn(0.0, sampler.sample());
      quick += wait > 0 ? 1 : 0;
    }
    assertThat(quick / 1e4).isCloseTo(252 / 256.0, Tolerances.ofShare(252 / 256.0, 10_000));
    assertThat(ZigguratLayers.exponential(LaneLayout.STOPPED)).isZero();
  }
}
