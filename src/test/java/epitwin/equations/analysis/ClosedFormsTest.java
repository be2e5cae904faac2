package epitwin.equations.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.TermGraph;
import epitwin.equations.solvers.VectorField;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.DiscreteSettings;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** The general machinery against the papers' formulas, at random parameters. */
class ClosedFormsTest {
  /** A built-in with each parameter up to five times smaller or larger than in an example. */
  private static Scenario random(String example, long seed) {
    Random random = new Random(seed);
    Scenario scenario = Scenarios.file(example);
    Model model = scenario.model();
    for (String name : model.parameters().keySet()) {
      boolean share = name.equals("mu") && model.parameters().containsKey("rho");
      model =
          model.withParameter(
              name,
              share
                  ? random.nextDouble()
                  : (model.parameter(name) + 0.01) * Math.pow(5, random.nextDouble(-1, 1)));
    }
    return scenario.withModel(model);
  }

  private static double formula(Scenario scenario, String text) {
    TermGraph circuit = new TermGraph();
    return circuit
        .add(
            Formula.parse(text, Location.of("")).tree(),
            name -> circuit.constant(scenario.model().parameter(name.name())))
        .value();
  }

  @Property(seed = "1", tries = 60)
  void r0IsEachPapersFormula(@ForAll long seed) {
    String contacts = "(b%d*Lambda/mu/(1 + b%<d*Lambda/mu + sqrt(1 + 2*b%<d*Lambda/mu)))";
    Map.of(
            "seis-contact-endemic",
            "(beta1*"
                + contacts.formatted(1)
                + "*(mu + alpha + delta) + epsilon*beta2*"
                + contacts.formatted(2)
                + ")/((mu + epsilon)*(mu + alpha + delta))",
            "seis-latency-figure-1",
            "beta*A*((d + epsilon + rho)*(1 - mu) + mu*epsilon)/((d + epsilon + rho)*(d + gamma +"
                + " delta)*d)",
            "seir-treatment-bistable",
            "beta*A*epsilon/(d*(d + epsilon)*(d + mu + nu + r))",
            "treatment-capacity",
            "beta*A*epsilon/(d*(d + epsilon)*(d + mu + nu + r))",
            "treatment-quadratic",
            "beta*A*epsilon/(d*(d + epsilon)*(d + mu + nu + r))",
            "contact-michaelis-menten",
            "a*Lambda/(mu + b*Lambda)*(beta1 + epsilon*beta2/(mu + alpha + delta))/(mu + epsilon)",
            "treatment-sir",
            "beta*Lambda/d/(d + gamma + epsilon + alpha/omega)",
            "treatment-seir-bilinear",
            "beta*A*epsilon/(mu*(mu + epsilon)*(mu + r + d + c/b))",
            "sirs-nonlinear-example-1",
            "Lambda*beta/((mu + lambda*Lambda)*(k + mu + alpha))")
        .forEach(
            (example, r0) -> {
              Scenario scenario = random(example, seed);
              assertThat(
                      ReproductionNumber.of(VectorField.of(scenario), scenario.starts().get(0))
                              .number()
                              .orElseThrow()
                          / formula(scenario, r0))
                  .as(example)
                  .isCloseTo(1, within(1e-10));
            });
  }

  @Property(seed = "1", tries = 400)
  @Tag("slow")
  void endemicStatesAreTheQuadraticsRoots(@ForAll long seed) {
    Scenario scenario = random("seir-treatment-bistable", seed);
    double a = formula(scenario, "k*(d + epsilon)*(d + mu + nu)*(beta + alpha*d)");
    double b =
        formula(
            scenario,
            "(d + epsilon)*((d + mu + nu)*(beta + alpha*d + k*d) + r*(beta + alpha*d)) -"
                + " beta*A*epsilon*k");
    double c = formula(scenario, "d*(d + epsilon)*(d + mu + nu + r) - beta*A*epsilon");
    double[] roots =
        DoubleStream.of(-1, 1)
            .map(sign -> (-b + sign * Math.sqrt(b * b - 4 * a * c)) / (2 * a))
            .filter(root -> root > 0)
            .toArray();
    List<Equilibrium> found = Equilibria.find(VectorField.of(scenario), scenario.starts()).list();
    assertThat(found.stream().skip(1).mapToDouble(each -> each.state().get(2)).toArray())
        .containsExactly(roots, within(1e-9));
    assertThat(found)
        .allMatch(
            each ->
                CharacteristicPolynomial.of(each).orElseThrow().meetsRouthHurwitz()
                    == (each.stability() == Stability.STABLE));
  }

