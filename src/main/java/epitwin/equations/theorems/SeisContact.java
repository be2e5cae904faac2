package epitwin.equations.theorems;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Zhang, Li and Xu (2013). */
final class SeisContact {
  private SeisContact() {}

  static Theory theory(TheoremContext setting) {
    List<Condition> assumptions =
        new ArrayList<>(
            List.of(
                setting.constants("Lambda mu epsilon", "delta alpha beta1 beta2"),
                setting.form("N", "S + E + I")));
    for (String name : List.of("C1", "C2")) {
      DoubleUnaryOperator contacts = setting.along(name, "S");
      assumptions.add(setting.dependsOnlyOn(name, "N", "S"));
      assumptions.add(
          setting.everywhere(name + " > 0", "N", (before, n) -> contacts.applyAsDouble(n) > 0));
      assumptions.add(setting.rises(name + "' >= 0", "N", contacts));
      assumptions.add(
          setting.rises("(" + name + "/N)' <= 0", "N", n -> -contacts.applyAsDouble(n) / n));
    }
    double r0 = setting.r0();
    Condition spreads = Condition.above("R0", r0, "1", 1);
    List<Theorem> theorems =
        List.of(
            Theorem.of(
                "disease-free-global",
                "The disease dies out from every start.",
                Condition.atMost("R0", r0, "1", 1)),
            Theorem.of(
                "endemic-local",
                "There is one endemic state. It is locally stable, and the disease persists"
                    + " uniformly.",
                spreads),
            Theorem.of(
                    "endemic-global", "Every start with cases ends at the endemic state.", spreads)
                .withGap(
                    "The published proof drops an absolute value in its bound on the Lozinskii"
                        + " measure."));
    return new Theory(
        Map.of(),
        assumptions,
        theorems,
        !Theory.holdAll(assumptions)
            ? List.of()
            : spreads.holds() ? LiMuldowney.test(setting) : lyapunov(setting));
  }

  private static List<Evidence> lyapunov(TheoremContext setting) {
    double capacity = setting.value("Lambda") / setting.value("mu");
    double weight = setting.along("beta2*C2/(mu + alpha + delta)", "S").applyAsDouble(capacity);
    return Lyapunov.alongOde(
        setting,
        "R0*E + beta2*C2*I/(mu + alpha + delta)",
        state -> setting.r0() * state[1] + weight * state[2],
        capacity);
  }
}
