package epitwin.study.fit;

import epitwin.model.Prior;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** One parameter's draws, set beside its prior. */
public final class Marginal {
  /** Equal bins from {@code low} to {@code high}, and the posterior's density in each. */
  public record Bins(double low, double high, List<Double> densities) {}

  /** A normal posterior reaches this where its standard deviation is 0.78 of its prior's. */
  private static final double SPAN_LIKE_THE_PRIOR = 0.8;

  /**
   * A normal posterior has this share in its outer tenth where the bound is 1.25 standard
   * deviations from its peak.
   */
  private static final double SHARE_AT_A_BOUND = 0.07;

  private static final double FAR_TAIL = 0.005;
  private static final double SHARE_LEFT_OFF = 0.002;

  private final String name;
  private final Prior prior;
  private final RealDistribution distribution;
  private final double lowest;
  private final double priorBelow;
  private final double[] draws;
  private final double[] sorted;

  private Marginal(String name, Prior prior, double lowest, double[] draws) {
    this.name = name;
    this.prior = prior;
    this.lowest = lowest;
    this.draws = draws;
    distribution = prior.distribution();
    priorBelow = Double.isFinite(lowest) ? distribution.cumulativeProbability(lowest) : 0;
    sorted = Arrays.stream(draws).sorted().toArray();
  }

  /** In the order of the priors; none if the posterior has no draws. */
  public static List<Marginal> of(Scenario scenario, Posterior posterior) {
    if (posterior.draws().isEmpty()) {
      return List.of();
    }
    List<Map.Entry<String, Prior>> priors =
        List.copyOf(scenario.inference().orElseThrow().priors().entrySet());
    // The model cuts off a prior that would make a rate negative.
    double[] lowest = new ParameterSpace(scenario).lowest();
    return IntStream.range(0, priors.size())
        .mapToObj(
            k ->
                new Marginal(
                    priors.get(k).getKey(),
                    priors.get(k).getValue(),
                    lowest[k],
                    posterior.draws().stream()
                        .flatMap(List::stream)
                        .mapToDouble(draw -> draw.get(k))
                        .toArray()))
        .toList();
  }

  public String name() {
    return name;
  }

  public Prior prior() {
    return prior;
  }

  /** Chain after chain. */
  public List<Double> draws() {
    return Arrays.stream(draws).boxed().toList();
  }

  /** Among the values that the model can take. */
  public double priorDensity(double value) {
    if (value <= lowest || value >= distribution.getSupportUpperBound()) {
      return 0;
    }
    return distribution.density(value) / (1 - priorBelow);
  }

  /** Over all but the farthest draws. */
  public Bins bins(int count) {
    double low = quantile(SHARE_LEFT_OFF);
    double high =
        Math.max(quantile(1 - SHARE_LEFT_OFF), low + 1e-6 * (low == 0 ? 1 : Math.abs(low)));
    double width = (high - low) / count;
    double[] densities = new double[count];
    for (double draw : draws) {
      if (draw >= low && draw <= high) {
        densities[Math.min(count - 1, (int) ((draw - low) / width))] += 1 / (width * draws.length);
      }
    }
    return new Bins(low, high, Arrays.stream(densities).boxed().toList());
  }

  private double quantile(double probability) {
    return sorted[(int) Math.round(probability * (sorted.length - 1))];
  }

  private double priorUpTo(double value) {
    return (distribution.cumulativeProbability(value) - priorBelow) / (1 - priorBelow);
  }

  double shareBetween(double low, double high) {
    return Arrays.stream(draws).filter(draw -> draw >= low && draw <= high).count()
        / (double) draws.length;
  }

  /** The prior's chance of the posterior's middle 90%, which is 0.9 if the data say nothing. */
  double spanOfPrior() {
    return priorUpTo(quantile(0.95)) - priorUpTo(quantile(0.05));
  }

  boolean isLikePrior() {
    return spanOfPrior() > SPAN_LIKE_THE_PRIOR;
  }

  /** The prior's own bound against which the draws pile up, if there is one. */
  OptionalDouble pressedBound() {
    if (prior.kind() != Prior.Kind.UNIFORM && prior.kind() != Prior.Kind.BETA) {
      return OptionalDouble.empty();
    }
    double high = distribution.getSupportUpperBound();
    double atLow = shareNextTo(lowest, this::quantile);
    double atHigh = shareNextTo(high, share -> quantile(1 - share));
    // Draws far smaller than the prior allows lie near 0 without being held there.
    if (lowest != 0 && atLow > Math.max(SHARE_AT_A_BOUND, atHigh)) {
      return OptionalDouble.of(lowest);
    }
    return atHigh > SHARE_AT_A_BOUND ? OptionalDouble.of(high) : OptionalDouble.empty();
  }

  /**
   * The share in the tenth of the range beside a bound; 0 if the draws thin out before they reach
   * it, as skewed ones do.
   */
  private double shareNextTo(double bound, DoubleUnaryOperator quantileFromBound) {
    DoubleUnaryOperator distance =
        share -> Math.abs(quantileFromBound.applyAsDouble(share) - bound);
    double tenth = distance.applyAsDouble(0.95) / 10;
    return distance.applyAsDouble(FAR_TAIL) > distance.applyAsDouble(0.1) / 4
        ? 0
        : shareBetween(bound - tenth, bound + tenth);
  }

  /** Whether the posterior lies where the prior falls off steeply, and so holds it back. */
  boolean isInPriorsTail() {
    double position = priorUpTo(quantile(0.5));
    return switch (prior.kind()) {
      case UNIFORM -> false;
      case EXPONENTIAL -> position > 1 - FAR_TAIL;
      case NORMAL, LOGNORMAL, GAMMA, BETA -> {
        double peak = distribution.density(distribution.inverseCumulativeProbability(0.5));
        yield Math.min(position, 1 - position) < FAR_TAIL
            && distribution.density(quantile(0.5)) < peak / 10;
      }
    };
  }

  /** By ranks, so that a curved ridge counts as a straight one does. */
  double correlation(Marginal other) {
    int stride = 1 + draws.length / 1000;
    return new SpearmansCorrelation().correlation(thinned(stride), other.thinned(stride));
  }

  private double[] thinned(int stride) {
    return IntStream.range(0, draws.length)
        .filter(k -> k % stride == 0)
        .mapToDouble(k -> draws[k])
        .toArray();
  }
}
