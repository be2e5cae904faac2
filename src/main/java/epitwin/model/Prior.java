package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.List;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;

/**
 * What is believed of a parameter before the data. A lognormal's mean and sd are those of the
 * parameter, and not of its logarithm.
 *
 * @param arguments one for each of the kind's names
 */
public record Prior(Kind kind, List<Double> arguments) {
  /** Its distribution. */
  public enum Kind {
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    GAMMA,
    EXPONENTIAL,
    BETA;

    public List<String> argumentNames() {
      return switch (this) {
        case UNIFORM -> List.of("low", "high");
        case NORMAL, LOGNORMAL -> List.of("mean", "sd");
        case GAMMA -> List.of("mean", "shape");
        case EXPONENTIAL -> List.of("mean");
        case BETA -> List.of("a", "b");
      };
    }
  }

  /** For its density, quantiles and bounds. It has no generator, and cannot be sampled. */
  public AbstractRealDistribution distribution() {
    double first = arguments.get(0);
    double second = arguments.get(arguments.size() - 1);
    double variance = StrictMath.log1p(second * second / (first * first));
    return switch (kind) {
      case UNIFORM -> new UniformRealDistribution(null, first, second);
      case NORMAL -> new NormalDistribution(null, first, second);
      case LOGNORMAL ->
          new LogNormalDistribution(
              null, StrictMath.log(first) - variance / 2, Math.sqrt(variance), 1e-12 * first);
      case GAMMA -> new GammaDistribution(null, second, first / second, 1e-12 * first);
      case EXPONENTIAL -> new ExponentialDistribution(null, first);
      case BETA -> new BetaDistribution(null, first, second, 1e-12);
    };
  }

  public String text() {
    return Words.label(kind)
        + arguments.stream().map(Numbers::exact).collect(joining(", ", "(", ")"));
  }
}
