package epitwin.present.report;

import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.present.chart.Panel;
import java.util.List;
import java.util.Optional;

/**
 * The two kinds of compartment that show an epidemic best: the susceptible and the last infected.
 */
public record PhasePlane(Model model, int x, int y) {
  /** Empty for a model with one compartment. */
  public static Optional<PhasePlane> of(Model model) {
    if (model.kinds().size() < 2) {
      return Optional.empty();
    }
    List<Integer> infected = model.infectedKinds();
    int y = infected.isEmpty() ? 1 : infected.get(infected.size() - 1);
    int x =
        model.origins(model.compartment(y, 0)).stream()
            .map(model::kindOf)
            .filter(origin -> origin != y)
            .findFirst()
            .orElse(y == 0 ? 1 : 0);
    return Optional.of(new PhasePlane(model, x, y));
  }

  public Panel panel() {
    return new Panel(model.kinds().get(x), model.kinds().get(y));
  }

  public Amount across() {
    return Amount.ofKind(model, x);
  }

  public Amount up() {
    return Amount.ofKind(model, y);
  }

  public void markEquilibria(Panel panel, List<Equilibrium> equilibria) {
    for (Equilibrium each : equilibria) {
      panel.point(
          ChartStyles.label(each.stability()),
          across().in(each.state()),
          up().in(each.state()),
          ChartStyles.mark(each.stability()));
    }
  }
}
