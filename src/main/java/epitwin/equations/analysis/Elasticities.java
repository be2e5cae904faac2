package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * How R0 answers to each parameter: the relative change in R0 for a relative change in it. An array
 * counts as one parameter, whose entries change together.
 */
final class Elasticities {
  private static final int MOST_FLOWS = 20_000;
  private static final double STEP = 1e-3;
  private static final double RESOLUTION = 1e9;
  private static final double PERIODIC_RESOLUTION = 1e5;
  private static final int MOST_INFECTED_IF_PERIODIC = 12;

  private Elasticities() {}

  /**
   * By central differences of fourth order in the logarithms, because the start and the
   * disease-free state move with the parameters too. Empty unless R0 is positive.
   */
  static Map<String, Double> of(Scenario scenario, VectorField field, ReproductionNumber r0) {
    Map<String, Double> elasticities = new LinkedHashMap<>();
    if (r0.number().orElse(0) > 0) {
      if (scenario.model().flows().size() > MOST_FLOWS) {
        throw new ComputationException(
            "They take four more values of R0 for each parameter, which is too slow with over "
                + Numbers.grouped(MOST_FLOWS)
                + " flows.");
      }
      Model model = scenario.model();
      boolean periodic = r0 instanceof ReproductionNumber.Periodic;
      if (periodic && model.infected().size() > MOST_INFECTED_IF_PERIODIC) {
        throw new ComputationException(
            "They take four more values of R0 for each parameter, which is too slow with a period"
                + " and over "
                + MOST_INFECTED_IF_PERIODIC
                + " infected compartments.");
      }
      double resolution = periodic ? PERIODIC_RESOLUTION : RESOLUTION;
      Stream.concat(model.scalarParameters().stream(), model.arrays().keySet().stream())
          .forEach(
              name -> {
                DoubleUnaryOperator logR0 =
                    shift -> {
                      Scenario varied =
                          scenario.withModel(
                              model.withParameters(model.scaled(name, StrictMath.exp(shift))));
                      State start = varied.starts().get(0);
                      return Arrays.stream(start.toArray()).allMatch(amount -> amount >= 0)
                          ? StrictMath.log(
                              valueLike(r0, varied, field.withModel(varied.model().frozenAt(0))))
                          : Double.NaN;
                    };
                double near = logR0.applyAsDouble(STEP) - logR0.applyAsDouble(-STEP);
                double far = logR0.applyAsDouble(2 * STEP) - logR0.applyAsDouble(-2 * STEP);
                double elasticity = (8 * near - far) / (12 * STEP);
                if (Double.isFinite(elasticity)) {
                  elasticities.put(name, Math.rint(elasticity * resolution) / resolution + 0.0);
                }
              });
    }
    return Collections.unmodifiableMap(elasticities);
  }

  /** R0 of a varied scenario; NaN if it cannot count the events that {@code r0} does. */
  private static double valueLike(ReproductionNumber r0, Scenario varied, VectorField field) {
    ReproductionNumber other =
        ReproductionNumber.of(
            r0.countedEvents() == 0 ? varied.withEvents(List.of()) : varied, field);
    return other.countedEvents() == r0.countedEvents()
        ? other.number().orElse(Double.NaN)
        : Double.NaN;
  }
}
