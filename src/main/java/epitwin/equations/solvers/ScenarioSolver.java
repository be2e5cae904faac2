package epitwin.equations.solvers;

import epitwin.base.numerics.Vectors;
import epitwin.model.Conditions;
import epitwin.model.DiscreteSettings;
import epitwin.model.Event;
import epitwin.model.Moment;
import epitwin.model.OutputFormulas;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.model.Timeline;
import epitwin.model.TriggerMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Solves a scenario from one change to the next: an event, a trigger or a table's next segment. The
 * row at such a time comes after the change.
 */
public final class ScenarioSolver {
  /**
   * So many turns of conditions, each hard on the last, show triggers that hold the state between
   * them.
   */
  private static final int MOST_HASTY_TURNS = 100;

  private static final double HASTY = 1e-7;
  private static final int MOST_TURNS = 10_000;

  /** Above the error that a solver gathers in a constant sum, or at an equilibrium. */
  private static final double ROUNDING = 1e-11;

  private final Scenario scenario;
  private final Optional<DiscreteSettings.Method> map;
  private final Timeline timeline;
  private final TriggerMemory memory;
  private final EquationState state;
  private final List<Underflow> underflows = new ArrayList<>();
  private final List<Trajectory.Firing> firings = new ArrayList<>();

  /**
   * Each flow's firings since the last output, added up apart so that no large total rounds them
   * away.
   */
  private double[] fired;

  private double time;
  private int turns;
  private int hastyTurns;

  private ScenarioSolver(
      Scenario scenario,
      VectorField field,
      Optional<DiscreteSettings.Method> map,
      double[] variables) {
    this.scenario = scenario;
    this.map = map;
    timeline = new Timeline(scenario, field.kinetics(), ROUNDING);
    memory = timeline.conditions().newMemory();
    state = new EquationState(field, variables);
    fired = new double[scenario.model().countedFlows()];
  }

  private static ScenarioSolver from(
      Scenario scenario, Optional<DiscreteSettings.Method> map, State start) {
    ScenarioSolver solver =
        new ScenarioSolver(scenario, VectorField.of(scenario), map, start.toArray());
    solver.applyChanges();
    return solver;
  }

  private static ScenarioSolver from(Scenario scenario, Moment moment) {
    ScenarioSolver solver =
        new ScenarioSolver(
            scenario, VectorField.of(scenario), Optional.empty(), moment.variables().toArray());
    solver.time = moment.time();
    solver.state.setModel(moment.parameters());
    solver.memory.copyFrom(moment.triggers());
    return solver;
  }

  /** The ODE from {@code start}, at rising {@code times} that begin with 0. */
  public static Trajectory ode(Scenario scenario, State start, double[] times) {
    return from(scenario, Optional.empty(), start).solve(times);
  }

  /** The same for one of many variants of a model, which share the formulas of {@code field}. */
  public static Trajectory ode(Scenario scenario, VectorField field, State start, double[] times) {
    ScenarioSolver solver =
        new ScenarioSolver(
            scenario, field.withModel(scenario.model()), Optional.empty(), start.toArray());
    solver.applyChanges();
    return solver.solve(times);
  }

  /** The ODE from a moment of a run, at rising {@code times} that begin with the moment's. */
  public static Trajectory ode(Scenario scenario, Moment moment, double[] times) {
    return from(scenario, moment).solve(times);
  }

  /** The scenario as a discrete map. A change between two steps cuts the step there. */
  public static Trajectory map(Scenario scenario, DiscreteSettings map, State start) {
    return from(scenario, Optional.of(map.method()), start)
        .solve(new TimeGrid(scenario.time().end(), map.step()).times());
  }

  /** The outputs along the ODE, at the output times. */
  public static OutputSeries outputs(Scenario scenario, State start) {
    return scenario.outputs().isEmpty()
        ? OutputSeries.NONE
        : from(scenario, Optional.empty(), start).outputs(scenario.time().times());
  }

  /**
   * The outputs at rising {@code times} from a moment on. The first counts firings from the moment.
   */
  public static OutputSeries outputs(Scenario scenario, Moment moment, double[] times) {
    return scenario.outputs().isEmpty() ? OutputSeries.NONE : from(scenario, moment).outputs(times);
  }

