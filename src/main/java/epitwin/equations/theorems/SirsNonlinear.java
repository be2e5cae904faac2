package epitwin.equations.theorems;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Wang, Teng and Zhang (2014). Its theorems are about the backward Euler map. */
final class SirsNonlinear {
  private static final String GLOBAL =
      "Under the map, every start with cases ends at the endemic state.";

  /** D is a difference of two poles at S*, and only rounding that close to it. */
  private static final double POLE_WIDTH = 1e-3;

  private static final double TOLERANCE = 1e-7;

  private final TheoremContext setting;
  private final DoubleUnaryOperator f;
  private final DoubleUnaryOperator g;
  private final State endemic;
  private final GaussIntegrator quadrature = new GaussIntegratorFactory().legendre(24, 0, 1);

  SirsNonlinear(TheoremContext setting) {
    this.setting = setting;
    f = setting.along("F", "S");
    g = setting.along("G", "I");
    endemic = setting.endemic().orElse(new State(Double.NaN, Double.NaN, Double.NaN));
  }

  Theory theory() {
    List<Condition> assumptions =
        List.of(
            setting.constants("Lambda mu", "alpha k gamma"),
            setting.dependsOnlyOn("F", "S", "S"),
            setting.dependsOnlyOn("G", "I", "I"),
            growsFromZero("F", "S", f),
            growsFromZero("G", "I", g),
            setting.rises("(H1) G(I)/I does not increase", "I", i -> -g.applyAsDouble(i) / i));
    Condition spreads = Condition.above("R0", setting.r0(), "1", 1);
    Condition bilinear = setting.form("F", "S");
    Condition saturated = setting.form("G", "beta*I/(1 + omega*I)");
    Condition deadly =
        Condition.above("alpha*k", setting.value("alpha") * setting.value("k"), "0", 0);
    double bound =
        setting.value("mu") * endemic.get(0) * endemic.get(0) / f.applyAsDouble(endemic.get(0));
    List<Theorem> theorems =
        List.of(
            Theorem.of(
                "disease-free-global",
                "Under the map, the disease dies out from every start.",
                Condition.atMost("R0", setting.r0(), "1", 1)),
            Theorem.of(
                "permanence", "There is one endemic state, and the disease is permanent.", spreads),
            Theorem.of(
                "endemic-global-no-waning",
                GLOBAL,
                spreads,
                Condition.zero("gamma", setting.value("gamma"))),
            Theorem.of("endemic-global-saturated", GLOBAL, spreads, bilinear, saturated, deadly),
            Theorem.of(
                "endemic-global-h2-h3",
                GLOBAL,
                spreads,
                deadly,
                onD("(H2) D(S) >= 0", d -> d >= -TOLERANCE),
                onD(
                    "(H3) gamma R* D(S) <= mu S*^2/F(S*)",
                    d -> setting.value("gamma") * endemic.get(2) * d <= bound * (1 + TOLERANCE))));
    List<Evidence> evidence = new ArrayList<>();
    if (Theory.holdAll(assumptions) && setting.endemic().isPresent()) {
      evidence.addAll(
          Lyapunov.alongMap(setting, "Lyapunov function for general F and G", generalLyapunov()));
      if (bilinear.holds() && saturated.holds()) {
        evidence.addAll(
            Lyapunov.alongMap(
                setting, "Lyapunov function for saturated incidence", saturatedLyapunov()));
      }
    }
    return new Theory(Map.of(), assumptions, theorems, evidence);
  }

  private Condition growsFromZero(String name, String variable, DoubleUnaryOperator rule) {
    String statement = "(H1) " + name + " increases from 0";
    double first = rule.applyAsDouble(0);
    return first != 0
        ? new Condition(statement, name + "(0) = " + Numbers.brief(first), false, false)
        : setting.everywhere(
            statement,
            variable,
            (before, after) ->
                rule.applyAsDouble(after) > 0
                    && rule.applyAsDouble(after) >= rule.applyAsDouble(before) * (1 - 1e-13));
  }

  /** A test of D(S) = F(S)/(F(S) - F(S*)) - S*^2/(F(S*) (S - S*)) for every S. */
  private Condition onD(String statement, DoublePredicate test) {
    if (setting.endemic().isEmpty()) {
      return new Condition(statement, "there is no single endemic state", false, false);
    }
    double star = endemic.get(0);
    double atStar = f.applyAsDouble(star);
    DoubleUnaryOperator d =
        s ->
            f.applyAsDouble(s) / (f.applyAsDouble(s) - atStar)
                - star * star / (atStar * (s - star));
    Condition sampled =
        setting.everywhere(
            statement,
            "S",
            (before, s) -> Math.abs(s / star - 1) < POLE_WIDTH || test.test(d.applyAsDouble(s)));
    // Unless the two poles cancel, D runs off to both infinities at S*, between the grid's points.
    double below = d.applyAsDouble(star * (1 - POLE_WIDTH / 10));
    double above = d.applyAsDouble(star * (1 + POLE_WIDTH / 10));
    boolean bounded = Math.abs(above - below) < 1e-2 * (1 + Math.abs(above + below));
    return !sampled.holds() || bounded
        ? sampled
        : new Condition(statement, "D is unbounded at S* = " + Numbers.brief(star), false, true);
  }

  private ToDoubleFunction<double[]> generalLyapunov() {
    double k = setting.value("k");
    double alpha = setting.value("alpha");
    double gamma = setting.value("gamma");
    double w1 = gamma * f.applyAsDouble(endemic.get(0)) / (k * endemic.get(0) * endemic.get(0));
    double w2 = w1 * k * k / (alpha * (2 * setting.value("mu") + gamma));
    return state -> {
      double r = state[2] - endemic.get(2);
      double n = surplus(state) + alpha / k * r;
      return excess(f, endemic.get(0), state[0])
          + excess(g, endemic.get(1), state[1])
          + (gamma == 0 ? 0 : w1 / 2 * r * r + w2 / 2 * n * n);
    };
  }

  private ToDoubleFunction<double[]> saturatedLyapunov() {
    double beta = setting.value("beta");
    double[] weights = {
      beta / setting.value("alpha") / 2, setting.value("omega") / 2, beta / setting.value("k") / 2
    };
    return state -> {
      double[] gaps = {surplus(state), state[1] - endemic.get(1), state[2] - endemic.get(2)};
      return Vectors.dot(weights, Arrays.stream(gaps).map(gap -> gap * gap).toArray())
          + gaps[1]
          - endemic.get(1) * StrictMath.log(state[1] / endemic.get(1));
    };
  }

  private double surplus(double[] state) {
    return state[0] + state[1] + state[2] - endemic.total();
  }

  /** The integral of 1 - rule(star)/rule(x) from star to the amount, taken over log x. */
  private double excess(DoubleUnaryOperator rule, double star, double amount) {
    double span = StrictMath.log(amount / star);
    double atStar = rule.applyAsDouble(star);
    return span
        * quadrature.integrate(
            share -> {
              double x = star * StrictMath.exp(share * span);
              return (1 - atStar / rule.applyAsDouble(x)) * x;
            });
  }
}
