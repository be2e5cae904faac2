package epitwin.equations.analysis;

import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.Bifurcation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Pseudo-arclength continuation (Keller 1977) in one invariant subspace.
 *
 * <p>A position holds the logarithms of the occupied compartments, then the parameter. Length is
 * measured as on the page, with a little added for relative change, so a branch that runs into a
 * transcritical point closes in on it geometrically and never jumps to the other branch.
 */
final class Continuation {
  /** A position on the branch, with a tangent of unit length. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Foothold(double[] position, double[] tangent) {}

  private static final double LONGEST_STEP = 0.012;
  private static final double SHORTEST_STEP = 1e-9;
  private static final double HOP = 2e-8;
  private static final double RELATIVE_WEIGHT = 0.02;
  private static final double STRAIGHT = 0.997;
  private static final double VANISHED = 1e-7;
  private static final double STALLED = 1e-6;
  private static final double LOST = 1e-40;
  private static final double UNBOUNDED = 1e5;
  private static final int MOST_ATTEMPTS = 20_000;
  private static final int MOST_ITERATIONS = 10;

  private final ParameterFamily family;
  private final BitSet occupied;
  private final List<Integer> members;
  private final double[] extents;
  private final int last;

  /** Continuation among states whose compartments reach about the given {@code extents}. */
  Continuation(ParameterFamily family, BitSet occupied, double[] extents) {
    this.family = family;
    this.occupied = occupied;
    this.members = occupied.stream().boxed().toList();
    this.extents = Vectors.select(extents, members);
    this.last = members.size();
  }

  /** The whole branch through an equilibrium. */
  List<Point> through(Point seed) {
    double[] position = position(seed);
    double[] rising = new double[last + 1];
    rising[last] = 1;
    Optional<Foothold> start = foothold(position, rising);
    if (start.isEmpty()) {
      return List.of(seed);
    }
    List<double[]> path = follow(start.get());
    if (path.size() == 1 || !Arrays.equals(path.get(path.size() - 1), position)) {
      List<double[]> back =
          follow(new Foothold(position, Vectors.times(-1, start.get().tangent())));
      Collections.reverse(back);
      path.addAll(0, back.subList(0, back.size() - 1));
    }
    return path.stream().map(this::point).toList();
  }

  /** The branch's point halfway between two that are close. */
  Optional<Point> between(Point a, Point b) {
    double[] chord = Vectors.plus(position(b), -1, position(a));
    return correct(Vectors.plus(position(a), 0.5, chord), chord).map(this::point);
  }

