package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.model.Flow;
import epitwin.model.Model;
import java.util.Collections;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * How many entries into each infected compartment one entry leads to, as new cases and otherwise.
 */
final class Generations {
  private static final double CERTAIN = 1 - 1e-12;

  private final Model model;
  private final RealMatrix cases;
  private final RealMatrix others;

  Generations(Model model) {
    this.model = model;
    cases = MatrixUtils.createRealMatrix(model.infected().size(), model.infected().size());
    others = cases.copy();
  }

  /**
   * Notes that one entry into {@code cause} brings so many firings of a flow into an infected
   * compartment.
   */
  void add(int cause, Flow flow, double firings, boolean newCase) {
    (newCase ? cases : others)
        .addToEntry(
            Collections.binarySearch(model.infected(), flow.to()),
            Collections.binarySearch(model.infected(), cause),
            firings);
  }

  /**
   * The factor by which the new cases grow from one generation to the next.
   *
   * @throws UndefinedException if a generation never ends
   */
  double growth() {
    if (!Matrices.isFinite(cases.add(others).getData()) || radius(others) > CERTAIN) {
      throw NextGeneration.endless(model);
    }
    RealMatrix lasting =
        MatrixUtils.createRealIdentityMatrix(others.getRowDimension()).subtract(others);
    return radius(
        cases.multiply(new LUDecomposition(lasting, Double.MIN_NORMAL).getSolver().getInverse()));
  }

  private static double radius(RealMatrix matrix) {
    return Eigenvalue.of(matrix.getData()).stream()
        .mapToDouble(Eigenvalue::modulus)
        .max()
        .orElseThrow();
  }
}
