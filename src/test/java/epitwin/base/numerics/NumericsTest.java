package epitwin.base.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The integrators' orders and the linear algebra. */
class NumericsTest {
  /** y' = -2 t y^2, solved by 1/(1 + t^2). */
  private static final OdeSystem BELL =
      new OdeSystem() {
        @Override
        public int coupledVariables() {
          return 1;
        }

        @Override
        public double[] derivative(double time, double[] y) {
          return new double[] {-2 * time * y[0] * y[0]};
        }

        @Override
        public double[][] jacobian(double time, double[] y) {
          return new double[][] {{-4 * time * y[0]}};
        }
      };

  private static double radauError(int steps) {
    double[] y = {1};
    for (int i = 0; i < steps; i++) {
      y =
          Vectors.plus(
              y,
              1,
              new Radau(BELL, Tolerance.absolute(1)).stages(2.0 * i / steps, y, 2.0 / steps)[2]);
    }
    return Math.abs(y[0] - 0.2);
  }

  @Test
  void radauHasOrderFive() {
    assertThat(Math.log(radauError(16) / radauError(32)) / Math.log(2)).isCloseTo(5, within(0.2));
  }

  @Test
  void bothIntegratorsMeetTheTolerance() {
    double[] times = {0, 0.5, 3, 100};
    PartialSolution implicit = new PartialSolution(BELL, new double[] {1}, times);
    new Radau(BELL, Tolerance.absolute(1)).advance(implicit, 0);
    for (double[][] rows :
        List.of(
            implicit.rows(),
            Integrator.solve(BELL, new double[] {1}, times, Tolerance.absolute(1)))) {
      for (int row = 0; row < times.length; row++) {
        assertThat(rows[row][0] * (1 + times[row] * times[row])).isCloseTo(1, within(1e-9));
      }
    }
  }

  @Property(seed = "1", tries = 300)
  void eigenvaluesSumToTheTraceAndMultiplyToTheDeterminant(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 6) int n,
      @ForAll @IntRange(min = -15, max = 15) int exponent) {
    Random random = new Random(seed);
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(
            Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                .limit(n)
                .toArray(double[][]::new));
    double unit = Math.pow(10, exponent);
    List<Complex> values =
        Eigenvalue.of(matrix.scalarMultiply(unit).getData()).stream()
            .map(value -> new Complex(value.re() / unit, value.im() / unit))
            .toList();
    assertThat(values.stream().mapToDouble(Complex::getReal).sum())
        .isCloseTo(matrix.getTrace(), within(1e-10));
    assertThat(values.stream().reduce(Complex.ONE, Complex::multiply).getReal())
        .isCloseTo(new LUDecomposition(matrix).getDeterminant(), within(1e-10));
  }

  @Property(seed = "1", tries = 300)
  void eigenvaluesOfLowRankConvergeInAnyUnits(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int n, @ForAll boolean shifted) {
    Random random = new Random(seed);
    double[] u = random.doubles(n, 0.1, 2).toArray();
    double[] v = random.doubles(n, 0.1, 2).toArray();
    double[] units = random.doubles(n, -12, 12).map(exponent -> Math.pow(10, exponent)).toArray();
    double shift = shifted ? -0.2 : 0;
    double[][] matrix = new double[n][n];
    for (int k = 0; k < n * n; k++) {
      matrix[k / n][k % n] =
          u[k / n] * v[k % n] * units[k / n] / units[k % n] + (k / n == k % n ? shift : 0);
    }
    List<Eigenvalue> values = Eigenvalue.of(matrix);
    assertThat(values.get(0).re()).isCloseTo(Vectors.dot(u, v) + shift, within(1e-11));
    assertThat(values.subList(1, n))
        .allMatch(value -> Math.hypot(value.re() - shift, value.im()) < 1e-11);
  }

  @Test
  void anUnknownThatNothingReachesIsExactlyZero() {
    assertThat(
            Matrices.solve(
                new double[][] {{0.1, 0, 0}, {7, 0.3, 0.7}, {11, 0.9, 0.1}},
                new double[] {0, 1.7, 1.1})[0])
        .isZero();
  }
}
