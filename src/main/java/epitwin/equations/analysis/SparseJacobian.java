package epitwin.equations.analysis;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Term;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A block of a large model's Jacobian, from some of its flows and among some of its compartments.
 */
final class SparseJacobian {
  /** Where a slope of a flow's rate belongs: the flow, and the index among the members. */
  private record Entry(Flow flow, int column) {}

  private record Cell(int row, int column) {}

  /** A step that lands on 0 may miss it by this share of the population. */
  private static final double ROUNDING = 1e-14;

  private final VectorField field;
  private final List<Integer> members;
  private final List<Entry> entries = new ArrayList<>();
  private final StateFunction slopes;

  /** The members are in rising order. */
  SparseJacobian(VectorField field, List<Integer> members, Predicate<Flow> counted) {
    this.field = field;
    this.members = members;
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < field.model().flows().size(); j++) {
      Flow flow = field.model().flows().get(j);
      if ((indexOf(flow.from()) >= 0 || indexOf(flow.to()) >= 0) && counted.test(flow)) {
        List<Term> rate = List.of(field.rateTerms().get(j));
        for (Term part : Term.inOrder(rate)) {
          if (part.isInput() && indexOf(part.input()) >= 0) {
            entries.add(new Entry(flow, indexOf(part.input())));
            terms.addAll(Derivatives.of(rate, part));
          }
        }
      }
    }
    slopes = new StateFunction(terms, field.model().size());
  }

  private int indexOf(int compartment) {
    return Collections.binarySearch(members, compartment);
  }

  /** The largest rate of change per head. */
  double fastestTurnover(double[] state) {
    return cells(state).entrySet().stream()
        .filter(cell -> cell.getKey().row() == cell.getKey().column())
        .mapToDouble(cell -> Math.abs(cell.getValue()))
        .max()
        .orElse(0);
  }

  /** What solves (shift I - J) x = b for the block J at a state; empty if that is singular. */
  Optional<UnaryOperator<double[]>> solver(double[] state, double shift) {
    Map<Cell, Double> cells = cells(state);
    int size = members.size();
    IntStream.range(0, size).forEach(k -> cells.merge(new Cell(k, k), -shift, Double::sum));
    DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(size, size, cells.size());
    cells.forEach((cell, value) -> matrix.addItem(cell.row(), cell.column(), -value));
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!factors.setA(DConvertMatrixStruct.convert(matrix, new DMatrixSparseCSC(0, 0)))) {
      return Optional.empty();
    }
    return Optional.of(
        right -> {
          DMatrixRMaj solution = new DMatrixRMaj(size, 1);
          factors.solve(new DMatrixRMaj(right), solution);
          return solution.getData();
        });
  }

  /** One step of the linearly implicit Euler rule for the members; empty if one turns negative. */
  Optional<double[]> step(double[] state, double h) {
    return solver(state, 1 / h)
        .map(
            solve -> {
              double[] change = solve.apply(Vectors.select(field.derivative(0, state), members));
              double[] next = state.clone();
              IntStream.range(0, change.length).forEach(k -> next[members.get(k)] += change[k]);
              return next;
            })
        .filter(
            next ->
                Arrays.stream(next)
                    .allMatch(
                        amount -> amount >= -ROUNDING * field.size() && Double.isFinite(amount)))
        .map(Vectors::nonNegative);
  }

  private Map<Cell, Double> cells(double[] state) {
    double[] values = slopes.limits(field.inputs(0, state));
    Map<Cell, Double> cells = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      Flow flow = entries.get(k).flow();
      for (int end : List.of(flow.from(), flow.to())) {
        if (indexOf(end) >= 0 && values[k] != 0) {
          cells.merge(
              new Cell(indexOf(end), entries.get(k).column()),
              flow.change(end) * values[k],
              Double::sum);
        }
      }
    }
    return cells;
  }
}