  private List<double[]> follow(Foothold start) {
    List<double[]> path = new ArrayList<>(List.of(start.position()));
    Foothold here = start;
    double step = LONGEST_STEP / 8;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && !isAtEnd(here); attempt++) {
      Optional<Foothold> next = step < SHORTEST_STEP ? hop(here) : advance(here, step);
      if (next.isEmpty() && step < SHORTEST_STEP) {
        break;
      }
      if (next.isPresent()) {
        if (passes(here, next.get(), start) && path.size() > 2) {
          path.add(start.position());
          break;
        }
        here = next.get();
        path.add(here.position());
      }
      step = next.isPresent() ? Math.min(LONGEST_STEP, Math.max(HOP, 1.6 * step)) : step / 2;
    }
    return path;
  }

  private boolean isAtEnd(Foothold here) {
    double[] position = here.position();
    double value = position[last];
    if (here.tangent()[last] > 0 ? value >= family.range().high() : value <= family.range().low()) {
      return true;
    }
    return IntStream.range(0, last)
        .anyMatch(k -> vanishes(here, k) || StrictMath.exp(position[k]) > UNBOUNDED * extents[k]);
  }

  /** A compartment far from the focus of infection may be tiny, but then the parameter moves on. */
  private boolean vanishes(Foothold here, int k) {
    double share = StrictMath.exp(here.position()[k]) / Math.min(extents[k], family.base().size());
    double fall = -here.tangent()[k];
    return share < VANISHED
        && fall * RELATIVE_WEIGHT > 0.1
        && (Math.abs(here.tangent()[last]) < STALLED * family.range().width() * fall
            || share < LOST);
  }

  /** Whether a step goes by the start again, which closes a loop. */
  private boolean passes(Foothold from, Foothold to, Foothold start) {
    double[] at = start.position();
    double direct = distance(at, from.position(), to.position());
    return distance(at, from.position(), at) + distance(at, at, to.position()) < 1.01 * direct
        && inner(at, to.tangent(), start.tangent()) > STRAIGHT * STRAIGHT;
  }

  private Optional<Foothold> advance(Foothold here, double step) {
    double[] guess = Vectors.plus(here.position(), step, here.tangent());
    double[] normal = here.tangent();
    ParameterRange range = family.range();
    if (!range.contains(guess[last])) {
      double end = guess[last] > range.high() ? range.high() : range.low();
      guess = Vectors.plus(here.position(), (end - here.position()[last]) / normal[last], normal);
      guess[last] = end;
      normal = new double[last + 1];
      normal[last] = 1;
    }
    return correct(guess, normal)
        .filter(
            position ->
                range.contains(position[last])
                    && distance(position, position, here.position()) < 2 * step)
        .flatMap(position -> foothold(position, here.tangent()))
        .filter(next -> cosine(next.position(), next.tangent(), here.tangent()) > STRAIGHT);
  }

  /** Gets round the corner that a kink in a rate makes, by the tangent from its far side. */
  private Optional<Foothold> hop(Foothold here) {
    return foothold(Vectors.plus(here.position(), HOP, here.tangent()), here.tangent()).stream()
        .flatMap(
            beyond ->
                Stream.of(1, -1)
                    .map(
                        sign ->
                            new Foothold(here.position(), Vectors.times(sign, beyond.tangent()))))
        .flatMap(turned -> advance(turned, HOP).stream())
        .filter(next -> cosine(next.position(), next.tangent(), here.tangent()) > -STRAIGHT)
        .findFirst();
  }

  /** Newton's method from a guess, within the plane through it that is square to {@code normal}. */
  private Optional<double[]> correct(double[] guess, double[] normal) {
    double[] position = guess;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS && Vectors.isFinite(position);
        iteration++) {
      double[] residual =
          Arrays.copyOf(family.face(position[last], occupied).residual(state(position)), last + 1);
      double[] update = Matrices.solve(bordered(position, normal), residual);
      position = Vectors.plus(position, -1, update);
      if (inner(guess, update, update) < 1e-24) {
        position[last] =
            Math.abs(position[last] - guess[last]) < 4 * Math.ulp(guess[last]) + Double.MIN_NORMAL
                ? guess[last]
                : position[last];
        return Optional.of(position)
            .filter(found -> family.face(found[last], occupied).isSealed(state(found)));
      }
    }
    return Optional.empty();
  }

  private Optional<Foothold> foothold(double[] position, double[] heading) {
    double[] right = new double[last + 1];
    right[last] = 1;
    double[] tangent = Matrices.solve(bordered(position, heading), right);
    return Optional.of(Vectors.times(1 / Math.sqrt(inner(position, tangent, tangent)), tangent))
        .filter(Vectors::isFinite)
        .map(unit -> new Foothold(position, unit));
  }

  /** The equations' slopes, with a last row that measures progress along {@code normal}. */
  private double[][] bordered(double[] position, double[] normal) {
    double[] state = state(position);
    double value = position[last];
    ParameterRange range = family.range();
    // This column steers the steps but does not move the points, so a difference is exact enough.
    double shift =
        Math.copySign(
            1e-7 * Math.max(Math.abs(value), 1e-4 * range.width()),
            range.low() + range.width() / 2 - value);
    InvariantSubspace face = family.face(value, occupied);
    double[] change =
        Vectors.plus(
            family.face(value + shift, occupied).residual(state), -1, face.residual(state));
    double[][] matrix = Arrays.copyOf(face.jacobian(state), last + 1);
    for (int k = 0; k < last; k++) {
      matrix[k] = Vectors.concatenate(matrix[k], new double[] {change[k] / shift});
    }
    matrix[last] = weighted(position, normal);
    return matrix;
  }

  private double[] weighted(double[] position, double[] vector) {
    double[] weighted = new double[last + 1];
    for (int k = 0; k <= last; k++) {
      double width = family.range().width();
      double weight =
          k < last
              ? RELATIVE_WEIGHT
                  + StrictMath.exp(-Math.abs(position[k] - StrictMath.log(extents[k])))
              : 1 / width + RELATIVE_WEIGHT / Math.max(Math.abs(position[k]), 1e-4 * width);
      weighted[k] = weight * weight * vector[k];
    }
    return weighted;
  }

  private double inner(double[] position, double[] a, double[] b) {
    return Vectors.dot(weighted(position, a), b);
  }

  private double cosine(double[] position, double[] a, double[] b) {
    return inner(position, a, b) / Math.sqrt(inner(position, a, a) * inner(position, b, b));
  }

  private double distance(double[] position, double[] a, double[] b) {
    double[] difference = Vectors.plus(a, -1, b);
    return Math.sqrt(inner(position, difference, difference));
  }

  private double[] position(Point point) {
    return DoubleStream.concat(
            Arrays.stream(Vectors.select(point.state(), members)).map(StrictMath::log),
            DoubleStream.of(point.value()))
        .toArray();
  }

  private double[] state(double[] position) {
    double[] state = new double[family.base().model().size()];
    for (int k = 0; k < last; k++) {
      state[members.get(k)] = StrictMath.exp(position[k]);
    }
    return state;
  }

  private Point point(double[] position) {
    return family.point(position[last], state(position));
  }
}
