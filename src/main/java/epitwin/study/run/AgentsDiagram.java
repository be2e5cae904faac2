package epitwin.study.run;

import epitwin.base.errors.Warnings;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.analysis.Regime;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.VectorField;
import epitwin.input.checks.SettingsCheck;
import epitwin.model.Scenario;
import epitwin.study.setup.Outlook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What holds for agents with a network or own clocks along a parameter's range, where the branches
 * of a bifurcation diagram are only the plain ODE's.
 *
 * @param features as in "the clocks"
 * @param points at evenly spaced values, but for those that the network cannot have
 */
public record AgentsDiagram(String features, List<Point> points, List<Change> changes) {
  /** What holds at one value. */
  public record Point(double value, Outlook outlook) {}

  /** Where one regime gives way to another, as the parameter rises. */
  public record Change(double value, Regime below, Regime above) {}

  private static final int VALUES = 21;
  private static final int HALVINGS = 16;

  /** Empty where the plain ODE is the agents' limit. The scenario's tables must be frozen. */
  public static Optional<AgentsDiagram> of(
      Scenario scenario, ParameterRange range, Warnings warnings) {
    return Outlook.features(scenario)
        .map(
            features -> {
              List<Point> points =
                  Arrays.stream(range.values(VALUES))
                      .boxed()
                      .flatMap(value -> point(scenario, range.name(), value, warnings).stream())
                      .toList();
              List<Change> changes = new ArrayList<>();
              for (int k = 1; k < points.size(); k++) {
                locate(scenario, range.name(), points.get(k - 1), points.get(k), HALVINGS, changes);
              }
              return new AgentsDiagram(features, points, List.copyOf(changes));
            });
  }

  /** What the diagram's own branches are worth, as a sentence. */
  public String scope() {
    return "The branches, their stability and the bifurcation points are those of the plain ODE,"
        + " which ignores "
        + features
        + ". They need not hold for the agents.";
  }

  private static Optional<Point> point(
      Scenario scenario, String name, double value, Warnings warnings) {
    Scenario varied = scenario.withParameter(name, value);
    if (!SettingsCheck.faults(varied).isEmpty()) {
      return Optional.empty();
    }
    VectorField field = VectorField.of(varied);
    return Optional.of(
        new Point(
            value,
            Outlook.of(
                varied,
                ReproductionNumber.attempt(field, varied.starts().get(0), warnings),
                Equilibria.attempt(field, varied.starts(), warnings),
                warnings)));
  }

  /** Bisects wherever the regimes at two ends differ. */
  private static void locate(
      Scenario scenario, String name, Point low, Point high, int halvings, List<Change> changes) {
    Optional<Regime> below = low.outlook().regime();
    Optional<Regime> above = high.outlook().regime();
    if (below.isEmpty() || above.isEmpty() || below.equals(above)) {
      return;
    }
    double middle = (low.value() + high.value()) / 2;
    // Right at a threshold the search cannot tell the equilibria apart, so only the ends' regimes
    // count.
    Optional<Point> between =
        halvings == 0
            ? Optional.empty()
            : point(scenario, name, middle, new Warnings())
                .filter(point -> point.outlook().regime().isPresent())
                .filter(
                    point ->
                        halvings > HALVINGS / 2
                            || List.of(below, above).contains(point.outlook().regime()));
    if (between.isEmpty()) {
      changes.add(new Change(middle, below.get(), above.get()));
    } else {
      locate(scenario, name, low, between.get(), halvings - 1, changes);
      locate(scenario, name, between.get(), high, halvings - 1, changes);
    }
  }
}