  @Property(seed = "1", tries = 12)
  @Tag("slow")
  void theBifurcationIsBackwardExactlyAboveK0(@ForAll long seed, @ForAll boolean above) {
    Scenario drawn = random("seir-treatment-bistable", seed);
    Scenario scenario =
        drawn.withModel(
            drawn
                .model()
                .withParameter(
                    "k",
                    (above ? 1.02 : 0.98)
                        * formula(drawn, "(beta + alpha*d)*(d + mu + nu + r)/(d*r)")));
    double critical = formula(scenario, "d*(d + epsilon)*(d + mu + nu + r)/(beta*epsilon)");
    assertThat(
            Bifurcation.of(
                    VectorField.of(scenario),
                    scenario.starts(),
                    new ParameterRange("A", 0.7 * critical, 1.2 * critical))
                .points())
        .flatMap(special -> special.direction().stream().toList())
        .containsExactly(above ? Bifurcation.Direction.BACKWARD : Bifurcation.Direction.FORWARD);
  }

  @Property(seed = "1", tries = 10)
  void elasticitiesAreThoseOfTheFormula(@ForAll long seed) {
    Scenario scenario = random("seir-treatment-bistable", seed);
    Map<String, Double> found = Scenarios.analysis(scenario).elasticities();
    Map.of(
            "A",
            "1",
            "k",
            "0",
            "r",
            "-r/(d + mu + nu + r)",
            "epsilon",
            "d/(d + epsilon)",
            "d",
            "-1 - d/(d + epsilon) - d/(d + mu + nu + r)")
        .forEach(
            (name, expected) ->
                assertThat(found.get(name))
                    .as(name)
                    .isCloseTo(formula(scenario, expected), within(1e-8)));
  }

  @Test
  void aLongForwardStepUnsettlesAStableState() {
    Equilibrium endemic =
        Scenarios.analysis(ScenarioReader.builtIn("sis", Overrides.NONE))
            .equilibria()
            .stable()
            .get(0);
    Multipliers forward =
        Multipliers.of(endemic, new DiscreteSettings(DiscreteSettings.Method.FORWARD_EULER, 15));
    assertThat(forward.values().get(0).re()).isCloseTo(-2, within(1e-12));
    assertThat(forward.stability()).isEqualTo(Stability.UNSTABLE);
    assertThat(
            Multipliers.of(
                    endemic, new DiscreteSettings(DiscreteSettings.Method.BACKWARD_EULER, 15))
                .values()
                .get(0)
                .re())
        .isCloseTo(0.25, within(1e-12));
  }

  @Test
  void constantTreatmentHasNoR0ButHasItsTwoEndemicStates() {
    Analysis analysis = Scenarios.analysis(Scenarios.file("treatment-constant"));
    assertThat(analysis.r0().sentence()).contains("\"treatment\" jumps");
    assertThat(analysis.equilibria().list())
        .extracting(Equilibrium::stability)
        .containsExactly(Stability.STABLE, Stability.UNSTABLE, Stability.STABLE);
    for (Equilibrium endemic : analysis.equilibria().list().subList(1, 3)) {
      double infected = endemic.state().get(2);
      assertThat(1.2 / 1.4 * 10 * 0.05 * infected / (0.2 + 0.07 * infected))
          .isCloseTo(0.8 * infected + 0.4, within(1e-10));
    }
  }

  @Test
  void anIncidenceThatIsSuperlinearHasR0OfZeroYetPersists() {
    Analysis analysis = Scenarios.analysis(Scenarios.file("incidence-power"));
    assertThat(analysis.r0().number()).hasValue(0);
    assertThat(Regime.of(analysis.r0(), analysis.equilibria())).contains(Regime.BISTABLE);
  }
}
