package epitwin.study.compare;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Integrator;
import epitwin.base.numerics.OdeSystem;
import epitwin.base.numerics.StalledException;
import epitwin.base.numerics.Tolerance;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.DiseaseFreeState;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The first cases as a multi-type branching process (Whittle 1955; Allen and Lahodny 2012), in the
 * population as it would develop without them. The chance q that one case's line dies out obeys
 * Kolmogorov's backward equation, solved here from the end to the start.
 */
final class BranchingProcess implements OdeSystem {
  private static final int POINTS = 400;
  private static final int MOST_ITERATIONS = 200_000;

  private final VectorField field;
  private final Model model;
  private final List<Integer> types;
  private final Trajectory background;
  private final double end;

  private BranchingProcess(Scenario scenario, State start) {
    field = VectorField.of(scenario);
    model = scenario.model();
    types = model.infected();
    end = scenario.time().end();
    background =
        Ode.solve(
            field,
            new State(DiseaseFreeState.cured(model, start)),
            TimeGrid.dividing(end, POINTS).times());
  }

  /**
   * The chance that the start's cases die out while few; empty without R0, mixing or constancy, and
   * for a large model.
   */
  static OptionalDouble dieOut(Scenario scenario, State start, ReproductionNumber r0) {
    if (!(r0 instanceof ReproductionNumber.Defined)
        || scenario.needsIndividuals()
        || scenario.isDriven()
        || scenario.model().isLarge()) {
      return OptionalDouble.empty();
    }
    BranchingProcess process = new BranchingProcess(scenario, start);
    double[] chances;
    try {
      chances =
          Integrator.solve(
              process, process.settled(), new double[] {0, process.end}, Tolerance.absolute(1))[1];
    } catch (StalledException e) {
      throw new ComputationException(
          "Its equations could not be solved back past time "
              + Numbers.brief(process.end - e.time())
              + ".",
          e);
    }
    long[] cases = start.individuals(scenario.scale());
    return IntStream.range(0, chances.length)
        .mapToDouble(
            k ->
                StrictMath.pow(
                    Math.max(0, Math.min(1, chances[k])), (double) cases[process.types.get(k)]))
        .reduce((a, b) -> a * b);
  }

  /** The least fixed point, for a population that stays as it is at the end. */
  private double[] settled() {
    double[][] slopes = slopes(0);
    double[] pace =
        types.stream()
            .mapToDouble(
                type ->
                    Double.MIN_NORMAL
                        + Arrays.stream(slopes).mapToDouble(row -> Math.abs(row[type])).sum())
            .toArray();
    double[] q = new double[types.size()];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] change = drift(slopes, q);
      Arrays.setAll(change, k -> change[k] / pace[k]);
      q = Vectors.plus(q, 1, change);
      if (Vectors.largest(change) < 1e-14) {
        break;
      }
    }
    return q;
  }

  private double[][] slopes(double beforeEnd) {
    double position = Math.max(0, Math.min(1 - beforeEnd / end, 1)) * (background.size() - 1);
    int row = Math.min((int) position, background.size() - 2);
    double share = position - row;
    return field.finiteRateJacobian(
        end - beforeEnd,
        Vectors.plus(
            Vectors.times(1 - share, background.row(row)), share, background.row(row + 1)));
  }

  private double[] drift(double[][] slopes, double[] q) {
    double[] drift = new double[q.length];
    for (int j = 0; j < slopes.length; j++) {
      Flow flow = model.flows().get(j);
      double arrival = model.isInfected(flow.to()) ? q[types.indexOf(flow.to())] : 1;
      for (int k = 0; k < q.length; k++) {
        if (model.isInfection(flow) || flow.from() == types.get(k)) {
          drift[k] +=
              slopes[j][types.get(k)] * ((model.isInfection(flow) ? q[k] : 1) * arrival - q[k]);
        }
      }
    }
    return drift;
  }

  @Override
  public int coupledVariables() {
    return types.size();
  }

  @Override
  public double[] derivative(double beforeEnd, double[] q) {
    return drift(slopes(beforeEnd), q);
  }

  /** The drift is quadratic, so central differences of any width are exact. */
  @Override
  public double[][] jacobian(double beforeEnd, double[] q) {
    double[][] slopes = slopes(beforeEnd);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(q.length, q.length);
    for (int k = 0; k < q.length; k++) {
      double[] half = new double[q.length];
      half[k] = 0.5;
      jacobian.setColumn(
          k,
          Vectors.plus(
              drift(slopes, Vectors.plus(q, 1, half)),
              -1,
              drift(slopes, Vectors.plus(q, -1, half))));
    }
    return jacobian.getData();
  }
}
