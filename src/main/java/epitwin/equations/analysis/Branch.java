package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.Bifurcation.Kind;
import epitwin.equations.analysis.Bifurcation.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A curve of equilibria, with the points where an eigenvalue crosses located on it by bisection.
 */
final class Branch {
  /** Finds the curve's point halfway between two others. */
  interface Halver {
    Optional<Point> between(Point a, Point b);
  }

  /** A special point; {@code unstableAbove} says on which side of its value more modes grow. */
  record Crossing(Kind kind, Point point, boolean unstableAbove) {}

  private static final int HALVINGS = 40;
  private static final double SAME_VALUE = 1e-9;

  private final ParameterFamily family;
  private final List<Point> points = new ArrayList<>();
  private final List<Crossing> crossings = new ArrayList<>();

  Branch(ParameterFamily family, List<Point> path, Halver halver) {
    this.family = family;
    for (int i = 0; i < path.size(); i++) {
      points.add(path.get(i));
      if (i + 1 < path.size()) {
        List<Point> around = List.of(pointAt(path, i - 1), pointAt(path, i + 2));
        bisect(path.get(i), path.get(i + 1), HALVINGS, halver, around);
      }
    }
  }

  /** Past its ends a closed loop goes on round, and any other path stays put. */
  private static Point pointAt(List<Point> path, int index) {
    int last = path.size() - 1;
    return path.get(
        path.get(0).equals(path.get(last))
            ? Math.floorMod(index, last)
            : Math.max(0, Math.min(index, last)));
  }

  List<Point> points() {
    return points;
  }

  List<Crossing> crossings() {
    return crossings;
  }

  /** Whether an equilibrium lies on this curve. */
  boolean contains(Point seed) {
    BitSet occupied = InvariantSubspace.occupied(seed.state(), 0);
    for (int i = 0; i < points.size(); i++) {
      Point a = points.get(i);
      Point b = points.get(Math.min(i + 1, points.size() - 1));
      if ((a.value() - seed.value()) * (b.value() - seed.value()) <= 0
          && InvariantSubspace.occupied(a.state(), 0).equals(occupied)) {
        double share =
            a.value() == b.value() ? 0 : (seed.value() - a.value()) / (b.value() - a.value());
        double[] guess = Vectors.plus(Vectors.times(1 - share, a.state()), share, b.state());
        if (EquilibriumSearch.isSame(
            family.face(seed.value(), occupied).root(guess).orElse(guess), seed.state())) {
          return true;
        }
      }
    }
    return false;
  }

  private void bisect(Point a, Point b, int halvings, Halver halver, List<Point> around) {
    long change = family.growingModes(b) - family.growingModes(a);
    if (change == 0) {
      return;
    }
    Optional<Point> middle = halvings == 0 ? Optional.empty() : halver.between(a, b);
    if (middle.isPresent()) {
      bisect(a, middle.get(), halvings - 1, halver, around);
      bisect(middle.get(), b, halvings - 1, halver, around);
    } else if (crossings.stream()
        .noneMatch(
            known ->
                Math.abs(known.point().value() - a.value()) <= SAME_VALUE * Math.abs(a.value())
                    && EquilibriumSearch.isSame(known.point().state(), a.state()))) {
      boolean rising = around.get(around.size() - 1).value() > around.get(0).value();
      kind(a, change, around)
          .ifPresent(
              kind -> {
                crossings.add(new Crossing(kind, a, rising == (change > 0)));
                points.add(a);
              });
    }
  }

  /** Empty where eigenvalues jump across at a kink without the branch turning back. */
  private static Optional<Kind> kind(Point at, long change, List<Point> around) {
    Optional<Eigenvalue> critical =
        at.equilibrium().eigenvalues().stream()
            .min(Comparator.comparingDouble(value -> Math.abs(value.re())));
    if (change % 2 == 0
        && critical
            .filter(value -> Math.abs(value.re()) < 1e-6 * Math.abs(value.im()))
            .isPresent()) {
      return Optional.of(Kind.HOPF);
    }
    boolean turns =
        (around.get(0).value() - at.value()) * (around.get(around.size() - 1).value() - at.value())
            > 0;
    if (turns && change % 2 != 0) {
      return Optional.of(Kind.FOLD);
    }
    double fastest =
        at.equilibrium().eigenvalues().stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
    boolean smooth =
        critical
            .filter(
                value ->
                    value.modulus() < 1e-6 * fastest
                        || at.equilibrium().stability() == Stability.MARGINAL)
            .isPresent();
    return smooth ? Optional.of(Kind.TRANSCRITICAL) : Optional.empty();
  }
}
