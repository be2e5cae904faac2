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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Everything that a scenario's equations imply without being solved for output.
 *
 * @param failures a warning for each part that could not be computed
 */
public record Findings(Scenario scenario, Analysis analysis, Theory theory, List<String> failures) {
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
    Equilibria equilibria = analysis.equilibria();
    for (String note : notes(scenario, analysis.r0())) {
      equilibria = equilibria.withNote(note);
    }
    return new Findings(
        scenario,
        new Analysis(analysis.r0(), equilibria, analysis.elasticities()),
        theory,
        warnings.list());
  }

  private static List<String> notes(Scenario scenario, ReproductionNumber r0) {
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
    if (scenario.needsIndividuals()) {
      notes.add(
          "The equations assume that everyone mixes, and that the time spent in each compartment is"
              + " exponentially distributed. The agents of this scenario do not follow those"
              + " assumptions, so R0 and the equilibria may not hold for them.");
    }
    return notes;
  }

  /** What an analysis of constant rates leaves out of a scenario. */
  public static List<String> ignoredChanges(Scenario scenario) {
    return IgnoredChanges.ofConstantRates(scenario);
  }

  /** The discrete map's eigenvalues at an equilibrium; empty if the scenario has no map. */
  public Optional<Multipliers> multipliers(Equilibrium equilibrium) {
    return scenario.discrete().map(map -> Multipliers.of(equilibrium, map));
  }

  public Model model() {
    return scenario.model();
  }
}
