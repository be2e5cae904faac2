package epitwin.present.files;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.text.Json;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.CharacteristicPolynomial;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Multipliers;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.theorems.Theorem;
import epitwin.equations.theorems.Theory;
import epitwin.study.run.Findings;
import epitwin.study.setup.Outlook;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The file analysis.json. */
public final class AnalysisFile {
  public static final String NAME = "analysis.json";

  private AnalysisFile() {}

  public static String text(Findings findings) {
    Analysis analysis = findings.analysis();
    Theory theory = findings.theory();
    Json json = new Json().with("r0", analysis.r0().number());
    if (analysis.r0() instanceof ReproductionNumber.Undefined) {
      json.with("r0_note", analysis.r0().sentence());
    }
    addAgents(json, findings);
    return json.with("parameters", findings.model().parameters())
        .with(
            "equilibria",
            analysis.equilibria().list().stream().map(each -> equilibrium(findings, each)).toList())
        .with("notes", analysis.equilibria().notes())
        .with("thresholds", theory.thresholds())
        .with("sensitivity", analysis.elasticities())
        .with(
            "theorems",
            theory.theorems().stream().map(theorem -> theorem(theory, theorem)).toList())
        .with(
            "numerical_evidence",
            theory.evidence().stream()
                .map(
                    each ->
                        new Json()
                            .with("name", each.name())
                            .with("finding", each.finding())
                            .with("value", each.value())
                            .with("supports_stability", each.supportsStability()))
                .toList())
        .text();
  }

  /** Without a network or clocks the agents' R0 is the ODE's, and nothing else is added. */
  private static void addAgents(Json json, Findings findings) {
    Outlook outlook = findings.outlook();
    json.with("r0_agents", outlook.r0().number());
    (outlook.r0().number().isEmpty() ? Optional.of(outlook.sentence()) : outlook.caveat())
        .ifPresent(note -> json.with("r0_agents_note", note));
    outlook
        .agents()
        .ifPresent(
            agents -> {
              json.with("sensitivity_agents", findings.agentsElasticities());
              agents
                  .equilibria()
                  .ifPresent(
                      known ->
                          json.with(
                                  "equilibria_agents",
                                  known.list().stream()
                                      .map(each -> basics(findings, each))
                                      .toList())
                              .with("notes_agents", known.notes()));
            });
  }

  private static Json basics(Findings findings, Equilibrium equilibrium) {
    return new Json()
        .with("kind", equilibrium.kind())
        .with("state", equilibrium.state().byName(findings.model()))
        .with("stability", equilibrium.stability())
        .with("eigenvalues", complex(equilibrium.eigenvalues()))
        .with("residual", equilibrium.residual());
  }

  private static Json equilibrium(Findings findings, Equilibrium equilibrium) {
    Optional<Multipliers> multipliers = findings.multipliers(equilibrium);
    Json json =
        basics(findings, equilibrium)
            .with("multipliers", complex(multipliers.map(Multipliers::values).orElse(List.of())))
            .with("map_stability", multipliers.map(Multipliers::stability).orElse(null));
    CharacteristicPolynomial.of(equilibrium)
        .ifPresent(
            polynomial ->
                json.with(
                        "characteristic_polynomial",
                        Stream.concat(Stream.of(1.0), polynomial.coefficients().stream()).toList())
                    .with(
                        "routh_hurwitz",
                        new Json()
                            .with("minors", polynomial.hurwitzMinors())
                            .with("holds", polynomial.meetsRouthHurwitz())));
    return json;
  }

  private static Json theorem(Theory theory, Theorem theorem) {
    Theorem.Status status = theory.status(theorem);
    return new Json()
        .with("name", theorem.name())
        .with("conclusion", theorem.conclusion())
        .with("applies", status != Theorem.Status.DOES_NOT_APPLY)
        .with("status", status)
        .with("gap", theorem.gap().orElse(null))
        .with(
            "conditions",
            Stream.concat(theorem.conditions().stream(), theory.assumptions().stream())
                .map(
                    condition ->
                        new Json()
                            .with("statement", condition.statement())
                            .with("value", condition.value())
                            .with("holds", condition.holds())
                            .with("sampled", condition.sampled()))
                .toList());
  }

  private static List<Json> complex(List<Eigenvalue> values) {
    return values.stream()
        .map(value -> new Json().with("re", value.re()).with("im", value.im()))
        .toList();
  }
}
