package epitwin.present.report;

import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.present.chart.Panel;
import java.util.List;
import java.util.Optional;

/** The two compartments that show an epidemic best: the susceptible and the last infected one. */
public record PhasePlane(Model model, int x, int y) {
  /** Empty for a model with one compartment. */
  public static Optional<PhasePlane> of(Model model) {
    if (model.size() < 2) {
      return Optional.empty();
    }
    int y = model.infected().isEmpty() ? 1 : model.infected().get(model.infected().size() - 1);
    int x =
        model.origins(y).stream().filter(origin -> origin != y).findFirst().orElse(y == 0 ? 1 : 0);
    return Optional.of(new PhasePlane(model, x, y));
  }

  public Panel panel() {
    return new Panel(model.compartments().get(x), model.compartments().get(y));
  }

  public void markEquilibria(Panel panel, List<Equilibrium> equilibria) {
    for (Equilibrium each : equilibria) {
      panel.point(
          ChartStyles.label(each.stability()),
          each.state().get(x),
          each.state().get(y),
          ChartStyles.mark(each.stability()));
    }
  }
}
