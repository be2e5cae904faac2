package epitwin.benchmark;

import static java.util.stream.Collectors.joining;

import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Milliseconds a run on one warm thread, for each workload and engine and for two baselines. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
public class EngineBenchmark {
  private static final int ENSEMBLE_RUNS = 64;

  private int runs;

  /** A workload and an engine. */
  @State(Scope.Thread)
  public static class Workload {
    @Param({
      "closed agents",
      "closed counts",
      "open agents",
      "open counts",
      "network agents",
      "closed-10x agents",
      "flows-200 counts",
      "ages-18 agents",
      "ages-18 counts",
      "ages-85 agents",
      "ages-85 counts",
      "billion tau-leap"
    })
    public String name;

    private Run run;
    private double[] times;

    @Setup
    public void compile() {
      String[] words = name.split(" ");
      Scenario scenario = Scenarios.of(text(words[0]), "ensemble: {engine: " + words[1] + "}");
      run = PreparedScenario.of(scenario).simulator().newRun();
      times = scenario.time().times();
    }

    private static String text(String workload) {
      String closed = "model: seir\ninitial: {S: 999000, I: 1000}\ntime: {end: 300, step: 1}";
      return switch (workload) {
        case "closed" -> closed;
        case "closed-10x" -> closed + "\nscale: 10";
        case "billion" -> closed + "\nscale: 1000";
        case "open" ->
            "model: seir-treatment\n"
                + "initial: {S: 15, E: 2, I: 2, R: 1}\n"
                + "scale: 1000\n"
                + "time: {end: 100, step: 1}";
        case "network" ->
            "model: seir\n"
                + "parameters: {beta: 0.6}\n"
                + "initial: {S: 99900, I: 100}\n"
                + "time: {end: 300, step: 1}\n"
                + "contacts: {network: erdos-renyi, degree: 10, seed: 1}";
        case "ages-18" -> ages(18);
        case "ages-85" -> ages(85);
        default -> patches();
      };
    }

    /** A million people in age groups, who meet those near their own age most. */
    private static String ages(int groups) {
      double[][] contacts =
          IntStream.range(0, groups)
              .mapToObj(
                  i ->
                      IntStream.range(0, groups)
                          .mapToDouble(
                              j -> (0.5 + 2 * Math.exp(-8.0 * Math.abs(i - j) / groups)) / groups)
                          .toArray())
              .toArray(double[][]::new);
      return Scenarios.text(
          "model: seir",
          "strata: {age: " + groups + "}",
          "parameters: {C: {by: [age, age], values: " + Arrays.deepToString(contacts) + "}}",
          "define: {incidence: 'beta*S*mix(C, I/N)'}",
          "initial: {S: 999000/" + groups + ", I: 1000/" + groups + "}",
          "time: {end: 300, step: 1}");
    }

    /** A hundred SIS patches in a ring: 200 flows, and as many events as "open" has. */
    private static String patches() {
      List<Integer> all = IntStream.range(0, 100).boxed().toList();
      return Scenarios.text(
          Scenarios.model(
              all.stream().map(i -> "S" + i + ", I" + i).collect(joining(", ")),
              "",
              all.stream()
                  .flatMap(
                      i ->
                          Stream.of(
                                  "i#: S# -> I# @ S#*(I# + I" + (i + 1) % 100 + ")/2620",
                                  "r#: I# -> S# @ I#")
                              .map(flow -> flow.replace("#", i.toString())))
                  .toArray(String[]::new)),
          all.stream()
              .map(i -> "S" + i + ": 1310, I" + i + ": 1310")
              .collect(joining(", ", "initial: {", "}")),
          "time: {end: 10}");
    }
  }

  @Benchmark
  public long epitwin(Workload workload) {
    workload.run.start(new RunAddress(1, 0, runs++));
    for (double time : workload.times) {
      workload.run.advanceTo(time);
    }
    return workload.run.count(0);
  }

  /** A number of threads. */
  @State(Scope.Thread)
  public static class Threads {
    @Param({"1", "2"})
    public int count;
  }

  /** A whole ensemble of the closed workload, with its statistics. */
  @Benchmark
  @OperationsPerInvocation(ENSEMBLE_RUNS)
  public Statistics ensemble(Threads threads) {
    Scenario scenario =
        Scenarios.of(Workload.text("closed"), "ensemble: {runs: " + ENSEMBLE_RUNS + "}");
    return Ensemble.run(PreparedScenario.of(scenario), threads.count, outcome -> {}).get(0);
  }

  /** The closed workload's counts, by a loop written for that model alone. */
  @Benchmark
  public long handWrittenLoop() {
    XoShiRo256PlusPlus random = new RunAddress(1, 0, runs++).stream(RunAddress.Purpose.EVENTS);
    ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
    long susceptible = 999_000;
    long exposed = 0;
    long infectious = 1000;
    for (double time = 0; time < 300 && exposed + infectious > 0; ) {
      double infection = 0.5e-6 * susceptible * infectious;
      double onset = infection + 0.2 * exposed;
      double total = onset + 0.2 * infectious;
      time += exponential.sample() / total;
      double u = random.nextDouble() * total;
      long first = Double.doubleToRawLongBits(u - infection) >>> 63;
      long firstTwo = Double.doubleToRawLongBits(u - onset) >>> 63;
      susceptible -= first;
      exposed += 2 * first - firstTwo;
      infectious += 2 * firstTwo - first - 1;
    }
    return susceptible;
  }

  /** The closed workload at a tenth of its size, with every agent stepped every day. */
  @Benchmark
  @Measurement(iterations = 1, time = 1)
  public int dailyMasonAtATenth() {
    return new DailySteps(runs++).play(100_000, 300);
  }
}
