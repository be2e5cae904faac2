package epitwin.equations.refined;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Tape;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The distribution of one own clock, with its parameters as numbers.
 *
 * @param second the shape, or a lognormal's standard deviation
 * @param chance that a {@code with} exit is the one drawn
 */
record Clock(Dwell.Kind kind, double mean, double second, OptionalDouble chance) {
  static Clock of(Flow flow, Kinetics kinetics, double[] inputs) {
    Dwell dwell = requireNonNull(flow.dwell());
    double[] values =
        new Tape(dwell.formulas().stream().map(kinetics::term).toList()).evaluate(inputs);
    double second = values[dwell.arguments().size() - 1];
    if (!(values[0] > 0 && second > 0 && Double.isFinite(values[0] + second))) {
      throw new ComputationException(
          "Flow \"" + flow.name() + "\" needs values above 0 in " + dwell.text() + ".");
    }
    return new Clock(
        dwell.kind(),
        values[0],
        second,
        dwell.chance().isPresent()
            ? OptionalDouble.of(values[values.length - 1])
            : OptionalDouble.empty());
  }

  boolean isFixed() {
    return kind == Dwell.Kind.FIXED;
  }

  /** The chance that it has not rung by an age. */
  double survival(double age) {
    return switch (kind) {
      case FIXED -> age < mean ? 1 : 0;
      case EXPONENTIAL -> StrictMath.exp(-age / mean);
      case GAMMA -> Gamma.regularizedGammaQ(second, age * second / mean);
      case LOGNORMAL -> age == 0 ? 1 : Erf.erfc(standardScore(age) / Math.sqrt(2)) / 2;
      case WEIBULL -> StrictMath.exp(-weibullHazard(age));
    };
  }

  /** The logarithm of the density at an age above 0, apart from a constant. */
  double logDensity(double age) {
    return switch (kind) {
      case FIXED -> 0;
      case EXPONENTIAL -> -age / mean;
      case GAMMA -> (second - 1) * StrictMath.log(age) - age * second / mean;
      case LOGNORMAL -> -standardScore(age) * standardScore(age) / 2 - StrictMath.log(age);
      case WEIBULL -> (second - 1) * StrictMath.log(age) - weibullHazard(age);
    };
  }

  /** Ages that keep a narrow distribution from hiding between the points of a quadrature. */
  DoubleStream landmarks() {
    double spread =
        switch (kind) {
          case FIXED, EXPONENTIAL -> 0;
          case GAMMA -> mean / Math.sqrt(second);
          case LOGNORMAL -> second;
          case WEIBULL -> mean / second;
        };
    return DoubleStream.of(-8, -2, 0, 2, 8)
        .map(score -> mean + score * spread)
        .filter(age -> age > 0);
  }

  private double standardScore(double age) {
    double variance = StrictMath.log1p(second * second / (mean * mean));
    return (StrictMath.log(age / mean) + variance / 2) / Math.sqrt(variance);
  }

  private double weibullHazard(double age) {
    return StrictMath.pow(age * Gamma.gamma(1 + 1 / second) / mean, second);
  }
}
