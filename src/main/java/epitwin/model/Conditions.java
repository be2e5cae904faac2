package epitwin.model;

import epitwin.base.expression.Intervals;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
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

  private final Kinetics kinetics;
  private final List<Event.Trigger> triggers;
  private final StateFunction truths;
  private final List<Tape> tapes;
  private final List<Intervals> bounds;
  private final boolean dependOnTime;
  private int doubtfulHalvings;

  Conditions(List<Event.Trigger> triggers, Kinetics kinetics) {
    this.kinetics = kinetics;
    this.triggers = triggers;
    List<Term> terms =
        triggers.stream().map(trigger -> kinetics.term(trigger.condition())).toList();
    truths = new StateFunction(terms, kinetics.model().size());
    tapes = terms.stream().map(term -> new Tape(List.of(term))).toList();
    bounds = tapes.stream().map(Tape::newIntervals).toList();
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

  /**
   * A condition that compares an undefined value, such as a share of no cases yet, does not hold.
   */
  boolean holds(int trigger, Model parameters, Point point) {
    return truths.values(kinetics.inputs(parameters, point.time(), point.variables()))[trigger]
        == 1;
  }

  private boolean hasTurned(Model parameters, TriggerMemory memory, Point point) {
    return IntStream.range(0, triggers.size())
        .anyMatch(k -> !memory.isSpent(k) && holds(k, parameters, point) != memory.wasTrue(k));
  }

  /** False only if every condition stays as remembered, everywhere between two corners. */
  public boolean mayTurn(Model parameters, TriggerMemory memory, Point low, Point high) {
    double[] lowInputs = kinetics.inputs(parameters, low.time(), low.variables());
    double[] highInputs = kinetics.inputs(parameters, high.time(), high.variables());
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
    if (middle <= from.time() || middle >= to.time()) {
      return turned ? Optional.of(to) : Optional.empty();
    }
    if (!turned) {
      // A smooth curve stays within the ends of its chord and of its two tangents.
      List<double[]> hull =
          List.of(from.variables(), path.ahead(from, half), path.ahead(to, -half), to.variables());
      if (!mayTurn(
              parameters,
              memory,
              new Point(from.time(), corner(hull, Math::min)),
              new Point(to.time(), corner(hull, Math::max)))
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
