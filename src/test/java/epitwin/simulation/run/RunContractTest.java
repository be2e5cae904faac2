package epitwin.simulation.run;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.errors.Location;
import epitwin.base.storage.Archive;
import epitwin.base.storage.ArchiveFile;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.ensemble.Simulator;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@link Run} promises, for every engine on every path that it can take. */
@ParameterizedClass
@CsvSource(
    delimiter = '|',
    textBlock =
        """
            counts   | @ I                    |
            counts   | @ I*(1 + sin(t)/2)     |
            tau-leap | @ I                    | scale: 1000
        tau-leap | @ I*(1 + sin(t)/2)     | scale: 1000
            agents   | @ I                    |
            agents   | @ I*(1 + sin(t)/2)     |
            agents   | after gamma(1, 3)      |
            agents   | @ I                    | contacts: {network: erdos-renyi, degree: 8}
        agents   | @ I*neighbours(S)/4    | contacts: {network: erdos-renyi, degree: 8}
        counts   | @ I*sum(S/sum(S + I))  | STRATA
        tau-leap | @ I*sum(S/N)/3         | STRATA
        agents   | @ I*sum(S/N)/3         | STRATA
        agents   | after gamma(1, 3)      | STRATA
        """)
class RunContractTest {
  private static final RunAddress ADDRESS = new RunAddress(7, 1, 3);

  private static final String STRATA = "strata: {age: 3}\nmoves: {ageing: {along: age, rate: 1}}";

  private final Simulator simulator;

  RunContractTest(String engine, String recovery, String setting) {
    simulator =
        PreparedScenario.of(
                Scenarios.of(
                    Scenarios.model(
                        "S, I, R",
                        "I",
                        "i: S -> I @ beta*S*sum(I)/sum(N)",
                        "r: I -> R " + recovery,
                        "b: -> S @ 2",
                        "d: R -> @ 0.1*R"),
                    "parameters: {beta: 2}",
                    "initial: [{S: 10}, {S: 180, I: 20}]",
                    "time: {end: 4}",
                    "events: [{at: 0.5, set: {beta: 3}}, {at: 2, move: 2.5, from: R, to: S}, {when:"
                        + " sum(I) > 15, once: true, chance: 0.1, from: S, to: R}, {when: t > 3,"
                        + " move: 1, to: R}]",
                    "ensemble: {engine: " + engine + "}",
                    Objects.toString(setting, "").replace("STRATA", STRATA)))
            .simulator();
  }

  private Run runAt(double time, RunAddress address) {
    Run run = simulator.newRun();
    run.start(address);
    run.advanceTo(time);
    return run;
  }

  /** All that the contract shows of a run at the end, and for agents every individual. */
  private static List<Object> ending(Run run) {
    run.advanceTo(4);
    RunHistory history = run.history();
    List<Object> shown =
        new ArrayList<>(
            List.of(
                run.time(),
                run.parameters().parameters(),
                history.infected(),
                history.peak(),
                history.peakTime(),
                history.extinctionTime()));
    IntStream.range(0, run.parameters().size()).forEach(i -> shown.add(run.count(i)));
    IntStream.range(0, run.parameters().flows().size()).forEach(j -> shown.add(history.total(j)));
    if (run instanceof Epidemic agents) {
      IntStream.range(0, agents.population().places())
          .forEach(place -> shown.add(agents.population().personAt(place)));
    }
    return shown;
  }

  @Test
  void aRunStartedAgainRemembersNothing() {
    Run used = runAt(3, RunAddress.first(1));
    used.start(ADDRESS);
    used.advanceTo(1);
    assertThat(ending(used))
        .isEqualTo(ending(runAt(1, ADDRESS)))
        .isNotEqualTo(ending(runAt(1, new RunAddress(7, 1, 4))));
  }

  @Test
  void aCopyHasTheSameFutureAndLeavesTheOriginalAlone() {
    Run original = runAt(1, ADDRESS);
    Run fresh = simulator.newRun();
    Run used = runAt(3, new RunAddress(1, 1, 0));
    fresh.copyFrom(original);
    used.copyFrom(original);
    assertThat(List.of(ending(fresh), ending(used), ending(original)))
        .containsOnly(ending(runAt(1, ADDRESS)));
  }

  @Test
  void aSavedRunGoesOnAsIfUnbroken() throws IOException {
    Archive saved = Archive.empty();
    runAt(1, ADDRESS).save(saved);
    ArchiveFile file = new ArchiveFile("run", 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    file.write(saved, bytes);
    Run restored = simulator.newRun();
    restored.restore(
        file.read(new ByteArrayInputStream(bytes.toByteArray()), Location.of("bytes")));
    assertThat(ending(restored)).isEqualTo(ending(runAt(1, ADDRESS)));
  }

  @Test
  void aFreshStreamChangesTheFutureAndNotThePresent() {
    List<List<Object>> endings =
        Stream.of(1, 1, 2)
            .map(
                stream -> {
                  Run run = runAt(1, ADDRESS);
                  long cases = run.count(1);
                  run.reseed(RunAddress.first(stream));
                  assertThat(run.count(1)).isEqualTo(cases);
                  return ending(run);
                })
            .toList();
    assertThat(endings.get(0))
        .isEqualTo(endings.get(1))
        .isNotEqualTo(endings.get(2))
        .isNotEqualTo(ending(runAt(1, ADDRESS)));
  }

  /** Births come at a constant rate, so their number is Poisson whatever happened before. */
  @Test
  void reseededCopiesAreIndependentFromTheirFirstEventOn() {
    int copies = 1500;
    double mean = 0.7;
    Run original = runAt(1, ADDRESS);
    Run copy = simulator.newRun();
    int birth = 2 * simulator.scenario().model().strata().count();
    int withoutBirths = 0;
    for (int k = 0; k < copies; k++) {
      copy.copyFrom(original);
      copy.reseed(new RunAddress(9, 0, k));
      copy.advanceTo(1 + mean / 2 / simulator.scenario().scale());
      withoutBirths += copy.history().total(birth) == original.history().total(birth) ? 1 : 0;
    }
    assertThat((double) withoutBirths / copies)
        .isCloseTo(Math.exp(-mean), Tolerances.ofShare(Math.exp(-mean), copies));
  }

  @Test
  void otherParametersHoldFromThatMomentOn() {
    Run run = runAt(1, ADDRESS);
    long cases = run.history().total(0);
    run.setParameters(run.parameters().withParameter("beta", 0));
    run.advanceTo(4);
    assertThat(run.history().total(0)).isEqualTo(cases).isPositive();
  }

  @Test
  void copyingAndReseedingCountsAllocatesNothing() {
    Run original = runAt(1, ADDRESS);
    Assumptions.assumeFalse(original instanceof Epidemic, "Agents copy their individuals");
    Run copy = simulator.newRun();
    com.sun.management.ThreadMXBean thread =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[3];
    // The first round loads classes.
    for (int round = 0; round < allocated.length; round++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < 1000; k++) {
        copy.copyFrom(original);
        copy.reseed(ADDRESS);
      }
      allocated[round] = thread.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(Math.min(allocated[1], allocated[2])).isZero();
  }
}
