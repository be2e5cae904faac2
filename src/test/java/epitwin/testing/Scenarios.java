package epitwin.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.errors.Warnings;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Outcome;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.run.RunAddress;
import epitwin.study.run.Study;
import epitwin.study.setup.PreparedScenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Scenarios for tests, written as users write them. */
public final class Scenarios {
  public static final String DECAY =
      """
      model:
        compartments: [I, R]
        infected: [I]
        parameters: {gamma: 2}
        flows:
          recovery: I -> R @ gamma*I
      """;

  public static final String SMALL_SEIR =
      """
      model:
        compartments: [S, E, I, R]
        infected: [E, I]
        parameters: {beta: 0.0005, epsilon: 1}
        flows:
          infection: S -> E @ beta*S*I
          onset: E -> I @ epsilon*E
          recovery: I -> R @ 0.25*I
      """;

  private Scenarios() {}

  /** The scenario whose file has these lines. */
  public static Scenario of(String... lines) {
    return ScenarioReader.parse(text(lines), Path.of("test.yaml"), Overrides.NONE);
  }

  public static String text(String... lines) {
    return Arrays.stream(lines).map(String::stripTrailing).collect(joining("\n", "", "\n"));
  }

  /** An inline model; each flow is a line such as "death: I -> @ I". */
  public static String model(String compartments, String infected, String... flows) {
    return "model:\n  compartments: ["
        + compartments
        + "]\n  infected: ["
        + infected
        + "]\n  flows:\n    "
        + String.join("\n    ", flows);
  }

  public static Scenario file(String stem) {
    return ScenarioReader.read(Path.of("scenarios", stem + ".yaml"), Overrides.NONE);
  }

  /** One of the scenarios on which an earlier release went wrong. */
  public static Scenario pitfall(String stem) {
    return ScenarioReader.read(Path.of("src/test/resources/cases", stem + ".yaml"), Overrides.NONE);
  }

  public static VectorField field(Scenario scenario) {
    return VectorField.of(scenario);
  }

  public static Analysis analysis(Scenario scenario) {
    Warnings failures = new Warnings();
    Analysis analysis = Analysis.of(scenario, failures);
    assertThat(failures.list()).isEmpty();
    return analysis;
  }

  /** The first start's ODE at the output times. */
  public static Trajectory ode(Scenario scenario) {
    return Study.ofEquations(scenario).starts().get(0).ode();
  }

  /** The first start's statistics. */
  public static Statistics runs(Scenario scenario) {
    return Ensemble.run(PreparedScenario.of(scenario), 2, outcome -> {}).get(0);
  }

  public static List<Outcome> outcomes(Scenario scenario) {
    List<Outcome> outcomes = new ArrayList<>();
    Ensemble.run(PreparedScenario.of(scenario), 2, outcomes::add);
    return outcomes;
  }

  /** Lets an observer look at each output time of the runs to come. */
  public static void watch(Epidemic epidemic, Epidemic.Observer observer) {
    double[] times = epidemic.scenario().time().times();
    epidemic.watch(tick -> tick < times.length ? times[tick] : Double.POSITIVE_INFINITY, observer);
  }

  /** Plays one run to the scenario's end. */
  public static void play(Epidemic epidemic, RunAddress address) {
    epidemic.start(address);
    epidemic.advanceTo(epidemic.scenario().time().end());
  }
}
