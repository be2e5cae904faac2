package epitwin.study.run;

import static java.util.stream.Collectors.joining;

import epitwin.base.errors.Warnings;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.IgnoredChanges;
import epitwin.equations.analysis.Multipliers;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.VectorField;
import epitwin.equations.theorems.Theory;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.study.setup.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a scenario's equations imply without being solved for output.
 *
 * @param analysis that of the plain ODE
 * @param agentsElasticities of the agents' R0, where that is not the plain ODE's
 * @param failures a warning for each part that could not be computed
 */
public record Findings(
    Scenario scenario,
    Analysis analysis,
    Outlook outlook,
    Map<String, Double> agentsElasticities,
    Theory theory,
    List<String> failures) {
  public static Findings of(Scenario scenario) {

    Warnings warnings = new Warnings();
    Analysis analysis = Analysis.of(scenario, warnings);
    Theory theory =
        warnings
            .attempt(
                "The paper's theorems are left out.",
                () ->
                    scenario.model().builtIn() == null
                            || scenario.model().stratification().isPresent()
                            || !scenario.model().tables().byName().isEmpty()
                        ? Theory.NONE
                        : Theory.of(scenario, VectorField.of(scenario), analysis))
            .orElse(Theory.NONE);
    Outlook outlook = Outlook.of(scenario.frozen(), analysis.r0(), analysis.equilibria(), warnings);
    Map<String, Double> elasticities =
        outlook
            .agents()
            .filter(agents -> outlook.r0().number().orElse(0) > 0)
            .flatMap(
                agents ->
                    warnings.attempt(
                        "The elasticities of R0 with " + agents.features() + " are left out.",
                        agents.analysis()::elasticities))
            .orElse(Map.of());
    Equilibria equilibria = analysis.equilibria();
    for (String note : notes(scenario, analysis.r0())) {
      equilibria = equilibria.withNote(note);
    }
    equilibria =
        Outlook.features(scenario)
            .filter(features -> !analysis.equilibria().list().isEmpty())
            .map(Findings::plainOnly)
            .map(equilibria::withNote)
            .orElse(equilibria);
    return new Findings(
        scenario,
        new Analysis(analysis.r0(), equilibria, analysis.elasticities()),
        outlook,
        elasticities,
        theory,
        warnings.list());
  }

  private static String plainOnly(String features) {
    return "The plain ODE ignores "
        + features
        + ", so its equilibria and their stability need not hold for the agents.";
  }

  /** What a reader needs to know of any equations' R0 and equilibria in this scenario. */
  public static List<String> notes(Scenario scenario, ReproductionNumber r0) {
    Model model = scenario.model();
    List<String> notes = new ArrayList<>();
    notes.addAll(IgnoredChanges.of(scenario, r0));
    List<Flow> shedding = model.flows().stream().filter(model::isShedding).toList();
    if (!shedding.isEmpty()) {
      if (model.infections().isEmpty()) {
        notes.add(
            "R0 counts what is added by "
                + Words.list(
                    shedding.stream().map(flow -> "\"" + flow.name() + "\"").toList(), "and")
                + " as new infections too. An R0 that counts only new hosts has another value, on"
                + " the same side of 1. To get that one, add \"infections: ["
                + model.flows().stream()
                    .filter(model::countsAsCase)
                    .map(Flow::name)
                    .collect(joining(", "))
                + "]\" to the model.");
      }
      notes.add(
          "Prevalence and the peak include "
              + Words.list(
                  shedding.stream()
                      .map(flow -> model.compartments().get(flow.to()))
                      .distinct()
                      .toList(),
                  "and")
              + ", as they do every compartment listed as infected.");
    }
    if (model.isLarge() && scenario.discrete().filter(map -> !map.requested()).isPresent()) {
      notes.add(
          "The usual discrete map is skipped for a model this large. For a map, add \"discrete:"
              + " {method: forward-euler}\".");
    }
    return notes;
  }

  /** What an analysis of constant rates leaves out of a scenario. */
  public static List<String> ignoredChanges(Scenario scenario) {
    return IgnoredChanges.ofConstantRates(scenario);
  }

  /**
   * R0 in a few words, for a start with the given analysis. The agents' is known for the first
   * start's population.
   */
  public String headline(Analysis ofStart) {
    return outlook.agents().isEmpty()
        ? ofStart.r0().headline()
        : isLikeTheFirst(ofStart)
            ? outlook.headline()
            : "In the plain ODE, " + ofStart.r0().headline();
  }

  /** The equilibria that are known to hold for the agents of such a start. */
  public List<Equilibrium> equilibria(Analysis ofStart) {
    return outlook.agents().isEmpty()
        ? ofStart.equilibria().list()
        : outlook
            .equilibria()
            .filter(known -> isLikeTheFirst(ofStart))
            .map(Equilibria::list)
            .orElse(List.of());
  }

  private boolean isLikeTheFirst(Analysis ofStart) {
    return ofStart.r0().equals(analysis.r0())
        && (ofStart.r0().number().isPresent()
            || ofStart.equilibria().list().equals(analysis.equilibria().list()));
  }

  /** The discrete map's eigenvalues at an equilibrium; empty if the scenario has no map. */
  public Optional<Multipliers> multipliers(Equilibrium equilibrium) {
    return scenario.discrete().map(map -> Multipliers.of(equilibrium, map));
  }

  public Model model() {
    return scenario.model();
  }
}
