package epitwin.study.fit;

import static java.util.stream.Collectors.joining;

import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Scenarios with data, written to a folder as users write them. */
final class Studies {
  /** Boys in bed at an English boarding school in 1978 (British Medical Journal 1:578). */
  private static final int[] IN_BED = {3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4};

  private Studies() {}

  static Scenario of(Path folder, String table, String... lines) {
    try {
      Files.writeString(folder.resolve("cases.csv"), table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ScenarioReader.parse(
        Scenarios.text(lines) + "data: {file: cases.csv, time: day}\n",
        folder.resolve("study.yaml"),
        Overrides.NONE);
  }

  static Scenario school(Path folder, String... lines) {
    return of(
        folder,
        "day,in_bed\n"
            + IntStream.range(0, IN_BED.length)
                .mapToObj(k -> (k + 1) + "," + IN_BED[k] + "\n")
                .collect(joining()),
        "model: sir",
        "initial: {S: 762, I: 1}",
        "time: {end: 14}",
        Scenarios.text(lines));
  }

  /** The plague at Eyam in 1666, by month (Raggett 1982). */
  static Scenario eyam(Path folder, String... lines) {
    return of(
        folder,
        "day,S,I\n0,254,7\n0.5,235,14\n1,201,22\n1.5,153,29\n2,121,20\n2.5,110,8\n3,97,8\n4,83,0\n",
        Scenarios.model("S, I, R", "I", "i: S -> I @ beta*S*I", "r: I -> R @ alpha*I"),
        "parameters: {beta: 0.0212, alpha: 3.39}",
        "initial: {S: 254, I: 7}",
        "time: {end: 4}",
        "observe: {S: exact(S), I: exact(I)}",
        Scenarios.text(lines));
  }

  static LogLikelihood likelihood(Scenario scenario, Method method, int particles) {
    return Fitting.likelihood(scenario, Set.of(method), OptionalInt.of(particles), FitJob.local(1))
        .posteriors()
        .get(0)
        .likelihood();
  }

  static Posterior fit(Scenario scenario, Method method) {
    return Fitting.fit(scenario, Set.of(method), OptionalInt.empty(), FitJob.local(2))
        .posteriors()
        .get(0);
  }
}
