package epitwin.equations.theorems;

import java.util.List;
import java.util.Map;

/** Wang (2012). */
final class SeisLatency {
  private static final String LYAPUNOV = "epsilon*E + (d + epsilon + rho)*I";

  private SeisLatency() {}

  static Theory theory(TheoremContext setting) {
    List<Condition> assumptions =
        List.of(
            setting.constants("A d beta epsilon", "alpha gamma delta mu rho"),
            Condition.atMost("mu", setting.value("mu"), "1", 1),
            setting.form("incidence", "beta*S*I/(1 + alpha*I)"));
    Condition fades = Condition.below("R0", setting.r0(), "1", 1);
    Condition spreads = Condition.above("R0", setting.r0(), "1", 1);
    List<Theorem> theorems =
        List.of(
            Theorem.of("disease-free-global", "The disease dies out from every start.", fades),
            Theorem.of(
                "endemic-local", "There is one endemic state, and it is locally stable.", spreads),
            // The paper's Dulac argument holds N at A/d, which is the model only if the disease
            // kills nobody.
            Theorem.of(
                "endemic-global",
                "There is no limit cycle, and every start with cases ends at the endemic state.",
                spreads,
                Condition.zero("delta", setting.value("delta"))));
    return new Theory(
        Map.of(),
        assumptions,
        theorems,
        Theory.holdAll(assumptions) && fades.holds()
            ? Lyapunov.alongOde(
                setting, LYAPUNOV, setting.rule(LYAPUNOV), setting.value("A") / setting.value("d"))
            : List.of());
  }
}
