package epitwin.study.setup;

import epitwin.base.errors.Warnings;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.AgentsAnalysis;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Regime;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.model.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * R0 and the regime that the agents follow, beside the plain ODE's.
 *
 * @param agents empty where the plain ODE is the agents' limit
 */
public record Outlook(
    ReproductionNumber plainR0, Equilibria plainEquilibria, Optional<Agents> agents) {
  /**
   * What holds with a network or own clocks.
   *
   * @param features which of the two there are, as in "the network and the clocks"
   * @param equilibria those of the renewal equations, where they were searched for
   */
  public record Agents(
      String features,
      AgentsAnalysis analysis,
      AgentsAnalysis.Threshold threshold,
      Optional<Equilibria> equilibria) {}

  /**
   * For a scenario whose tables are frozen, and whose plain ODE has the given R0 and equilibria.
   */
  public static Outlook of(
      Scenario frozen, ReproductionNumber r0, Equilibria equilibria, Warnings warnings) {
    return new Outlook(
        r0,
        equilibria,
        features(frozen).map(features -> agents(features, frozen, r0, equilibria, warnings)));
  }

  private static Agents agents(
      String features,
      Scenario frozen,
      ReproductionNumber r0,
      Equilibria equilibria,
      Warnings warnings) {
    String loss = "R0 with " + features + " is left out.";
    Optional<AgentsAnalysis> prepared =
        warnings.attempt(
            loss,
            () -> {
              return new AgentsAnalysis(frozen, Refinements.network(frozen.withOnlyStart(0)));
            });
    AgentsAnalysis analysis =
        prepared.orElseGet(() -> new AgentsAnalysis(frozen, Optional.empty()));
    return new Agents(
        features,
        analysis,
        r0 instanceof ReproductionNumber.Periodic
            ? AgentsAnalysis.Threshold.undefined(
                "it is not computed for rates or events that repeat")
            : prepared
                .flatMap(known -> warnings.attempt(loss, known::threshold))
                .orElse(AgentsAnalysis.Threshold.undefined("its computation failed")),
        analysis.equilibria(equilibria, warnings));
  }

  /** What the agents have and the plain ODE ignores, as in "the network"; empty if nothing. */
  public static Optional<String> features(Scenario scenario) {
    boolean clocks = scenario.model().hasOwnClocks();
    return AgentsAnalysis.hasNetwork(scenario)
        ? Optional.of(clocks ? "the network and the clocks" : "the network")
        : clocks ? Optional.of("the clocks") : Optional.empty();
  }

  /** The agents' R0. */
  public ReproductionNumber r0() {
    return agents.map(known -> known.threshold().r0()).orElse(plainR0);
  }

  /**
   * The equilibria that hold for the agents; empty if only the plain ODE's are known, which do not.
   */
  public Optional<Equilibria> equilibria() {
    return agents.isPresent() ? agents.get().equilibria() : Optional.of(plainEquilibria);
  }

  /** Empty where the agents have no R0. */
  public Optional<Regime> regime() {
    if (plainR0 instanceof ReproductionNumber.Periodic) {
      return Optional.empty();
    }
    return agents.isEmpty()
        ? Regime.of(plainR0, plainEquilibria)
        : equilibria().flatMap(known -> Regime.of(r0(), known)).or(() -> Regime.of(r0()));
  }

  private List<String> approximations() {
    return agents.map(known -> known.threshold().approximations()).orElse(List.of());
  }

  /** The agents' R0 alone: "R0 = 1.2105", "R0 is about 2.25" or "R0 is unknown". */
  private String own() {
    return r0().number().isEmpty()
        ? "R0 is unknown"
        : (approximations().isEmpty() ? "R0 = " : "R0 is about ")
            + Numbers.brief(r0().number().orElseThrow());
  }

  /** R0 in a few words, as in "R0 = 1.2105 (plain ODE 0.93333)". */
  public String headline() {
    return agents.isEmpty() || (r0().number().isEmpty() && plainR0.number().isEmpty())
        ? plainR0.headline()
        : own() + " (plain ODE " + plainNumber() + ")";
  }

  private String plainNumber() {
    return plainR0.number().isPresent() ? Numbers.brief(plainR0.number().orElseThrow()) : "none";
  }

  /** The agents' R0 or why they have none, and then the plain ODE's. */
  public String sentence() {
    if (agents.isEmpty() || scenarioHasNone()) {
      return plainR0.sentence();
    }
    String features = agents.get().features();
    return own()
        + " with "
        + features
        + (r0() instanceof ReproductionNumber.Undefined undefined ? ": " + undefined.reason() : "")
        + ". "
        + plainSentence().orElseThrow();
  }

  /** Whether both lack an R0 for one reason. */
  private boolean scenarioHasNone() {
    return r0() instanceof ReproductionNumber.Undefined && r0().equals(plainR0);
  }

  /** What the agents' R0 ignores, as a sentence; empty where it is exact in a large population. */
  public Optional<String> caveat() {
    return approximations().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The agents' R0 is an approximation, so their threshold need not lie at 1. It ignores "
                + String.join("; ", approximations())
                + ".");
  }

  /** The regime in a sentence or two, with the {@link #caveat}. */
  public Optional<String> meaning() {
    return regime()
        .map(
            regime ->
                caveat()
                    .map(
                        caveat -> caveat + " As far as it holds, t" + regime.meaning().substring(1))
                    .orElse(regime.meaning()));
  }

  /** The {@link #headline} and the regime's name. */
  public String label() {
    return headline() + regimeName();
  }

  /** The {@link #label} without the plain ODE's R0, for a narrow place. */
  public String shortLabel() {
    return agents.isEmpty() ? label() : own() + regimeName();
  }

  /** What the {@link #shortLabel} leaves out, as a sentence if there is anything. */
  public Optional<String> plainSentence() {
    return agents.map(
        known ->
            "The plain ODE, which ignores "
                + known.features()
                + ", has "
                + (plainR0.number().isPresent() ? plainR0.headline() : "no R0")
                + ".");
  }

  /** Empty for an approximation, which earns none. */
  private String regimeName() {
    return regime()
        .filter(regime -> approximations().isEmpty())
        .map(regime -> ", " + Words.label(regime).replace('-', ' '))
        .orElse("");
  }
}
