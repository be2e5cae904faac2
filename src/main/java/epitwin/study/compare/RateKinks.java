package epitwin.study.compare;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Kinetics;
import epitwin.simulation.ensemble.Statistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The corners and jumps in a model's rates. They bias the mean as curvature does, but have no
 * second derivative by which to predict it.
 */
final class RateKinks {
  private final Trajectory ode;
  private final int compartments;

  /** For each kink, which side of it a state lies on. */
  private final List<Tape> sides;

  RateKinks(Trajectory ode) {
    this.ode = ode;
    Kinetics kinetics = ode.field(0).kinetics();
    compartments = kinetics.model().size();
    sides =
        Term.switches(kinetics.rates()).stream()
            .filter(side -> side.uses(input -> input < compartments))
            .map(side -> new Tape(List.of(side)))
            .toList();
  }

  /** Whether the middle 95% of the runs lie on both sides of a kink at an output time. */
  boolean divide(Statistics runs, int row) {
    DoubleFunction<double[]> corner =
        share ->
            ode.field(row)
                .inputs(
                    ode.time(row),
                    IntStream.range(0, compartments)
                        .mapToDouble(i -> runs.quantile(row, i, share))
                        .toArray());
    return sides.stream().anyMatch(side -> side.mayVary(corner.apply(0.025), corner.apply(0.975)));
  }
}
