package epitwin.equations.analysis;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Term;
import epitwin.base.numerics.Arnoldi;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * The next-generation matrix F V^-1 of a large model, which is never formed. F is applied as a
 * derivative of the rates in one direction, and V is sparse and is factorised once.
 */
final class SparseNextGeneration {
  /** Where a slope of a flow's rate belongs: the flow, and the index among the infected. */
  private record Entry(int flow, int column) {}

  private final VectorField field;
  private final Model model;
  private final double[] diseaseFree;
  private final List<Integer> infected;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> transfers =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);

  private SparseNextGeneration(VectorField field, double[] diseaseFree) {
    this.field = field;
    this.model = field.model();
    this.diseaseFree = diseaseFree;
    this.infected = model.infected();
  }

  /** As {@link NextGeneration#r0}. */
  static double r0(VectorField field, double[] diseaseFree) {
    SparseNextGeneration matrix = new SparseNextGeneration(field, diseaseFree);
    matrix.requireLinearPart();
    int size = matrix.infected.size();
    // V has no positive entry off its diagonal, so every stay is finite just if these are positive.
    if (!matrix.transfers.setA(matrix.transferMatrix())
        || !Arrays.stream(matrix.stays(DoubleStream.generate(() -> 1).limit(size).toArray()))
            .allMatch(stay -> stay > 0 && Double.isFinite(stay))) {
      throw NextGeneration.endless(matrix.model);
    }
    return Arnoldi.spectralRadius(cases -> matrix.infections(matrix.stays(cases)), size);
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
        0,
        diseaseFree,
        IntStream.range(0, model.size()).mapToDouble(i -> compartments.test(i) ? 1 : 0).toArray());
  }

  private double slope(int flow, int compartment) {
    return limits(
        Derivatives.of(
            List.of(field.rateTerms().get(flow)), field.kinetics().circuit().input(compartment)))[
        0];
  }

  private double[] limits(List<Term> terms) {
    return new StateFunction(terms, model.size()).limits(field.inputs(0, diseaseFree));
  }

  private boolean touchesInfected(Flow flow) {
    return model.isInfected(flow.from()) || model.isInfected(flow.to());
  }

  private DMatrixSparseCSC transferMatrix() {
    List<Entry> entries = new ArrayList<>();
    List<Term> slopes = new ArrayList<>();
    for (int j = 0; j < model.flows().size(); j++) {
      if (touchesInfected(model.flows().get(j)) && !model.isNewCase(model.flows().get(j))) {
        List<Term> rate = List.of(field.rateTerms().get(j));
        for (Term part : Term.inOrder(rate)) {
          if (part.isInput() && model.isInfected(part.input())) {
            entries.add(new Entry(j, indexOf(part.input())));
            slopes.addAll(Derivatives.of(rate, part));
          }
        }
      }
    }
    double[] values = limits(slopes);
    Map<List<Integer>, Double> cells = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      Flow flow = model.flows().get(entries.get(k).flow());
      for (int end : List.of(flow.from(), flow.to())) {
        if (model.isInfected(end) && values[k] != 0) {
          cells.merge(
              List.of(indexOf(end), entries.get(k).column()),
              -flow.change(end) * values[k],
              Double::sum);
        }
      }
    }
    DMatrixSparseTriplet matrix =
        new DMatrixSparseTriplet(infected.size(), infected.size(), cells.size());
    cells.forEach((cell, value) -> matrix.addItem(cell.get(0), cell.get(1), value));
    return DConvertMatrixStruct.convert(matrix, new DMatrixSparseCSC(0, 0));
  }

  private int indexOf(int compartment) {
    return Collections.binarySearch(infected, compartment);
  }

  /** V^-1 times some cases: the time that they will spend in each infected compartment. */
  private double[] stays(double[] cases) {
    DMatrixRMaj stays = new DMatrixRMaj(cases.length, 1);
    transfers.solve(new DMatrixRMaj(cases), stays);
    return stays.getData();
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
