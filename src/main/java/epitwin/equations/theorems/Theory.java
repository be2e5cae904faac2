package epitwin.equations.theorems;

import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the published mathematics says of a scenario.
 *
 * @param assumptions what every theorem of the paper takes for granted
 */
public record Theory(
    Map<String, Double> thresholds,
    List<Condition> assumptions,
    List<Theorem> theorems,
    List<Evidence> evidence) {
  public static final Theory NONE = new Theory(Map.of(), List.of(), List.of(), List.of());

  /** Empty unless the scenario uses a published built-in model. */
  public static Theory of(Scenario scenario, VectorField field, Analysis analysis) {
    // The theorems are about constant rates without events.
    ReproductionNumber r0 =
        analysis.r0() instanceof ReproductionNumber.Periodic
            ? ReproductionNumber.of(field, scenario.starts().get(0))
            : analysis.r0();
    TheoremContext setting =
        new TheoremContext(
            scenario, field, new Analysis(r0, analysis.equilibria(), analysis.elasticities()));
    return switch (Objects.requireNonNullElse(scenario.model().builtIn(), "")) {
      case "seis-contact" -> SeisContact.theory(setting);
      case "seis-latency" -> SeisLatency.theory(setting);
      case "seir-treatment" -> new SeirTreatment(setting).theory();
      case "sirs-nonlinear" -> new SirsNonlinear(setting).theory();
      default -> NONE;
    };
  }

  public Theorem.Status status(Theorem theorem) {
    if (!holdAll(assumptions) || !holdAll(theorem.conditions())) {
      return Theorem.Status.DOES_NOT_APPLY;
    }
    return theorem.gap().isPresent() ? Theorem.Status.CLAIMED : Theorem.Status.PROVED;
  }

  public Theorem theorem(String name) {
    return theorems.stream()
        .filter(theorem -> theorem.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static boolean holdAll(List<Condition> conditions) {
    return conditions.stream().allMatch(Condition::holds);
  }
}
