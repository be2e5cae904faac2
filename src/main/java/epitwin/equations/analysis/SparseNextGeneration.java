package epitwin.equations.analysis;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Term;
import epitwin.base.numerics.Arnoldi;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The next-generation matrix F V^-1 of a large model, which is never formed. F is applied as a
 * derivative of the rates in one direction, and V is sparse and is factorised once.
 */
final class SparseNextGeneration {

  private final VectorField field;
  private final Model model;
  private final double[] diseaseFree;
  private final List<Integer> infected;

  private final double time;

  private SparseNextGeneration(VectorField field, double time, double[] diseaseFree) {
    this.time = time;
    this.field = field;
    this.model = field.model();
    this.diseaseFree = diseaseFree;
    this.infected = model.infected();
  }

  /** As {@link NextGeneration#r0}. */
  static double r0(VectorField field, double[] diseaseFree) {
    SparseNextGeneration matrix = new SparseNextGeneration(field, 0, diseaseFree);
    matrix.requireLinearPart();
    int size = matrix.infected.size();
    double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    // V has no positive entry off its diagonal, so every stay is finite just if these are positive.
    UnaryOperator<double[]> stays =
        new SparseJacobian(field, matrix.infected, flow -> !matrix.model.isNewCase(flow))
            .solver(diseaseFree, 0)
            .filter(
                solve ->
                    Arrays.stream(solve.apply(ones))
                        .allMatch(stay -> stay > 0 && Double.isFinite(stay)))
            .orElseThrow(() -> NextGeneration.endless(matrix.model));
    return Arnoldi.spectralRadius(cases -> matrix.infections(stays.apply(cases)), size);
  }

  /** Throws an {@link UndefinedException} unless new cases are linear in the infected alone. */
  static void requireLinearPart(VectorField field, double time, double[] diseaseFree) {
    new SparseNextGeneration(field, time, diseaseFree).requireLinearPart();
  }

  private void requireLinearPart() {
    double[] byInfected = slopesIn(model::isInfected);
    double[] byOthers = slopesIn(i -> !model.isInfected(i));
    for (int j = 0; j < byInfected.length; j++) {
      Flow flow = model.flows().get(j);
      if (touchesInfected(flow) && !Double.isFinite(byInfected[j])) {
        throw NextGeneration.unbounded(flow);
      }
      if (model.isInfection(flow) && (byInfected[j] < 0 || byOthers[j] != 0)) {
        int index = j;
        NextGeneration.requireInfectedCause(
            model,
            flow,
            IntStream.range(0, model.size())
                .mapToDouble(compartment -> slope(index, compartment))
                .toArray());
      }
    }
  }

  private double[] slopesIn(IntPredicate compartments) {
    return field.rateSlopes(
        time,
        diseaseFree,
        IntStream.range(0, model.size()).mapToDouble(i -> compartments.test(i) ? 1 : 0).toArray());
  }

  private double slope(int flow, int compartment) {
    List<Term> slope =
        Derivatives.of(
            List.of(field.rateTerms().get(flow)), field.kinetics().circuit().input(compartment));
    return new StateFunction(slope, model.size()).limits(field.inputs(time, diseaseFree))[0];
  }

  private boolean touchesInfected(Flow flow) {
    return model.isInfected(flow.from()) || model.isInfected(flow.to());
  }

  /** F times some stays: the new cases that they cause. */
  private double[] infections(double[] stays) {
    double[] direction = new double[model.size()];
    IntStream.range(0, stays.length).forEach(k -> direction[infected.get(k)] = stays[k]);
    double[] rates = field.rateSlopes(0, diseaseFree, direction);
    Arrays.setAll(rates, j -> model.isNewCase(model.flows().get(j)) ? rates[j] : 0);
    return Vectors.select(field.net(rates), infected);
  }
}
