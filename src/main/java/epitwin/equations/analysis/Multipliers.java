package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.model.DiscreteSettings;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The eigenvalues of the discrete map at an equilibrium, by falling modulus. The map has the ODE's
 * equilibria, but a long step can change their stability.
 */
public record Multipliers(List<Eigenvalue> values, Stability stability) {
  private static final double MARGIN = 1e-12;

  public static Multipliers of(Equilibrium equilibrium, DiscreteSettings map) {
    List<Eigenvalue> values =
        equilibrium.eigenvalues().stream()
            .map(value -> multiplier(value, map))
            .sorted(Comparator.comparingDouble(Eigenvalue::modulus).reversed())
            .toList();
    double excess = values.isEmpty() ? 0 : values.get(0).modulus() - 1;
    return new Multipliers(
        values,
        excess > MARGIN
            ? Stability.UNSTABLE
            : excess < -MARGIN ? Stability.STABLE : Stability.MARGINAL);
  }

  private static Eigenvalue multiplier(Eigenvalue value, DiscreteSettings map) {
    Complex step = new Complex(value.re(), value.im()).multiply(map.step());
    Complex result =
        map.method() == DiscreteSettings.Method.FORWARD_EULER
            ? step.add(1)
            : Complex.ONE.subtract(step).reciprocal();
    return new Eigenvalue(result.getReal(), result.getImaginary() + 0.0);
  }
}
