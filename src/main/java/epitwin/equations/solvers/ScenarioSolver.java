package epitwin.equations.solvers;

import epitwin.model.DiscreteSettings;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.model.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves a scenario from one event to the next. The row at an event's time comes after it. */
public final class ScenarioSolver implements Timeline.Target {
  private VectorField field;
  private double[] row;

  /** A solution that stands at a state, which may have the flows' totals after it. */
  public ScenarioSolver(VectorField field, double[] state) {
    this.field = field;
    this.row = Arrays.copyOf(state, field.model().variables().size());
  }

  /** The ODE from {@code start}, at the first of the rising {@code times}. */
  public static Trajectory ode(Scenario scenario, State start, double[] times) {
    VectorField field = VectorField.of(scenario);
    return new ScenarioSolver(field, start.toArray())
        .solve(new Timeline(scenario, field.kinetics()), times, Ode::solve);
  }

  /** The scenario as a discrete map. An event between two steps cuts the step there. */
  public static Trajectory map(Scenario scenario, DiscreteSettings map, State start) {
    VectorField field = VectorField.of(scenario);
    return new ScenarioSolver(field, start.toArray())
        .solve(
            new Timeline(scenario, field.kinetics()),
            new TimeGrid(scenario.time().end(), map.step()).times(),
            (current, from, times) -> DiscreteMap.iterate(current, map.method(), from, times));
  }

  private interface Solver {
    Trajectory solve(VectorField field, State start, double[] times);
  }

  private Trajectory solve(Timeline timeline, double[] wanted, Solver solver) {
    double[] times =
        TimeGrid.merged(
            Arrays.stream(wanted),
            timeline.times().filter(time -> time > wanted[0] && time <= wanted[wanted.length - 1]));
    double[][] rows = new double[times.length][];
    VectorField[] fields = new VectorField[times.length];
    // A later start is a state that has met the events of its own time already.
    if (times[0] == 0) {
      timeline.apply(0, this);
    }
    List<Underflow> underflows = new ArrayList<>();
    int from = 0;
    for (int k = 1; k < times.length; k++) {
      if (k == times.length - 1 || timeline.hasEventAt(times[k])) {
        Trajectory piece =
            solver.solve(field, new State(row), Arrays.copyOfRange(times, from, k + 1));
        for (int i = from; i < k; i++) {
          rows[i] = piece.row(i - from);
          fields[i] = field;
        }
        row = piece.last();
        underflows.addAll(piece.underflows());
        timeline.apply(times[k], this);
        from = k;
      }
    }
    rows[from] = row;
    fields[from] = field;
    return new Trajectory(times, rows, i -> fields[i], underflows).at(wanted);
  }

  @Override
  public Model model() {
    return field.model();
  }

  @Override
  public State state() {
    return new State(Arrays.copyOf(row, model().size()));
  }

  @Override
  public void assign(String parameter, double value) {
    field = field.withParameter(parameter, value);
  }

  @Override
  public void move(int from, int to, double amount) {
    if (from != Flow.OUTSIDE) {
      row[from] -= amount;
    }
    if (to != Flow.OUTSIDE) {
      row[to] += amount;
    }
  }

  /** Exact, where taking a surplus away would round a small amount to 0. */
  @Override
  public void setAmount(int compartment, double amount) {
    row[compartment] = amount;
  }
}
