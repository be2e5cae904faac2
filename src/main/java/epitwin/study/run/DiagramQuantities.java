package epitwin.study.run;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Words;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.OutputFormulas;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a bifurcation diagram has on its vertical axes: the compartments and outputs that the
 * scenario charts, or else the prevalence. A count of firings has no value at an equilibrium.
 */
public final class DiagramQuantities {
  private final Scenario scenario;
  private final OutputFormulas outputs;
  private final List<Integer> shown;
  private final List<String> leftOut = new ArrayList<>();

  public DiagramQuantities(Scenario scenario) {
    this.scenario = scenario;
    Model model = scenario.model();
    outputs = new OutputFormulas(scenario, new Kinetics(model));
    int variables = model.variables().size();
    shown = new ArrayList<>();
    for (int series :
        scenario.charts().show().isEmpty() ? List.<Integer>of() : scenario.chartedSeries()) {
      if (series < model.size()
          || (series >= model.width() && series < model.variableOfKind(model.kinds().size()))
          || (series >= variables
              && Arrays.stream(outputs.variablesRead(series - variables))
                  .allMatch(read -> read < model.size()))) {
        shown.add(series);
      } else {
        leftOut.add(scenario.series().get(series));
      }
    }
  }

  public List<String> labels() {
    Model model = scenario.model();
    return shown.isEmpty()
        ? List.of(
            model.infected().isEmpty()
                ? model.kinds().get(0)
                : "Prevalence, " + Notation.prevalence(model))
        : shown.stream().map(scenario.series()::get).toList();
  }

  /** A warning if the scenario charts something that the diagram cannot. */
  public Optional<String> warning() {
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The diagram leaves out "
                + Words.list(leftOut, "and")
                + ", because a count of firings has no value at an equilibrium. Chart the flow's"
                + " rate as an output instead.");
  }

  /** The value of each at a state. */
  public double[] at(Model parameters, double[] state) {
    if (shown.isEmpty()) {
      return new double[] {
        parameters.infected().isEmpty() ? parameters.byKind(state)[0] : parameters.prevalence(state)
      };
    }
    double[] variables = Arrays.copyOf(state, parameters.width());
    return Vectors.select(
        Vectors.concatenate(
            parameters.withTotals(variables), outputs.values(parameters, 0, variables)),
        shown);
  }
}
