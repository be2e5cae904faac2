package epitwin.equations.analysis;

import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.Bifurcation.Direction;
import epitwin.equations.analysis.Bifurcation.Kind;
import epitwin.equations.analysis.Bifurcation.Point;
import epitwin.equations.analysis.Bifurcation.SpecialPoint;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Finds every branch of a family, and joins them at their transcritical points. */
final class BranchSearch {
  private static final int SEED_VALUES = 17;
  private static final int CONTINUUM_VALUES = 201;
  private static final double CLEARLY_GROWING = 1e-4;
  private static final double BESIDE = 1e-4;

  private final ParameterFamily family;
  private final List<Branch> branches = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final double[] extents;
  private boolean continuum;

  BranchSearch(VectorField field, List<State> starts, ParameterRange range) {
    family = ParameterFamily.of(field, starts, range);
    extents = new double[field.model().size()];
  }

  Bifurcation complete() {
    ParameterRange range = family.range();
    double[] values = range.values(SEED_VALUES);
    traceContinuum(values[SEED_VALUES / 2]);
    // The ends are left to continuation, since a parameter of 0 there may change the equations.
    values[0] += BESIDE * range.width();
    values[SEED_VALUES - 1] -= BESIDE * range.width();
    traceFrom(Arrays.stream(values));
    // A branch may live only close to where it splits off.
    traceFrom(
        crossings().stream()
            .filter(crossing -> crossing.kind() == Kind.TRANSCRITICAL)
            .flatMapToDouble(
                crossing ->
                    DoubleStream.of(1 - BESIDE, 1 + BESIDE)
                        .map(factor -> factor * crossing.point().value()))
            .filter(range::contains));
    List<SpecialPoint> points =
        crossings().stream()
            .map(crossing -> new SpecialPoint(crossing.kind(), crossing.point(), join(crossing)))
            .filter(special -> !changesNothing(special))
            .sorted(Comparator.comparingDouble(special -> special.point().value()))
            .toList();
    Model model = family.base().model();
    return new Bifurcation(
        range,
        branches.stream()
            .map(branch -> List.copyOf(branch.points()))
            .sorted(
                Comparator.comparingDouble(
                    branch ->
                        branch.stream()
                            .mapToDouble(point -> model.prevalence(point.state()))
                            .max()
                            .orElseThrow()))
            .toList(),
        points,
        List.copyOf(notes));
  }

  private List<Branch.Crossing> crossings() {
    return branches.stream().flatMap(branch -> branch.crossings().stream()).toList();
  }

  /** A continuum has no curve to follow, so the state before any outbreak stands for it. */
  private void traceContinuum(double middle) {
    continuum =
        diseaseFree(middle)
            .filter(
                point ->
                    Equilibria.liesInContinuum(family.at(middle), family.totals(), point.state()))
            .isPresent();
    if (continuum) {
      List<Point> path =
          Arrays.stream(family.range().values(CONTINUUM_VALUES))
              .boxed()
              .flatMap(value -> diseaseFree(value).stream())
              .toList();
      branches.add(new Branch(family, path, (a, b) -> diseaseFree((a.value() + b.value()) / 2)));
      notes.add(
          "Every state without cases is an equilibrium here, so they form a continuum. The branch"
              + " shown is the state before any outbreak.");
    }
  }

  private Optional<Point> diseaseFree(double value) {
    return Equilibria.diseaseFree(family.at(value), family.starts().get(0))
        .map(state -> family.point(value, state));
  }

  private void traceFrom(DoubleStream values) {
    List<Point> seeds =
        values
            .boxed()
            .flatMap(
                value ->
                    Equilibria.find(family.at(value), family.starts()).list().stream()
                        .filter(each -> !continuum || each.kind() == Equilibrium.Kind.ENDEMIC)
                        .map(each -> family.point(value, each.amounts())))
            .toList();
    for (int i = 0; i < extents.length; i++) {
      int compartment = i;
      double[] amounts =
          seeds.stream()
              .mapToDouble(seed -> seed.state()[compartment])
              .filter(amount -> amount > 0)
              .sorted()
              .toArray();
      // Not the largest, which may be on its way to infinity.
      extents[i] =
          amounts.length == 0
              ? extents[i]
              : Math.max(extents[i], amounts[(int) (0.85 * amounts.length)]);
    }
    for (Point seed : seeds) {
      if (branches.stream().noneMatch(branch -> branch.contains(seed))) {
        Continuation continuation =
            new Continuation(family, InvariantSubspace.occupied(seed.state(), 0), extents);
        List<Point> path = continuation.through(seed);
        // A seed just past the end of a known branch leads back along it.
        if (branches.stream().noneMatch(branch -> branch.contains(path.get(path.size() / 2)))) {
          branches.add(new Branch(family, path, continuation::between));
        }
      }
    }
  }

  /** Extends the branch that ends at a transcritical point up to it, and gives its direction. */
  private Optional<Direction> join(Branch.Crossing crossing) {
    if (crossing.kind() != Kind.TRANSCRITICAL) {
      return Optional.empty();
    }
    Point meeting = crossing.point();
    for (Branch branch : branches) {
      List<Point> points = branch.points();
      for (int end : List.of(0, points.size() - 1)) {
        Point tip = points.get(end);
        if (!branch.crossings().contains(crossing)
            && !tip.equals(meeting)
            && isBeside(tip, meeting)) {
          points.add(end == 0 ? 0 : points.size(), meeting);
          return Optional.of(
              (tip.value() > meeting.value()) == crossing.unstableAbove()
                  ? Direction.FORWARD
                  : Direction.BACKWARD);
        }
      }
    }
    return Optional.empty();
  }

  private boolean isBeside(Point a, Point b) {
    return Math.abs(a.value() - b.value()) < 10 * BESIDE * family.range().width()
        && Vectors.largest(Vectors.plus(a.state(), -1, b.state()))
            < 10 * BESIDE * Vectors.largest(extents);
  }

  /**
   * A second eigenvalue crosses 0 at a state that stays unstable, and no branch of real amounts
   * meets it.
   */
  private boolean changesNothing(SpecialPoint special) {
    Point point = special.point();
    double growing =
        CLEARLY_GROWING * Equilibrium.slowestTurnover(family.at(point.value()), point.state());
    return special.kind() == Kind.TRANSCRITICAL
        && special.direction().isEmpty()
        && point.equilibrium().eigenvalues().stream().anyMatch(value -> value.re() > growing);
  }
}
