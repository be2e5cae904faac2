package epitwin.study.fit;

import static java.util.Objects.requireNonNull;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a fit can be trusted for, in sentences.
 *
 * @param explanation some sentences on the {@code trust}
 * @param cautions why a method was left out, and each reason to doubt the others
 */
public record FitVerdict(Trust trust, String explanation, List<String> cautions) {
  /** Whether the ODE's intervals hold for the random epidemic. */
  public enum Trust {
    AGREES,
    DIFFERS,
    UNKNOWN
  }

  /**
   * A 95% interval holds this much of a normal posterior that is 1.36 times as wide, or 0.9
   * standard deviations away.
   */
  private static final double LEAST_COVERAGE = 0.85;

  /** Four standard errors of the ratio of two widths, each from 400 independent draws. */
  private static final double CLEARLY_WIDER = 1.3;

  public static FitVerdict of(Fit fit) {
    List<String> cautions = new ArrayList<>();
    fit.omissions()
        .forEach(
            (method, reason) ->
                cautions.add(
                    Words.capitalised(whose(method))
                        + (fit.posteriors().get(0).draws().isEmpty() ? " likelihood" : " fit")
                        + " is left out. "
                        + reason));
    fit.posteriors()
        .forEach(posterior -> cautions.addAll(FitCautions.of(fit.scenario(), posterior)));
    Optional<Posterior> ode = fit.posterior(Method.ODE);
    Optional<Posterior> agents = fit.posterior(Method.AGENTS);
    Optional<String> unknown = whyUnknown(ode, agents);
    return unknown
        .map(reason -> new FitVerdict(Trust.UNKNOWN, reason, List.copyOf(cautions)))
        .orElseGet(
            () ->
                compare(
                    fit.scenario(),
                    ode.orElseThrow(),
                    agents.orElseThrow(),
                    List.copyOf(cautions)));
  }

  /** "the ODE's" or "the agents'". */
  public static String whose(Method method) {
    return method == Method.ODE ? "the ODE's" : "the agents'";
  }

  /**
   * The fit whose best values to go on with: the agents' if it converged or is alone, and else the
   * ODE's.
   */
  public static Posterior preferred(Fit fit) {
    return fit.posterior(Method.AGENTS)
        .filter(Posterior::hasConverged)
        .orElse(fit.posteriors().get(0));
  }

  /** The scenario with the best values of the {@link #preferred} fit. */
  public static Scenario fitted(Fit fit) {
    Map<String, Double> best = new HashMap<>();
    preferred(fit).parameters().forEach((name, estimate) -> best.put(name, estimate.best()));
    return fit.scenario().withModel(fit.scenario().model().withParameters(best));
  }

  /** A sentence on whose values the {@link #fitted} scenario has. */
  public static String provenance(Fit fit) {
    Posterior preferred = preferred(fit);
    boolean passedOver =
        preferred.method() == Method.ODE && fit.posterior(Method.AGENTS).isPresent();
    return "fitted.yaml has "
        + whose(preferred.method())
        + " best values"
        + (passedOver ? ", since the agents' chains have not converged." : ".")
        + (preferred.hasConverged()
            ? ""
            : passedOver ? " Nor have the ODE's." : " Their chains have not converged.");
  }

  private static Optional<String> whyUnknown(Optional<Posterior> ode, Optional<Posterior> agents) {
    if (Stream.concat(ode.stream(), agents.stream())
        .allMatch(posterior -> posterior.draws().isEmpty())) {
      return Optional.of(
          "Nothing was fitted. Each log-likelihood is at the scenario's own values.");
    }
    if (ode.isEmpty()) {
      return Optional.of(
          "Only the agents were fitted. Their intervals allow for chance in the epidemic itself,"
              + " and there is no ODE's fit to compare.");
    }
    if (agents.isEmpty()) {
      return Optional.of(
          "Whether the ODE's fit can be trusted is not known, since the agents were not fitted. The"
              + " ODE takes all scatter for noise in the observations. If chance in the epidemic"
              + " itself matters, as it does while cases are few, its intervals are too narrow.");
    }
    List<String> unconverged =
        Stream.of(ode.orElseThrow(), agents.orElseThrow())
            .filter(posterior -> !posterior.hasConverged())
            .map(posterior -> whose(posterior.method()))
            .toList();
    return unconverged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Whether the ODE's fit can be trusted is not known, since "
                + Words.list(unconverged, "and")
                + " chains have not converged.");
  }

  private static FitVerdict compare(
      Scenario scenario, Posterior ode, Posterior agents, List<String> cautions) {
    List<String> gaps = new ArrayList<>();
    double least = 1;
    for (Marginal marginal : Marginal.of(scenario, agents)) {
      Estimate smooth = requireNonNull(ode.parameters().get(marginal.name()));
      double coverage = marginal.shareBetween(smooth.q025(), smooth.q975());
      least = Math.min(least, coverage);
      if (coverage < LEAST_COVERAGE) {
        gaps.add(
            "Its 95% interval for "
                + marginal.name()
                + " holds only "
                + percent(coverage)
                + " of the agents' posterior, which "
                + difference(smooth, requireNonNull(agents.parameters().get(marginal.name())))
                + ".");
      }
    }
    // R0 can be far surer than its parameters, so their agreement does not settle its own.
    if (ode.r0().isPresent()
        && agents.r0().isPresent()
        && differ(ode.r0().orElseThrow(), agents.r0().orElseThrow())) {
      gaps.add(
          "For R0, the agents' posterior "
              + difference(ode.r0().orElseThrow(), agents.r0().orElseThrow())
              + ".");
    }
    return gaps.isEmpty()
        ? new FitVerdict(
            Trust.AGREES,
            "The ODE's fit can be trusted as far as the agents' can: each of its 95% intervals"
                + " holds at least "
                + percent(least)
                + " of the agents' posterior.",
            cautions)
        : new FitVerdict(
            Trust.DIFFERS,
            "The ODE's fit cannot be trusted here. "
                + String.join(" ", gaps)
                + " Use the agents' intervals, which allow for chance in the epidemic itself.",
            cautions);
  }

  private static String percent(double share) {
    return (int) (100 * share) + "%";
  }

  private static double width(Estimate estimate) {
    return estimate.q975() - estimate.q025();
  }

  /** A quarter of a 95% interval is about one standard deviation. */
  private static boolean differ(Estimate ode, Estimate agents) {
    double rounding = 1e-6 * Math.abs(ode.mean());
    return width(agents) > CLEARLY_WIDER * width(ode) + rounding
        || Math.abs(agents.mean() - ode.mean()) > width(ode) / 4 + rounding;
  }

  private static String difference(Estimate ode, Estimate agents) {
    double ratio = width(agents) / width(ode);
    String centre =
        "is centred on "
            + Numbers.rounded(agents.mean(), 3)
            + " against "
            + Numbers.rounded(ode.mean(), 3);
    if (!(ratio > CLEARLY_WIDER && Double.isFinite(ratio))) {
      return centre;
    }
    return "is "
        + Numbers.rounded(ratio, 2)
        + " times as wide"
        + (Math.abs(agents.mean() - ode.mean()) > width(ode) / 4 ? " and " + centre : "");
  }
}