  private OutputSeries outputs(double[] times) {
    OutputFormulas formulas = new OutputFormulas(scenario, state.field().kinetics());
    List<OutputSeries.Row> rows = new ArrayList<>();
    for (double next : times) {
      solve(next > time ? new double[] {time, next} : new double[] {time});
      double[] variables = Vectors.concatenate(state.variables(), fired);
      rows.add(
          new OutputSeries.Row(
              time,
              state.model(),
              new State(variables),
              new State(formulas.values(state.model(), time, variables))));
      fired = new double[fired.length];
    }
    return new OutputSeries(List.copyOf(rows));
  }

  private Trajectory solve(double[] wanted) {
    double[][] rows = new double[wanted.length][];
    VectorField[] fields = new VectorField[wanted.length];
    for (int next = 0; next < wanted.length; ) {
      if (wanted[next] <= time) {
        rows[next] = state.model().withTotals(state.variables());
        fields[next++] = state.field();
        continue;
      }
      boolean watching = timeline.conditions().anyLeft(memory);
      if (watching) {
        timeline.conditions().traces().note(state.variables());
      }
      // A map has no state between its steps, so its triggers are tested after each.
      double limit =
          Math.min(
              timeline.nextAfter(time),
              wanted[watching && map.isPresent() ? next : wanted.length - 1]);
      Optional<Conditions.Point> turn =
          watching && map.isEmpty()
              ? TriggerLocator.firstTurn(
                  state.field(),
                  timeline.conditions(),
                  memory,
                  new Conditions.Point(time, state.variables()),
                  limit)
              : Optional.empty();
      double stop = turn.map(Conditions.Point::time).orElse(limit);
      double[] inside =
          Arrays.stream(wanted, next, wanted.length).takeWhile(row -> row < stop).toArray();
      double[][] piece = advance(inside, stop);
      System.arraycopy(piece, 0, rows, next, inside.length);
      Arrays.fill(fields, next, next + inside.length, state.field());
      next += inside.length;
      turn.ifPresent(this::arriveAt);
      boolean moved = stop > time;
      time = stop;
      if (moved) {
        applyChanges();
      } else {
        applyTriggers();
      }
    }
    return new Trajectory(wanted.clone(), rows, row -> fields[row], underflows, firings);
  }

  /** Moves the state on to {@code stop}, and returns the rows at the times on the way. */
  private double[][] advance(double[] inside, double stop) {
    if (stop == time) {
      return new double[0][];
    }
    int n = scenario.model().size();
    double[] before = state.variables();
    State start = new State(Arrays.copyOf(before, n));
    double[] times = TimeGrid.merged(DoubleStream.of(time, stop), Arrays.stream(inside));
    Trajectory piece =
        map.map(method -> DiscreteMap.iterate(state.field(), method, start, times))
            .orElseGet(() -> Ode.solve(state.field(), start, times));
    underflows.addAll(piece.underflows());
    fired = Vectors.plus(fired, 1, Arrays.copyOfRange(piece.last(), n, before.length));
    Arrays.fill(before, 0, n, 0);
    state.setVariables(Vectors.plus(piece.last(), 1, before));
    return IntStream.rangeClosed(1, inside.length)
        .mapToObj(row -> state.model().withTotals(Vectors.plus(piece.row(row), 1, before)))
        .toArray(double[][]::new);
  }

  /** Takes the very state at which the condition was seen to have turned. */
  private void arriveAt(Conditions.Point turn) {
    state.setVariables(turn.variables());
    hastyTurns = turn.time() - time < HASTY * scenario.time().end() ? hastyTurns + 1 : 0;
    if (hastyTurns > MOST_HASTY_TURNS || ++turns > MOST_TURNS) {
      List<Event> lately =
          firings.stream()
              .skip(Math.max(0, firings.size() - MOST_HASTY_TURNS / 4))
              .map(Trajectory.Firing::event)
              .toList();
      throw Timeline.chase(lately.isEmpty() ? scenario.events() : lately, time);
    }
  }

  private void applyChanges() {
    if (timeline.changesAt(time)) {
      timeline.applyScheduled(time, state);
    }
    applyTriggers();
  }

  private void applyTriggers() {
    timeline
        .applyTriggers(time, state, memory)
        .forEach(event -> firings.add(new Trajectory.Firing(time, event)));
  }
}
