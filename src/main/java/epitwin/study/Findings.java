package epitwin.study;

import static java.util.stream.Collectors.joining;

import epitwin.analysis.Analysis;
import epitwin.analysis.Equilibria;
import epitwin.meanfield.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.scenario.Scenario;
import epitwin.text.Numbers;
import epitwin.theorems.Theory;

/** Everything that a scenario's equations imply without being solved for output. */
public record Findings(Scenario scenario, Analysis analysis, Theory theory) {
  public static Findings of(Scenario scenario) {
    VectorField field = VectorField.of(scenario);
    Analysis analysis = Analysis.of(field, scenario.starts());
    Equilibria equilibria = analysis.equilibria();
    if (!scenario.events().isEmpty()) {
      equilibria =
          equilibria.withNote(
              "The analysis leaves out the events, and uses the values before them: "
                  + scenario.model().parameters().entrySet().stream()
                      .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue()))
                      .collect(joining(", "))
                  + ".");
    }
    for (Flow flow :
        scenario.model().flows().stream().filter(scenario.model()::isShedding).toList()) {
      equilibria =
          equilibria.withNote(
              "Flow \""
                  + flow.name()
                  + "\" is a generation of its own in R0, so a whole cycle may multiply the cases"
                  + " by its square. Prevalence and the peak include "
                  + scenario.model().compartments().get(flow.to())
                  + ", and the total of cases does not.");
    }
    if (scenario.needsIndividuals()) {
      equilibria =
          equilibria.withNote(
              "The equations assume that everyone mixes, and that stays are exponential.");
    }
    return new Findings(
        scenario,
        new Analysis(analysis.r0(), equilibria, analysis.elasticities()),
        Theory.of(scenario, field, analysis));
  }

  public Model model() {
    return scenario.model();
  }
}
