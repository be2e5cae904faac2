package epitwin.study.compare;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.TermGraph;
import epitwin.equations.solvers.VectorField;
import epitwin.model.StateFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;

/** The rates' exact second derivatives. */
final class RateCurvature {

  private final StateFunction derivatives;

  RateCurvature(VectorField field) {

    int n = field.model().size();
    TermGraph circuit = field.kinetics().circuit();
    derivatives =
        new StateFunction(
            IntStream.range(0, n * n)
                .boxed()
                .flatMap(
                    pair ->
                        Derivatives.of(
                            Derivatives.of(field.kinetics().rates(), circuit.input(pair / n)),
                            circuit.input(pair % n))
                            .stream())
                .toList(),
            n);
  }

  /** How far each flow's mean rate lies above its rate at the mean, for a given covariance. */
  double[] meanRateChange(VectorField field, double time, double[] state, RealMatrix covariance) {
    int n = field.model().size();
    double[] values = derivatives.limits(field.inputs(time, state));
    double[] change = new double[field.model().flows().size()];
    for (int k = 0; k < values.length; k++) {
      int pair = k / change.length;
      double entry = covariance.getEntry(pair / n, pair % n);
      change[k % change.length] += entry == 0 ? 0 : values[k] * entry / 2;
    }
    return change;
  }
}
