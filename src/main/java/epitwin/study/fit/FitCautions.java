package epitwin.study.fit;

import static java.util.Objects.requireNonNull;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.CaseData;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The reasons to doubt one method's fit. */
final class FitCautions {
  private static final double RIDGE_CORRELATION = 0.95;

  /** A shorter ridge is ended by the data, and not by the priors. */
  private static final double RIDGE_SPAN = 0.4;

  private static final double CHANCE_OF_A_FALSE_MISFIT = 0.001;

  private FitCautions() {}

  static List<String> of(Scenario scenario, Posterior posterior) {
    // Chains that have not mixed are still examined, since a ridge or a bound is often the reason.
    return Stream.concat(
            posterior.hasConverged() ? Stream.empty() : Stream.of(convergence(posterior)),
            shape(scenario, posterior).stream())
        .toList();
  }

  private static String convergence(Posterior posterior) {
    List<String> faults =
        posterior.parameters().entrySet().stream()
            .filter(entry -> !entry.getValue().hasConverged())
            .map(
                entry ->
                    entry.getKey()
                        + (Double.isFinite(entry.getValue().rhat() + entry.getValue().ess())
                            ? " has R-hat "
                                + Numbers.rounded(entry.getValue().rhat(), 4)
                                + " and an effective sample size of "
                                + Numbers.grouped((long) entry.getValue().ess())
                            : " never moved"))
            .toList();
    return Words.capitalised(FitVerdict.whose(posterior.method()))
        + " chains have not converged, so do not rely on their intervals: "
        + String.join("; ", faults)
        + ". R-hat should be at most "
        + Numbers.brief(Estimate.HIGHEST_RHAT)
        + ", and the size at least "
        + Numbers.brief(Estimate.LOWEST_ESS)
        + ". Fit fewer parameters or narrow their priors"
        + (posterior.method() == Method.AGENTS ? ", or give more --particles." : ".");
  }

  private static List<String> shape(Scenario scenario, Posterior posterior) {
    List<Marginal> marginals = Marginal.of(scenario, posterior);
    List<String> cautions = new ArrayList<>();
    Set<String> onRidges = new HashSet<>();
    for (int k = 0; k < marginals.size(); k++) {
      Marginal one = marginals.get(k);
      for (Marginal other : marginals.subList(k + 1, marginals.size())) {
        double correlation =
            Math.max(one.spanOfPrior(), other.spanOfPrior()) > RIDGE_SPAN
                ? one.correlation(other)
                : 0;
        if (Math.abs(correlation) > RIDGE_CORRELATION) {
          onRidges.addAll(List.of(one.name(), other.name()));
          cautions.add(
              one.name()
                  + " and "
                  + other.name()
                  + " are not identified apart. The data tell only a combination of the two (their"
                  + " correlation is "
                  + Numbers.rounded(correlation, 3)
                  + "), so the priors decide their intervals, and their best values are one pair"
                  + " among many. Fix one of them, or observe something more.");
        }
      }
    }
    marginals.forEach(
        marginal ->
            againstPrior(marginal, onRidges.contains(marginal.name())).ifPresent(cautions::add));
    cautions.addAll(misfits(scenario.inference().orElseThrow().data(), posterior.forecast()));
    return cautions.stream()
        .map(caution -> "In " + FitVerdict.whose(posterior.method()) + " fit, " + caution)
        .toList();
  }

  private static Optional<String> againstPrior(Marginal marginal, boolean onRidge) {
    String prior = marginal.prior().text();
    if (marginal.isLikePrior()) {
      return onRidge
          ? Optional.empty()
          : Optional.of(
              marginal.name()
                  + " is not identified by the data. Its posterior is much like its prior, "
                  + prior
                  + ", so its interval only repeats what you assumed, and its best value is"
                  + " arbitrary.");
    }
    OptionalDouble bound = marginal.pressedBound();
    if (bound.isPresent()) {
      return Optional.of(
          "a bound decides the answer for "
              + marginal.name()
              + ": its posterior is cut off at "
              + Numbers.brief(bound.orElseThrow())
              + ", where its prior "
              + prior
              + " ends. Widen the prior if values beyond that are possible.");
    }
    return marginal.isInPriorsTail()
        ? Optional.of(
            "the data pull "
                + marginal.name()
                + " into the far tail of its prior, "
                + prior
                + ", which holds it back. Check the prior and its units.")
        : Optional.empty();
  }

  /** The series that leave their 95% band more often than chance explains. */
  private static List<String> misfits(CaseData data, Forecast forecast) {
    List<String> misfits = new ArrayList<>();
    forecast
        .observed()
        .forEach(
            (column, bands) -> {
              List<Double> values = requireNonNull(data.series().get(column)).values();
              int seen = (int) values.stream().filter(Double::isFinite).count();
              int outside =
                  (int)
                      IntStream.range(0, values.size())
                          .filter(
                              row ->
                                  values.get(row) < bands.get(row).q025()
                                      || values.get(row) > bands.get(row).q975())
                          .count();
              if (1 - new BinomialDistribution(null, seen, 0.05).cumulativeProbability(outside - 1)
                  < CHANCE_OF_A_FALSE_MISFIT) {
                misfits.add(
                    outside
                        + " of the "
                        + Numbers.grouped(seen)
                        + " values of \""
                        + column
                        + "\" lie outside the 95% band. The model does not describe these data, so"
                        + " its intervals are too narrow. Allow more noise, as negbin(...) with a"
                        + " fitted size does, or change the model.");
              }
            });
    return misfits;
  }
}
