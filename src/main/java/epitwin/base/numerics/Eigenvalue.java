package epitwin.base.numerics;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A complex eigenvalue. */
public record Eigenvalue(double re, double im) {
  /** Against the balanced matrix's largest entry, a smaller imaginary part is rounding. */
  private static final double ROUNDING = 1e-14;

  /**
   * The eigenvalues of a finite square matrix, by falling real part, from Francis's QR algorithm
   * (1961).
   *
   * <p>Each block of mutually dependent variables is solved alone. That keeps structural zeros
   * exact, and keeps a fast block's rounding out of a slow one.
   */
  public static List<Eigenvalue> of(double[][] matrix) {
    Map<BitSet, List<Integer>> blocks = new LinkedHashMap<>();
    for (int i = 0; i < matrix.length; i++) {
      BitSet source = new BitSet();
      source.set(i);
      blocks.computeIfAbsent(Matrices.reachedFrom(source, matrix), key -> new ArrayList<>()).add(i);
    }
    return blocks.values().stream()
        .flatMap(block -> ofBlock(Matrices.select(matrix, block)))
        .sorted(
            Comparator.comparingDouble(Eigenvalue::re)
                .thenComparingDouble(Eigenvalue::im)
                .reversed())
        .toList();
  }

  private static Stream<Eigenvalue> ofBlock(double[][] block) {
    if (block.length == 1) {
      return Stream.of(new Eigenvalue(block[0][0] + 0.0, 0));
    }
    double[][] balanced = Matrices.balanced(block);
    double largest = Arrays.stream(balanced).mapToDouble(Vectors::largest).max().orElseThrow();
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    DMatrixRMaj scaled = new DMatrixRMaj(balanced);
    CommonOps_DDRM.divide(scaled, unit);
    // The QR algorithm can stall on a cluster of equal eigenvalues, and a shift frees it.
    for (double shift : new double[] {0, 0.625, -1.375}) {
      DMatrixRMaj shifted = CommonOps_DDRM.identity(block.length);
      CommonOps_DDRM.add(shift, shifted, scaled, shifted);
      EigenDecomposition_F64<DMatrixRMaj> solver =
          DecompositionFactory_DDRM.eig(block.length, false, false);
      if (solver.decompose(shifted)) {
        return IntStream.range(0, block.length)
            .mapToObj(solver::getEigenvalue)
            .map(
                value ->
                    new Eigenvalue(
                        (value.real - shift) * unit + 0.0,
                        Math.abs(value.imaginary) < ROUNDING ? 0 : value.imaginary * unit));
      }
    }
    throw new ComputationException(
        "The eigenvalues of a matrix of size " + block.length + " did not converge.");
  }

  public double modulus() {
    return StrictMath.hypot(re, im);
  }

  @Override
  public String toString() {
    return Double.isInfinite(modulus())
        ? "infinite"
        : Numbers.brief(re)
            + (im == 0 ? "" : (im > 0 ? " + " : " - ") + Numbers.brief(Math.abs(im)) + "i");
  }
}
