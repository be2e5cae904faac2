package epitwin.study.sweep;

import epitwin.base.numerics.Matrices;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** Partial rank correlation coefficients, as Blower and Dowlatabadi (1994) use them. */
final class RankCorrelations {
  /** Keeps a perfect correlation invertible. */
  private static final double RIDGE = 1e-9;

  private RankCorrelations() {}

  /**
   * Of each other column with the last, given the rest. Empty if rows are few or a column is flat.
   */
  static Optional<double[]> withLastColumn(double[][] table) {
    int last = table.length == 0 ? 0 : table[0].length - 1;
    if (last == 0 || table.length < last + 3) {
      return Optional.empty();
    }
    double[][] ranks = new SpearmansCorrelation().computeCorrelationMatrix(table).getData();
    if (!Matrices.isFinite(ranks)) {
      return Optional.empty();
    }
    RealMatrix precision =
        new LUDecomposition(
                MatrixUtils.createRealMatrix(ranks)
                    .add(MatrixUtils.createRealIdentityMatrix(last + 1).scalarMultiply(RIDGE)))
            .getSolver()
            .getInverse();
    return Optional.of(
        IntStream.range(0, last)
            .mapToDouble(
                i ->
                    -precision.getEntry(i, last)
                        / Math.sqrt(precision.getEntry(i, i) * precision.getEntry(last, last)))
            .toArray());
  }
}
