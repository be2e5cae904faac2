package epitwin;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.scenario.BuiltIns;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.input.yaml.Scalar;
import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.present.console.Windows;
import epitwin.simulation.agents.Rules;
import epitwin.study.fit.FitJob;
import epitwin.study.fit.FitRequest;
import epitwin.study.fit.Fitting;
import epitwin.study.fit.Method;
import epitwin.study.live.LiveSession;
import epitwin.study.run.Findings;
import epitwin.study.run.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A checked scenario that can be analysed and run. Immutable, and safe to share between threads.
 * Every method throws {@link EpitwinException} for bad input or a failed computation.
 *
 * <pre>{@code
 * Results results = Epitwin.builtIn("sir").withParameter("beta", 0.4).withRuns(500).run();
 * List<Double> infected = results.mean(1, "I");
 * }</pre>
 */
public final class Epitwin {
  private final Scenario scenario;
  private final List<Consumer<Simulation>> rules;

  private Epitwin(Supplier<Scenario> reading) {
    this(reading, List.of());
  }

  private Epitwin(Supplier<Scenario> reading, List<Consumer<Simulation>> rules) {
    scenario = guarded(reading);
    this.rules = rules;
    if (!rules.isEmpty() && scenario.ensemble().engine() != EnsembleSettings.Engine.AGENTS) {
      throw new EpitwinException(
          new InputException(
              Location.of("engine"),
              "Rules act on individuals, and the engine "
                  + Words.label(scenario.ensemble().engine())
                  + " has none. Call withEngine(\"agents\") before withRule."));
    }
  }

  /** From a scenario file or a manifest. */
  public static Epitwin load(Path file) {
    return new Epitwin(() -> ScenarioReader.read(file, Overrides.NONE));
  }

  /** From the text of a scenario file. Paths in it are relative to the working directory. */
  public static Epitwin parse(String text) {
    return new Epitwin(() -> ScenarioReader.parse(text));
  }

  /** The example of a built-in model. */
  public static Epitwin builtIn(String model) {
    return new Epitwin(
        () -> ScenarioReader.builtIn(BuiltIns.require(argument("model", model)), Overrides.NONE));
  }

  public Epitwin withParameter(String name, double value) {
    return with(new Overrides(Map.of(name, argument(name, value)), Map.of()));
  }

  /** With so many runs from each start; 0 solves the equations only. */
  public Epitwin withRuns(int runs) {
    return withSetting("runs", runs);
  }

  public Epitwin withSeed(long seed) {
    return withSetting("seed", seed);
  }

  /** With so many individuals per unit of the compartments. */
  public Epitwin withScale(double scale) {
    return withSetting("scale", scale);
  }

  /** With the engine "agents", "counts" or "tau-leap". */
  public Epitwin withEngine(String engine) {
    return withSetting("engine", engine);
  }

  /**
   * With one more rule for the agents. It is called at the start of every run, to put MASON
   * steppables on that run's schedule. Runs are made on several threads at once, so whatever a rule
   * remembers must be made inside this call. The equations do not know the rules.
   */
  public Epitwin withRule(Consumer<Simulation> rule) {
    return new Epitwin(
        () -> scenario,
        Stream.concat(rules.stream(), Stream.of(requireNonNull(rule, "rule"))).toList());
  }

  /** R0 and the equilibria. */
  public Dynamics analyze() {
    return guarded(() -> new Dynamics(Findings.of(scenario)));
  }

  /** Solves the equations and makes the runs, on all cores. Writes no file. */
  public Results run() {
    return guarded(
        () ->
            new Results(
                Study.ofEquations(scenario)
                    .withRuns(Runtime.getRuntime().availableProcessors(), agentsRules())));
  }

  /** Fits the ODE and the agents to the scenario's data, on all cores. Writes no file. */
  public FitResults fit() {
    return fit(Set.of(Method.values()));
  }

  /** Fits only the "ode", or only the "agents". */
  public FitResults fit(String method) {
    return fit(Set.of(guarded(() -> FitRequest.method(method, Location.of("method")))));
  }

  private FitResults fit(Set<Method> methods) {
    return guarded(
        () -> {
          FitRequest.requirePriors(scenario, Location.of("scenario"));
          if (!rules.isEmpty()) {
            throw new InputException(
                Location.of("rules"),
                "A fit cannot follow rules, since it copies runs and cannot copy what a rule"
                    + " remembers. Fit before withRule, or write the rule as an event.");
          }
          return new FitResults(
              Fitting.fit(
                  scenario,
                  methods,
                  OptionalInt.empty(),
                  FitJob.local(Runtime.getRuntime().availableProcessors())));
        });
  }

  static Epitwin of(Scenario scenario) {
    return new Epitwin(() -> scenario);
  }

  /** Plays the first run in MASON's console, as agents and with the rules, until it is closed. */
  public void openConsole() {
    guardedAction(
        () -> {
          Windows.requireDisplay();
          Windows.show(new LiveSession(scenario.withAgents(), agentsRules()));
        });
  }

  Optional<Rules> agentsRules() {
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(
            run -> {
              Simulation simulation = new Simulation(run);
              rules.forEach(rule -> rule.accept(simulation));
              return simulation;
            });
  }

  private Epitwin withSetting(String key, Object value) {
    return with(new Overrides(Map.of(), Map.of(key, argument(key, value))));
  }

  /** Reading the scenario afresh gives an argument every check that a file gets. */
  private Epitwin with(Overrides overrides) {
    return new Epitwin(
        () -> ScenarioReader.parse(ScenarioWriter.text(scenario), Path.of("scenario"), overrides),
        rules);
  }

  private static Scalar argument(String name, Object value) {
    return new Scalar(String.valueOf(value), Location.of(name));
  }

  static void guardedAction(Runnable action) {
    guarded(
        () -> {
          action.run();
          return true;
        });
  }

  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | ComputationException e) {
      throw new EpitwinException(e);
    }
  }
}
