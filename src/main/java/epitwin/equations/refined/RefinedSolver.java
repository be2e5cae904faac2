package epitwin.equations.refined;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Chebyshev;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.Breakpoints;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Conditions;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.Timeline;
import epitwin.model.TriggerMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Solves a {@link LinkedSystem} through a scenario's events, triggers and tables. The row at such a
 * time comes after the change.
 */
final class RefinedSolver implements Timeline.Target {
  /**
   * How closely a solution is followed.
   *
   * @param tolerance the relative error allowed in a step's highest coefficient
   * @param step the length of every step, whatever its error; empty to adapt it
   */
  record Accuracy(double tolerance, OptionalDouble step) {
    static final Accuracy USUAL = new Accuracy(1e-7, OptionalDouble.empty());
  }

  /** A step this short, as a share of the scenario, is taken whatever its error. */
  private static final double SHORTEST_SHARE = 1e-12;

  private static final double FIRST_SHARE = 1e-3;
  private static final double ROUNDING = 1e-11;
  private static final int MOST_TURNS = 10_000;

  /** Some ten seconds' worth. */
  private static final long MOST_WORK = 4_000_000_000L;

  private final Scenario scenario;
  private final Accuracy accuracy;
  private final Collocation stepper;
  private final Timeline timeline;
  private final TriggerMemory memory;
  private final double[] wanted;
  private final List<double[]> rows = new ArrayList<>();
  private final List<VectorField> fields = new ArrayList<>();
  private final List<Trajectory.Firing> firings = new ArrayList<>();
  private double step;
  private int turns;

  private RefinedSolver(
      Scenario scenario,
      LinkedSystem system,
      VectorField field,
      double[] wanted,
      Accuracy accuracy) {
    this.scenario = scenario;
    this.wanted = wanted;
    this.accuracy = accuracy;
    stepper = new Collocation(system, scenario, field, accuracy.tolerance());
    timeline = new Timeline(scenario, field.kinetics(), ROUNDING);
    memory = timeline.conditions().newMemory();
    step = accuracy.step().orElse(FIRST_SHARE * scenario.time().end());
  }

  /** The solution at rising times that begin with 0. */
  static Trajectory solve(
      Scenario scenario,
      LinkedSystem system,
      VectorField field,
      double[] times,
      Accuracy accuracy) {
    return new RefinedSolver(scenario, system, field, times, accuracy).solve();
  }

  private Trajectory solve() {
    double end = wanted[wanted.length - 1];
    applyChanges();
    while (rows.size() < wanted.length) {
      double limit = Math.min(timeline.nextAfter(stepper.time()), end);
      VectorField field = stepper.field();
      double[] stops =
          field.kinetics().dependsOnTime()
              ? Breakpoints.between(field, stepper.time(), limit).toArray()
              : new double[] {limit};
      // A trigger may change the parameters that those stops were found for.
      for (int k = 0, fired = firings.size(); k < stops.length && firings.size() == fired; ) {
        if (stepper.time() < stops[k]) {
          advance(Math.min(stops[k], stepper.nextRing()));
          applyChanges();
        } else {
          k++;
        }
      }
    }
    return new Trajectory(
        wanted.clone(), rows.toArray(double[][]::new), fields::get, List.of(), firings);
  }

  private void applyChanges() {
    double time = stepper.time();
    if (timeline.changesAt(time)) {
      timeline.applyScheduled(time, this);
    }
    timeline
        .applyTriggers(time, this, memory)
        .forEach(event -> firings.add(new Trajectory.Firing(time, event)));
    stepper.field().checkedRates(time, variables());
    if (rows.size() < wanted.length && wanted[rows.size()] <= time) {
      record(variables());
    }
  }

  private void record(double[] variables) {
    rows.add(model().withTotals(Vectors.nonNegative(variables)));
    fields.add(stepper.field());
  }

  /** Takes one step, no further than a limit or the first turn of a trigger's condition. */
  private void advance(double limit) {
    double from = stepper.time();
    double to = fittingEnd(limit);
    if (timeline.conditions().anyLeft(memory)) {
      Piece piece = new Piece(from, to, stepper.rows());
      timeline.conditions().traces().note(variables());
      Optional<Conditions.Point> turn =
          timeline
              .conditions()
              .firstTurn(
                  model(), memory, piece, new Conditions.Point(from, variables()), piece.at(to));
      if (turn.isPresent()) {
        if (++turns > MOST_TURNS) {
          throw Timeline.chase(scenario.events(), from);
        }
        to = Math.min(to, turn.orElseThrow().time() + SHORTEST_SHARE * scenario.time().end());
        stepper.attempt(to);
      }
    }
    Piece piece = new Piece(from, to, stepper.rows());
    while (rows.size() < wanted.length && wanted[rows.size()] < to) {
      record(piece.at(wanted[rows.size()]).variables());
    }
    stepper.accept(to);
  }

  /** Tries ever shorter steps, and returns the end of the first that is good enough. */
  private double fittingEnd(double limit) {
    double from = stepper.time();
    double shortest = SHORTEST_SHARE * scenario.time().end();
    while (true) {
      double to = limit - from < 1.01 * step ? limit : from + step;
      double error = stepper.attempt(to);
      if (accuracy.step().isPresent()) {
        return to;
      }
      boolean tiny = to - from < 2 * shortest;
      if (stepper.work() > MOST_WORK
          || (tiny && !Vectors.isFinite(stepper.rows()[Chebyshev.DEGREE]))) {
        throw new ComputationException(
            "They cannot be followed past time "
                + Numbers.brief(from)
                + ", because they need too many steps. Some flow is far faster than the scenario is"
                + " long, or a rate jumps with the state.");
      }
      double factor =
          Math.max(0.25, Math.min(3, 0.8 * StrictMath.pow(error, -1.0 / Chebyshev.DEGREE)));
      // A step that a limit has cut short says nothing against a longer one.
      double next =
          error <= 1 && to == limit ? Math.max(step, (to - from) * factor) : (to - from) * factor;
      step = Math.max(shortest, next);
      if (error <= 1 || tiny) {
        return to;
      }
    }
  }

  @Override
  public Model model() {
    return stepper.field().model();
  }

  @Override
  public void setModel(Model changed) {
    stepper.setField(stepper.field().withModel(changed));
  }

  @Override
  public double[] variables() {
    return Vectors.nonNegative(stepper.row());
  }

  @Override
  public void move(int from, int to, double amount) {
    stepper.move(from, to, amount);
  }

  @Override
  public void moveEach(int from, int to, double chance) {
    move(from, to, chance * variables()[from]);
  }

  /** The model's variables within one step. */
  private static final class Piece implements Conditions.Path {
    private final double from;
    private final double length;
    private final double[][] rows;

    Piece(double from, double to, double[][] rows) {
      this.from = from;
      this.length = to - from;
      this.rows = rows;
    }

    Conditions.Point at(double time) {
      double[] variables = new double[rows[0].length];
      Chebyshev.add(Chebyshev.cardinal((time - from) / length), rows, 1, variables);
      return new Conditions.Point(time, Vectors.nonNegative(variables));
    }

    @Override
    public Conditions.Point at(Conditions.Point start, double time) {
      return at(time);
    }

    @Override
    public double[] ahead(Conditions.Point start, double span) {
      double[] ahead = start.variables().clone();
      double[] weights = Chebyshev.cardinal((start.time() - from) / length);
      IntStream.range(0, Chebyshev.NODES)
          .forEach(i -> Chebyshev.addSlope(rows, i, weights[i] * span / length, ahead));
      return ahead;
    }
  }
}
