package epitwin.equations.solvers;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Times at which the ODE's solver must stop, so that it cannot step over a pulse in a rate. */
public final class Breakpoints {
  private static final int EVEN_PARTS = 200;
  private static final int HALVINGS = 44;
  private static final int MOST_TESTS = 2_000_000;

  private final VectorField field;
  private final NavigableSet<Double> found = new TreeSet<>();
  private int tests;

  private Breakpoints(VectorField field) {
    this.field = field;
  }

  /** Even times, and each moment at which a comparison of the time alone turns. */
  public static DoubleStream between(VectorField field, double from, double to) {
    Breakpoints search = new Breakpoints(field);
    for (Term condition : Term.switches(field.kinetics().rates())) {
      if (!condition.uses(input -> input < field.model().size())) {
        search.halve(new Tape(List.of(condition)), from, to, HALVINGS);
      }
    }
    int parts =
        (int) Math.max(1, Math.ceil(EVEN_PARTS * Math.min(1, (to - from) / field.duration())));
    return Arrays.stream(
        TimeGrid.merged(
            IntStream.range(0, parts).mapToDouble(i -> from + (to - from) * i / parts),
            search.found.stream().mapToDouble(Double::doubleValue),
            DoubleStream.of(to)));
  }

  private void halve(Tape condition, double from, double to, int halvings) {
    double[] nobody = new double[field.model().size()];
    if (condition.mayVary(field.inputs(from, nobody), field.inputs(to, nobody))
        && tests++ < MOST_TESTS) {
      if (halvings == 0) {
        Collections.addAll(found, from, to);
      } else {
        halve(condition, from, (from + to) / 2, halvings - 1);
        halve(condition, (from + to) / 2, to, halvings - 1);
      }
    }
  }
}
