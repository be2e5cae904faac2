package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.input.checks.RateCheck;
import epitwin.input.checks.SettingsCheck;
import epitwin.model.Prior;
import epitwin.model.Scenario;
import epitwin.simulation.run.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.util.FastMath;

/**
 * The parameters to estimate, as a point. A positive parameter's coordinate is its logarithm, so a
 * ridge on which only a product is known, such as that of beta and the susceptibles, is straight. A
 * uniform prior's bounds stay as walls, since stretching them away would bend it.
 */
final class ParameterSpace {
  /** How a parameter becomes a coordinate. */
  private enum Scale {
    PLAIN,
    LOGARITHM,
    LOGIT
  }

  private record Axis(
      String name, AbstractRealDistribution prior, Scale scale, double low, double high) {
    double value(double coordinate) {
      return switch (scale) {
        case PLAIN -> coordinate;
        case LOGARITHM -> FastMath.exp(coordinate);
        case LOGIT -> 1 / (1 + FastMath.exp(-coordinate));
      };
    }

    double coordinate(double value) {
      return switch (scale) {
        case PLAIN -> value;
        case LOGARITHM -> FastMath.log(value);
        case LOGIT -> FastMath.log(value / (1 - value));
      };
    }

    boolean allows(double value) {
      return value > low && value < high;
    }

    /** The logarithm of the prior's density in the coordinate, apart from a constant. */
    double logDensity(double coordinate) {
      double value = value(coordinate);
      double stretch =
          (scale == Scale.PLAIN ? 0 : FastMath.log(value))
              + (scale == Scale.LOGIT ? FastMath.log(1 - value) : 0);
      return allows(value) ? prior.logDensity(value) + stretch : Double.NEGATIVE_INFINITY;
    }

    /** Of the prior within the bounds. */
    double quantile(double probability) {
      double below = Double.isFinite(low) ? prior.cumulativeProbability(low) : 0;
      return prior.inverseCumulativeProbability(below + (1 - below) * probability);
    }
  }

  private final Scenario scenario;
  private final List<Axis> axes = new ArrayList<>();

  ParameterSpace(Scenario scenario) {
    this.scenario = scenario;
    scenario
        .inference()
        .orElseThrow()
        .priors()
        .forEach(
            (name, prior) -> {
              AbstractRealDistribution distribution = prior.distribution();
              double bound = distribution.getSupportLowerBound();
              double low =
                  bound < 0 && distribution.cumulativeProbability(0) < 1 && mustBePositive(name)
                      ? 0
                      : bound;
              Scale scale =
                  prior.kind() == Prior.Kind.BETA
                      ? Scale.LOGIT
                      : low >= 0 ? Scale.LOGARITHM : Scale.PLAIN;
              axes.add(
                  new Axis(name, distribution, scale, low, distribution.getSupportUpperBound()));
            });
  }

  /** Whether the least step below 0 makes a rate or a start negative. */
  private boolean mustBePositive(String name) {
    Predicate<Double> isFaulty =
        value -> {
          Scenario variant = scenario.withParameter(name, value);
          return !SettingsCheck.faults(variant).isEmpty()
              || !RateCheck.faults(variant.model(), 0, variant.starts()).isEmpty();
        };
    return isFaulty.test(-1e-12) && !isFaulty.test(1e-12);
  }

  int size() {
    return axes.size();
  }

  List<String> names() {
    return axes.stream().map(Axis::name).toList();
  }

  /** The lower bound of each parameter. */
  double[] lowest() {
    return byAxis(k -> axes.get(k).low());
  }

  double[] values(double[] point) {
    return byAxis(k -> axes.get(k).value(point[k]));
  }

  /**
   * @throws ComputationException if a start or a time is impossible there
   */
  Scenario scenarioAt(double[] point) {
    Map<String, Double> values = new HashMap<>();
    IntStream.range(0, size())
        .forEach(k -> values.put(axes.get(k).name(), axes.get(k).value(point[k])));
    Scenario variant = scenario.withModel(scenario.model().withParameters(values));
    SettingsCheck.faults(variant).stream()
        .findFirst()
        .ifPresent(
            fault -> {
              throw new ComputationException(fault.message());
            });
    return variant;
  }

  double logPrior(double[] point) {
    return Arrays.stream(byAxis(k -> axes.get(k).logDensity(point[k]))).sum();
  }

  /** The scenario's own values, with the prior's median for any that the prior rules out. */
  double[] written() {
    return byAxis(
        k -> {
          double own = scenario.model().parameter(axes.get(k).name());
          return axes.get(k).allows(own) ? axes.get(k).coordinate(own) : quantile(k, 0.5);
        });
  }

  double[] drawFromPrior(RandomStream random) {
    return byAxis(k -> quantile(k, 0.001 + 0.998 * random.nextDouble()));
  }

  /** About the prior's standard deviation in each coordinate. */
  double[] widths() {
    return byAxis(
        k ->
            Math.min(
                axes.get(k).scale() == Scale.PLAIN ? Double.MAX_VALUE : 3,
                (quantile(k, 0.84) - quantile(k, 0.16)) / 2));
  }

  private double quantile(int axis, double probability) {
    return axes.get(axis).coordinate(axes.get(axis).quantile(probability));
  }

  private double[] byAxis(IntToDoubleFunction value) {
    double[] values = new double[size()];
    Arrays.setAll(values, value);
    return values;
  }
}
