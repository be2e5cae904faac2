package epitwin.equations.analysis;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Term;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The entries of F and of -V that are not always 0, to be evaluated at many times and states. */
final class CaseMatrices {
  /** A place in one of the matrices, by indices among the infected compartments. */
  record Cell(int row, int column, boolean newCases) {}

  private record Entry(Flow flow, int slope, int cell, double sign) {}

  private final List<Cell> cells;
  private final List<Entry> entries = new ArrayList<>();
  private final StateFunction slopes;

  CaseMatrices(VectorField field) {
    Model model = field.model();
    Map<Cell, Integer> places = new LinkedHashMap<>();
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < model.flows().size(); j++) {
      Flow flow = model.flows().get(j);
      List<Integer> ends = Stream.of(flow.from(), flow.to()).filter(model::isInfected).toList();
      List<Term> rate = List.of(field.rateTerms().get(j));
      for (Term part : ends.isEmpty() ? List.<Term>of() : Term.inOrder(rate)) {
        if (part.isInput() && model.isInfected(part.input())) {
          for (int end : ends) {
            Cell cell =
                new Cell(
                    model.infected().indexOf(end),
                    model.infected().indexOf(part.input()),
                    model.isNewCase(flow));
            entries.add(
                new Entry(
                    flow,
                    terms.size(),
                    places.computeIfAbsent(cell, key -> places.size()),
                    flow.change(end)));
          }
          terms.addAll(Derivatives.of(rate, part));
        }
      }
    }
    cells = List.copyOf(places.keySet());
    slopes = new StateFunction(terms, model.size());
  }

  List<Cell> cells() {
    return cells;
  }

  /** The value of each of the {@link #cells} at a state without cases. */
  double[] at(VectorField field, double time, double[] state) {
    double[] values = slopes.limits(field.inputs(time, state));
    double[] matrix = new double[cells.size()];
    for (Entry entry : entries) {
      double slope = values[entry.slope()];
      if (!Double.isFinite(slope)) {
        throw NextGeneration.unbounded(entry.flow());
      }
      if (slope < 0 && field.model().isInfection(entry.flow())) {
        throw NextGeneration.negative(entry.flow());
      }
      matrix[entry.cell()] += entry.sign() * slope;
    }
    return matrix;
  }
}
