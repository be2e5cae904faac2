package epitwin.agents;

import epitwin.analysis.DiseaseFreeState;
import epitwin.meanfield.Piecewise;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.numerics.Vectors;
import epitwin.scenario.Scenario;
import epitwin.scenario.Timeline;
import java.util.Arrays;
import java.util.stream.Stream;

/** How many nodes a network needs where people arrive. */
final class Room {
  private static final int POINTS = 200;

  private Room() {}

  /** The most that the ODE reaches with or without the disease, and eight times its noise more. */
  static long forArrivals(Scenario scenario) {
    Model model = scenario.model();
    double[] times =
        TimeGrid.merged(
            Arrays.stream(TimeGrid.dividing(scenario.time().end(), POINTS).times()),
            Timeline.of(scenario).times().stream().mapToDouble(Double::doubleValue));
    double most =
        scenario.scale()
            * scenario.starts().stream()
                .flatMap(start -> Stream.of(start, new State(DiseaseFreeState.cured(model, start))))
                .mapToDouble(
                    start ->
                        Vectors.largest(
                            Piecewise.ode(scenario, start, times)
                                .map(row -> Arrays.stream(row, 0, model.size()).sum())))
                .max()
                .orElseThrow();
    return Math.round(1.1 * most + 8 * Math.sqrt(most));
  }
}
