package epitwin.equations.theorems;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Zhang, Jia and Song (2014). The endemic level of I solves a I^2 + b I + c = 0. */
final class SeirTreatment {
  private static final String LYAPUNOV = "epsilon*E + (d + epsilon)*I";

  private final TheoremContext setting;
  private final Map<String, Double> thresholds = new LinkedHashMap<>();

  SeirTreatment(TheoremContext setting) {
    this.setting = setting;
    double d = setting.value("d");
    double k = setting.value("k");
    double r = setting.value("r");
    double leaving = d + setting.value("epsilon");
    double q = d + setting.value("mu") + setting.value("nu");
    double p = setting.value("beta") + setting.value("alpha") * d;
    double supply = setting.value("beta") * setting.value("A") * setting.value("epsilon");
    double b = leaving * (q * (p + k * d) + r * p) - supply * k;
    thresholds.put("k0", p * (q + r) / (d * r));
    thresholds.put("k1", r == 0 ? Double.POSITIVE_INFINITY : setting.value("alpha") * (q + r) / r);
    thresholds.put("R0c", 1 - b * b / (4 * k * leaving * q * p * d * leaving * (q + r)));
    // The paper prints alpha in place of this k, which makes its theorem false.
    thresholds.put("R0star", supply / (d * leaving * (q + r / (1 + k * setting.value("A") / d))));
    thresholds.put("b", b);
  }

  Theory theory() {
    List<Condition> assumptions =
        List.of(
            setting.constants("A beta epsilon d", "alpha mu nu r k"),
            setting.form("incidence", "beta*S*I/(1 + alpha*I)"),
            setting.form("h", "r*I/(1 + k*I)"));
    boolean published = Theory.holdAll(assumptions);
    double r0 = setting.r0();
    double k = setting.value("k");
    Condition fades = Condition.below("R0", r0, "1", 1);
    Condition spreads = Condition.above("R0", r0, "1", 1);
    Condition mild = Condition.below("k", k, "k1", threshold("k1"));
    List<Theorem> theorems =
        List.of(
            Theorem.of("disease-free-local", "The disease-free state is locally stable.", fades),
            Theorem.of(
                "disease-free-global",
                "The disease dies out from every start.",
                Condition.below("R0star", threshold("R0star"), "1", 1)),
            Theorem.of(
                "backward-bifurcation",
                "Where A or epsilon takes R0 through 1, the bifurcation is backward.",
                Condition.above("k", k, "k0", threshold("k0"))),
            Theorem.of(
                "two-endemic-states",
                "There are two endemic states.",
                Condition.below("b", threshold("b"), "0", 0),
                Condition.below("R0c", threshold("R0c"), "R0", r0),
                fades),
            Theorem.of("one-endemic-state", "There is exactly one endemic state.", spreads),
            Theorem.of("endemic-local", "The endemic state is locally stable.", spreads, mild),
            Theorem.of(
                "endemic-global",
                "Every start with cases ends at the endemic state.",
                spreads,
                mild,
                Condition.above("d", setting.value("d"), "r", setting.value("r"))));
    Map<String, Double> finite = new LinkedHashMap<>(thresholds);
    finite.values().removeIf(value -> !published || !Double.isFinite(value));
    return new Theory(
        finite,
        assumptions,
        theorems,
        !published
            ? List.of()
            : spreads.holds()
                ? LiMuldowney.test(setting)
                : Lyapunov.alongOde(
                    setting,
                    LYAPUNOV,
                    setting.rule(LYAPUNOV),
                    setting.value("A") / setting.value("d")));
  }

  private double threshold(String name) {
    return requireNonNull(thresholds.get(name));
  }
}
