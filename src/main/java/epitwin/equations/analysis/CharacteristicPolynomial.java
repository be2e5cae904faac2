package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The polynomial x^n + a1 x^(n-1) + ... + an whose roots are an equilibrium's eigenvalues.
 *
 * @param coefficients a1 to an
 * @param hurwitzMinors all are positive exactly when every root has a negative real part
 */
public record CharacteristicPolynomial(List<Double> coefficients, List<Double> hurwitzMinors) {
  /** Beyond this degree the minors are mostly rounding error. */
  private static final int HIGHEST_DEGREE = 10;

  /** Empty without eigenvalues, or with too many. */
  public static Optional<CharacteristicPolynomial> of(Equilibrium equilibrium) {
    int n = equilibrium.eigenvalues().size();
    if (n == 0 || n > HIGHEST_DEGREE) {
      return Optional.empty();
    }
    PolynomialFunction product = new PolynomialFunction(new double[] {1});
    for (Eigenvalue root : equilibrium.eigenvalues()) {
      if (root.im() >= 0) {
        product =
            product.multiply(
                new PolynomialFunction(
                    root.im() == 0
                        ? new double[] {-root.re(), 1}
                        : new double[] {root.modulus() * root.modulus(), -2 * root.re(), 1}));
      }
    }
    double[] rising = product.getCoefficients();
    RealMatrix hurwitz = MatrixUtils.createRealMatrix(n, n);
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        int index = 2 * column - row + 1;
        hurwitz.setEntry(row, column, index < 0 || index > n ? 0 : rising[n - index]);
      }
    }
    return Optional.of(
        new CharacteristicPolynomial(
            IntStream.rangeClosed(1, n).mapToObj(i -> rising[n - i] + 0.0).toList(),
            IntStream.range(0, n)
                .mapToObj(
                    k ->
                        new LUDecomposition(hurwitz.getSubMatrix(0, k, 0, k), Double.MIN_NORMAL)
                            .getDeterminant())
                .toList()));
  }

  public boolean meetsRouthHurwitz() {
    return hurwitzMinors.stream().allMatch(minor -> minor > 0);
  }
}
