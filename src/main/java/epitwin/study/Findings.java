package epitwin.study;

import epitwin.analysis.Analysis;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.scenario.Scenario;
import epitwin.theorems.Theory;

/** Everything that a scenario's equations imply without being solved for output. */
public record Findings(Scenario scenario, Analysis analysis, Theory theory) {
  public static Findings of(Scenario scenario) {
    VectorField field = VectorField.of(scenario);
    Analysis analysis = Analysis.of(field, scenario.starts());
    return new Findings(scenario, analysis, Theory.of(scenario, field, analysis));
  }

  public Model model() {
    return scenario.model();
  }
}
