package epitwin.equations.analysis;

import epitwin.base.numerics.Arnoldi;
import epitwin.base.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one cycle makes of a few cases, under x' = (s F(t) - V(t)) x. Each step is the pair of
 * exponentials of Blanes and Moan (2006), which has order four and is exact for constant rates.
 */
final class Monodromy {
  /** Where in a step the matrices are needed: the nodes of Gauss, on either side of the middle. */
  static final double NODE = Math.sqrt(3) / 6;

  private static final double MOST_WORK = 1e9;
  private static final double LONGEST_PART = 2;
  private static final int MOST_LAPS = 3;
  private static final double SAME_MODE = 1e-10;
  private static final double NEUTRAL = 1e-12;
  private static final double TRACE = 1e-100;

  /** Either the exponential of the cells' values, or a jump. */
  private static final class Factor {
    final double[] values;
    final Optional<double[][]> jump;

    Factor(double[] values, Optional<double[][]> jump) {
      this.values = values;
      this.jump = jump;
    }
  }

  private final int size;
  private final int[] rows;
  private final int[] columns;
  private final boolean[] newCases;
  private final List<Factor> factors = new ArrayList<>();

  /** The last mix of cases that was found to lead, from which the next search starts. */
  private final double[] mode;

  Monodromy(int size, List<CaseMatrices.Cell> cells) {
    this.size = size;
    mode = new double[size];
    Arrays.fill(mode, 1);
    rows = cells.stream().mapToInt(CaseMatrices.Cell::row).toArray();
    columns = cells.stream().mapToInt(CaseMatrices.Cell::column).toArray();
    newCases = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      newCases[k] = cells.get(k).newCases();
    }
  }

  /** Adds a step, from the cells' values at its two nodes. */
  void addStep(double length, double[] early, double[] late) {
    double more = length * (0.25 + NODE);
    double less = length * (0.25 - NODE);
    factors.add(new Factor(Vectors.plus(Vectors.times(more, early), less, late), Optional.empty()));
    factors.add(new Factor(Vectors.plus(Vectors.times(less, early), more, late), Optional.empty()));
  }

  /** Adds an event, with a row for what it makes of each compartment's cases. */
  void addJump(double[][] jump) {
    factors.add(new Factor(new double[rows.length], Optional.of(jump)));
  }

  /** The size of F over that of V, as a first guess at R0. */
  double roughRatio() {
    double[] totals = new double[2];
    for (Factor factor : factors) {
      for (int k = 0; k < rows.length; k++) {
        totals[newCases[k] ? 0 : 1] +=
            newCases[k] || rows[k] == columns[k] ? Math.abs(factor.values[k]) : 0;
      }
    }
    return totals[0] / (totals[1] > 0 ? totals[1] : 1);
  }

  /** Whether some new case can lead to another like itself. If not, R0 is 0. */
  boolean reproduces() {
    boolean[] used = new boolean[rows.length];
    BitSet[] reached = new BitSet[size];
    Arrays.setAll(reached, i -> new BitSet());
    for (Factor factor : factors) {
      for (int k = 0; k < rows.length; k++) {
        used[k] |= factor.values[k] > 0;
      }
      factor.jump.ifPresent(
          jump -> {
            for (int k = 0; k < size * size; k++) {
              if (jump[k / size][k % size] > 0) {
                reached[k / size].set(k % size);
              }
            }
          });
    }
    IntStream.range(0, rows.length)
        .filter(k -> used[k])
        .forEach(k -> reached[columns[k]].set(rows[k]));
    for (int via = 0; via < size; via++) {
      for (BitSet from : reached) {
        if (from.get(via)) {
          from.or(reached[via]);
        }
      }
    }
    return IntStream.range(0, rows.length)
        .anyMatch(k -> used[k] && newCases[k] && reached[rows[k]].get(columns[k]));
  }

  /** Whether the cases end when they cause no others. */
  boolean fadesWithoutInfections() {
    double[] cases = new double[size];
    Arrays.fill(cases, 1);
    // No multiplier exceeds the largest sum of a row, which nearly always settles it.
    return lap(0, cases, new double[factors.size()]) < -NEUTRAL || logGrowth(0) < -NEUTRAL;
  }

  /** The logarithm of the leading Floquet multiplier, with F multiplied by {@code s}. */
  double logGrowth(double s) {
    double[] scales = new double[factors.size()];
    double log = 0;
    // A cycle is usually many generations, after which only the leading mode is left.
    for (int count = 0; count < MOST_LAPS; count++) {
      Arrays.setAll(mode, i -> Math.max(mode[i], TRACE));
      double[] before = mode.clone();
      log = lap(s, mode, scales);
      if (log == Double.NEGATIVE_INFINITY) {
        Arrays.fill(mode, 1);
        return log;
      }
      if (IntStream.range(0, size)
          .allMatch(
              i -> mode[i] <= before[i] * (1 + SAME_MODE) && mode[i] >= before[i] - SAME_MODE)) {
        return log;
      }
    }
    return log
        + StrictMath.log(
            Arnoldi.spectralRadius(
                first -> {
                  double[] next = first;
                  for (int k = 0; k < scales.length; k++) {
                    next = Vectors.times(1 / scales[k], apply(factors.get(k), s, next));
                  }
                  return next;
                },
                size));
  }

  /**
   * Takes cases round the cycle in place. They can grow past any double, so each step divides them
   * by the largest, and notes that in {@code scales}.
   *
   * @return the logarithm of the scales' product
   */
  private double lap(double s, double[] cases, double[] scales) {
    double log = 0;
    for (int k = 0; k < scales.length; k++) {
      double[] next = apply(factors.get(k), s, cases);
      double scale = Vectors.largest(next);
      if (scale == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      Arrays.setAll(cases, i -> next[i] / scale);
      scales[k] = scale;
      log += StrictMath.log(scale);
    }
    return log;
  }

  private double[] apply(Factor factor, double s, double[] cases) {
    if (factor.jump.isPresent()) {
      double[] after = new double[size];
      for (int i = 0; i < size; i++) {
        after = Vectors.plus(after, cases[i], factor.jump.orElseThrow()[i]);
      }
      return after;
    }
    double[] matrix = factor.values.clone();
    double[] sums = new double[size];
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] *= newCases[k] ? s : 1;
      sums[columns[k]] += Math.abs(matrix[k]);
    }
    double parts = Math.max(1, Math.ceil(Vectors.largest(sums) / LONGEST_PART));
    if (!(parts * factors.size() * 20 * (matrix.length + size) <= MOST_WORK)) {
      throw new UndefinedException(
          "the flows of the cases are too fast to be followed through a whole period");
    }
    double[] result = cases.clone();
    for (int part = 0; part < parts; part++) {
      multiplyByExponential(matrix, 1 / parts, result);
    }
    return result;
  }

  /** By Taylor's series, in place. */
  private void multiplyByExponential(double[] matrix, double share, double[] cases) {
    double[] term = cases.clone();
    double[] next = new double[size];
    double negligible = 1e-14 * Vectors.largest(cases);
    for (int order = 1; Vectors.largest(term) > negligible; order++) {
      for (int k = 0; k < matrix.length; k++) {
        next[rows[k]] += matrix[k] * term[columns[k]];
      }
      for (int i = 0; i < size; i++) {
        term[i] = next[i] * share / order;
        cases[i] += term[i];
        next[i] = 0;
      }
    }
  }
}
