package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * For one exit with an own clock, the chance G(a) that its clock is the first of its compartment's
 * to ring, and rings after the age a. It is a table of polynomials, each good to 1e-9, and in the
 * tail to a relative 1e-7.
 */
public final class Stay {
  private static final double TOLERANCE = 1e-9;
  private static final double TOLERANCE_IN_THE_TAIL = 1e-7;

  /** In a fast decline those of long ago outnumber the recent ones, so the tail is followed far. */
  private static final double NEGLIGIBLE = 1e-30;

  /** Against the mean, the shortest range of ages that is halved. */
  private static final double SHORTEST = 1e-15;

  private final double[] knots;
  private final double[][] pieces;
  private final boolean fixed;
  private final double chance;

  private Stay(ClockRace race) {
    Clock own = race.own();
    fixed = own.isFixed();
    NavigableMap<Double, double[]> table = new TreeMap<>();
    double end = own.mean();
    if (fixed) {
      table.put(0.0, Arrays.copyOf(new double[] {race.unbeaten(end)}, Chebyshev.NODES));
    } else {
      while (own.survival(end) * race.unbeaten(end) > NEGLIGIBLE) {
        end *= 1.25;
      }
      double last = end;
      double[] ages =
          TimeGrid.merged(
              DoubleStream.of(0, end),
              race.clocks().stream().flatMapToDouble(Clock::landmarks).filter(age -> age < last));
      double remaining = 0;
      for (int k = ages.length - 1; k > 0; k--) {
        remaining = tabulate(race, ages[k - 1], ages[k], remaining, table);
      }
    }
    knots =
        DoubleStream.concat(
                table.keySet().stream().mapToDouble(Double::doubleValue), DoubleStream.of(end))
            .toArray();
    pieces = table.values().toArray(double[][]::new);
    chance = remaining(0);
  }

  /** By the index of each flow that has a clock. Exits with the same clocks get the same object. */
  public static Map<Integer, Stay> ofExits(Kinetics kinetics, Model parameters) {
    return ofExits(kinetics, parameters, new HashMap<>());
  }

  static Map<Integer, Stay> ofExits(
      Kinetics kinetics, Model parameters, Map<ClockRace, Stay> known) {
    List<Flow> flows = kinetics.model().flows();
    double[] inputs = kinetics.inputs(parameters);
    Map<Integer, Stay> stays = new TreeMap<>();
    IntStream.range(0, flows.size())
        .filter(j -> flows.get(j).dwell() != null)
        .boxed()
        .collect(Collectors.groupingBy(j -> flows.get(j).from()))
        .values()
        .forEach(
            exits -> {
              List<Clock> clocks =
                  exits.stream().map(j -> Clock.of(flows.get(j), kinetics, inputs)).toList();
              IntStream.range(0, exits.size())
                  .forEach(
                      k ->
                          stays.put(
                              exits.get(k),
                              known.computeIfAbsent(new ClockRace(clocks, k), Stay::new)));
            });
    return stays;
  }

  /** Halves a range of ages until polynomials fit, and returns G at its beginning. */
  private static double tabulate(
      ClockRace race, double from, double to, double atEnd, Map<Double, double[]> table) {
    double[] values = new double[Chebyshev.NODES];
    values[Chebyshev.DEGREE] = atEnd;
    for (int i = Chebyshev.DEGREE; i > 0; i--) {
      values[i - 1] =
          values[i]
              + race.winsBetween(
                  from + (to - from) * Chebyshev.node(i - 1),
                  from + (to - from) * Chebyshev.node(i));
    }
    double[] coefficients = Chebyshev.coefficients(values);
    double error =
        Chebyshev.misfit(coefficients[Chebyshev.DEGREE - 1], coefficients[Chebyshev.DEGREE]);
    if (!(error > Math.min(TOLERANCE, TOLERANCE_IN_THE_TAIL * values[0]) + NEGLIGIBLE)
        || to - from < SHORTEST * race.own().mean()) {
      table.put(from, coefficients);
      return values[0];
    }
    double middle = (from + to) / 2;
    return tabulate(race, from, middle, tabulate(race, middle, to, atEnd, table), table);
  }

  /** The share of those who enter whose first clock is this one. */
  public double chance() {
    return chance;
  }

  /** Whether all of them stay exactly as long as {@link #longest}. */
  public boolean isFixed() {
    return fixed;
  }

  /** The age from which G is 0. */
  public double longest() {
    return knots[pieces.length];
  }

  /** The ages from 0 to the {@link #longest} between which G is one polynomial. */
  public double[] knots() {
    return knots.clone();
  }

  public double remaining(double age) {
    return age >= longest() ? 0 : remaining(pieceAt(age), age);
  }

  private double remaining(int piece, double age) {
    return Chebyshev.value(pieces[piece], (age - knots[piece]) / (knots[piece + 1] - knots[piece]));
  }

  private int pieceAt(double age) {
    int found = Arrays.binarySearch(knots, age);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  /** The integral of G times a smooth function of the age. */
  public double integral(DoubleUnaryOperator factor) {
    DoubleUnaryOperator product = age -> remaining(age) * factor.applyAsDouble(age);
    // A factor such as exp(-h a) may fall to nothing before the first point of a long piece.
    double[] ages =
        TimeGrid.merged(
            Arrays.stream(knots), DoubleStream.iterate(longest(), age -> age / 2).limit(40));
    double[] parts =
        IntStream.range(1, ages.length)
            .mapToDouble(k -> gauss(product, ages[k - 1], ages[k]))
            .toArray();
    double tolerance = 1e-13 * Vectors.largest(parts);
    return IntStream.range(1, ages.length)
        .mapToDouble(k -> refined(product, ages[k - 1], ages[k], parts[k - 1], tolerance))
        .sum();
  }

  private static double refined(
      DoubleUnaryOperator function, double from, double to, double rough, double tolerance) {
    double middle = (from + to) / 2;
    double left = gauss(function, from, middle);
    double right = gauss(function, middle, to);
    return Math.abs(left + right - rough) > tolerance && to - from > TOLERANCE * to
        ? refined(function, from, middle, left, tolerance)
            + refined(function, middle, to, right, tolerance)
        : left + right;
  }

  private static double gauss(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int k = 0; k < Chebyshev.NODES; k++) {
      sum +=
          Chebyshev.gaussWeight(k)
              * function.applyAsDouble(from + (to - from) * Chebyshev.gaussPoint(k));
    }
    return sum * (to - from);
  }

  /**
   * How many remain of those who entered during a span of time, if they came at the rate of each
   * Chebyshev polynomial over that span.
   *
   * @param oldest the age of the first of them
   */
  double[] moments(double oldest, double span) {
    double[] moments = new double[Chebyshev.NODES];
    double youngest = Math.max(0, oldest - span);
    for (int piece = pieceAt(youngest); piece < pieces.length && knots[piece] < oldest; piece++) {
      // As shares of the span, so that a short span far in the past keeps its digits.
      double first = Math.max(0, (oldest - knots[piece + 1]) / span);
      double last = Math.min(1, (oldest - knots[piece]) / span);
      for (int k = 0; k < Chebyshev.NODES && first < last; k++) {
        double position = first + (last - first) * Chebyshev.gaussPoint(k);
        Chebyshev.addPolynomials(
            position,
            span
                * (last - first)
                * Chebyshev.gaussWeight(k)
                * remaining(piece, oldest - position * span),
            moments);
      }
    }
    return moments;
  }
}
