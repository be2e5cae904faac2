package epitwin.study.run;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.DiscreteSettings;
import epitwin.model.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Iterates the discrete map, and where that fails looks for settings that work. */
final class MapSolution {
  /** A remedy is tried before it is offered, and only up to this many steps. */
  private static final int MOST_TRIAL_STEPS = 20_000;

  private MapSolution() {}

  /**
   * The map from each start.
   *
   * @throws ComputationException with a remedy that is known to work
   */
  static List<Trajectory> of(Scenario scenario, DiscreteSettings map) {
    try {
      return iterate(scenario, map);
    } catch (ComputationException e) {
      String working =
          remedy(scenario, map)
              .map(
                  other ->
                      "It works with \"discrete: {method: "
                          + Words.label(other.method())
                          + ", step: "
                          + Numbers.exact(other.step())
                          + "}\". ")
              .orElse("");
      throw new ComputationException(
          e.getMessage() + " " + working + "Write \"discrete: none\" to do without the map.", e);
    }
  }

  private static List<Trajectory> iterate(Scenario scenario, DiscreteSettings map) {
    return scenario.starts().stream()
        .map(start -> ScenarioSolver.map(scenario, map, start))
        .toList();
  }

  private static Optional<DiscreteSettings> remedy(Scenario scenario, DiscreteSettings failed) {
    Stream<DiscreteSettings> shorter =
        DoubleStream.iterate(
                Numbers.roundUp(failed.step() / 5),
                step -> scenario.time().end() / step <= MOST_TRIAL_STEPS,
                step -> Numbers.roundUp(step / 5))
            .mapToObj(step -> new DiscreteSettings(failed.method(), step));
    return Stream.concat(
            shorter,
            Stream.of(new DiscreteSettings(DiscreteSettings.Method.BACKWARD_EULER, failed.step())))
        .filter(other -> other.step() != failed.step() || other.method() != failed.method())
        .filter(other -> works(scenario, other))
        .findFirst();
  }

  private static boolean works(Scenario scenario, DiscreteSettings map) {
    try {
      iterate(scenario, map);
      return true;
    } catch (ComputationException e) {
      return false;
    }
  }
}
