package epitwin.model;

import epitwin.base.expression.Intervals;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The conditions of a scenario's triggers, and the search for where one turns. For one thread. */
public final class Conditions {
  /** How the variables move between two of a solver's points. */
  public interface Path {
    /** For counts, which stay as they are between two events. */
    Path CONSTANT =
        new Path() {
          @Override
          public Point at(Point from, double time) {
            return new Point(time, from.variables());
          }

          @Override
          public double[] ahead(Point from, double span) {
            return from.variables();
          }
        };

    Point at(Point from, double time);

    /**
     * Where the variables would be after a span, which may be negative, at their present slopes.
     */
    double[] ahead(Point from, double span);
  }

  /** The compartments and the flows' totals at one time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Point(double time, double[] variables) {}

  /** Halvings spent on a stretch whose ends agree, where the bounds cannot rule a turn out. */
  private static final int MOST_DOUBTFUL_HALVINGS = 200;

  /** Doubles crowd so closely near time 0 that no integrator can step from one to the next. */
  private static final double FINEST_SHARE_OF_TIME = 1e-20;

  private final Kinetics kinetics;
  private final List<Event.Trigger> triggers;
  private final StateFunction truths;
  private final List<Tape> tapes;
  private final List<Intervals> bounds;
  private final boolean dependOnTime;
  private final List<Ties> ties;
  private final Traces traces;
  private final double rounding;
  private final double finestTime;
  private int doubtfulHalvings;

  /** For variables that may be off by the share {@code rounding} of their size. */
  Conditions(Scenario scenario, Kinetics kinetics, double rounding) {
    this.kinetics = kinetics;
    this.rounding = rounding;
    triggers = scenario.triggers();
    finestTime = FINEST_SHARE_OF_TIME * scenario.time().end();
    traces = new Traces(kinetics.model().size());
    List<Term> terms =
        triggers.stream().map(trigger -> kinetics.term(trigger.condition())).toList();
    truths = new StateFunction(terms, kinetics.model().size());
    tapes = terms.stream().map(term -> new Tape(List.of(term))).toList();
    bounds = tapes.stream().map(Tape::newIntervals).toList();
    ties = terms.stream().map(term -> new Ties(term, kinetics)).toList();
    dependOnTime =
        terms.stream().anyMatch(term -> term.uses(input -> input == kinetics.timeInput()));
  }

  /** The memory of a run that has not begun. */
  public TriggerMemory newMemory() {
    return new TriggerMemory(triggers.size());
  }

  /** Whether any trigger can still fire. */
  public boolean anyLeft(TriggerMemory memory) {
    for (int k = 0; k < triggers.size(); k++) {
      if (!memory.isSpent(k)) {
        return true;
      }
    }
    return false;
  }

  public boolean dependOnTime() {
    return dependOnTime;
  }

  public Traces traces() {
    return traces;
  }

  /**
   * A condition that compares an undefined value, such as a share of no cases yet, does not hold.
   */
  boolean holds(int trigger, Model parameters, Point point) {
    Optional<StateFunction> settled =
        rounding == 0
            ? Optional.empty()
            : ties.get(trigger)
                .within(inputs(parameters, point, -rounding), inputs(parameters, point, rounding));
    return settled.isPresent()
        ? settled.get().values(inputs(parameters, point, 0))[0] == 1
        : holdsToTheBit(trigger, parameters, point);
  }

  private boolean holdsToTheBit(int trigger, Model parameters, Point point) {
    return truths.values(inputs(parameters, point, 0))[trigger] == 1;
  }

  /** With each variable changed by a share of itself. */
  private double[] inputs(Model parameters, Point point, double share) {
    double[] variables = traces.addedTo(point.variables());
    return kinetics.inputs(
        parameters,
        point.time(),
        share == 0 ? variables : Vectors.plus(variables, share, variables));
  }

  /**
   * Whether the conditions that have turned at one point have turned at another without a tie's
   * help.
   */
  public boolean confirms(Model parameters, TriggerMemory memory, Point turn, Point other) {
    return IntStream.range(0, triggers.size())
        .filter(k -> hasTurned(k, parameters, memory, turn))
        .allMatch(
            k ->
                hasTurned(k, parameters, memory, other)
                    && holdsToTheBit(k, parameters, other) != memory.wasTrue(k));
  }

  private boolean hasTurned(int trigger, Model parameters, TriggerMemory memory, Point point) {
    return !memory.isSpent(trigger) && holds(trigger, parameters, point) != memory.wasTrue(trigger);
  }

  private boolean hasTurned(Model parameters, TriggerMemory memory, Point point) {
    return IntStream.range(0, triggers.size())
        .anyMatch(k -> hasTurned(k, parameters, memory, point));
  }

  /** False only if every condition stays as remembered, everywhere between two corners. */
  public boolean mayTurn(Model parameters, TriggerMemory memory, Point low, Point high) {
    return mayTurn(memory, inputs(parameters, low, -rounding), inputs(parameters, high, rounding));
  }

  private boolean mayTurn(TriggerMemory memory, double[] lowInputs, double[] highInputs) {
    for (int k = 0; k < triggers.size(); k++) {
      if (!memory.isSpent(k)) {
        Intervals truth = bounds.get(k);
        tapes.get(k).bound(lowInputs, highInputs, truth);
        double remembered = memory.wasTrue(k) ? 1 : 0;
        if (truth.low() != remembered || truth.high() != remembered) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The first point after {@code from} and up to {@code to} at which a condition has turned, to the
   * last bit of the time. Bounds prune the bisection, so a turn that is soon undone is found too.
   */
  public Optional<Point> firstTurn(
      Model parameters, TriggerMemory memory, Path path, Point from, Point to) {
    doubtfulHalvings = 0;
    return bisect(parameters, memory, path, from, to);
  }

  private Optional<Point> bisect(
      Model parameters, TriggerMemory memory, Path path, Point from, Point to) {
    double half = (to.time() - from.time()) / 2;
    double middle = from.time() + half;
    boolean turned = hasTurned(parameters, memory, to);
    if (middle <= from.time() || middle >= to.time() || half < finestTime) {
      return turned ? Optional.of(to) : Optional.empty();
    }
    if (!turned) {
      // A smooth curve stays within the ends of its chord and of its two tangents.
      List<double[]> hull =
          List.of(from.variables(), path.ahead(from, half), path.ahead(to, -half), to.variables());
      if (!mayTurn(
              memory,
              inputs(parameters, new Point(from.time(), corner(hull, Math::min)), 0),
              inputs(parameters, new Point(to.time(), corner(hull, Math::max)), 0))
          || ++doubtfulHalvings > MOST_DOUBTFUL_HALVINGS) {
        return Optional.empty();
      }
    }
    Point between = path.at(from, middle);
    return bisect(parameters, memory, path, from, between)
        .or(() -> bisect(parameters, memory, path, between, to));
  }

  private static double[] corner(List<double[]> points, DoubleBinaryOperator extreme) {
    double[] corner = points.get(0).clone();
    for (double[] point : points) {
      Arrays.setAll(corner, i -> Math.max(0, extreme.applyAsDouble(corner[i], point[i])));
    }
    return corner;
  }
}
