package epitwin.numerics;

import epitwin.errors.ComputationException;
import epitwin.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** A complex eigenvalue. */
public record Eigenvalue(double re, double im) {
  /**
   * The eigenvalues of a finite square matrix, by falling real part.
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
    // Commons Math tells real from complex by an absolute 1e-12, so rounding must stay below that.
    double largest = Arrays.stream(block).mapToDouble(Vectors::largest).max().orElseThrow();
    double unit = Math.scalb(1.0, Math.getExponent(largest) - 4);
    try {
      EigenDecomposition parts =
          new EigenDecomposition(MatrixUtils.createRealMatrix(block).scalarMultiply(1 / unit));
      return IntStream.range(0, block.length)
          .mapToObj(
              i ->
                  new Eigenvalue(
                      parts.getRealEigenvalue(i) * unit + 0.0,
                      parts.getImagEigenvalue(i) * unit + 0.0));
    } catch (MaxCountExceededException e) {
      throw new ComputationException(
          "The eigenvalues did not converge. Change a parameter slightly.", e);
    }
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
