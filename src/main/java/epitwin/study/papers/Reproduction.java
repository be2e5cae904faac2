package epitwin.study.papers;

import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
import epitwin.model.TimeGrid;
import epitwin.study.run.Hysteresis;
import epitwin.study.run.Study;
import java.util.List;

/** What one of the papers' figures shows, computed afresh. */
public sealed interface Reproduction {
  /** Enough output times for the agents' mean to follow the papers' first quick turns. */
  int OUTPUT_STEPS = 1000;

  PaperFigure figure();

  /** Paths over time. */
  record Paths(PaperFigure figure, Study study) implements Reproduction {}

  /** A bifurcation diagram, with the ensembles laid over it. */
  record Diagram(
      PaperFigure figure, Scenario scenario, Bifurcation diagram, List<Hysteresis.Sample> samples)
      implements Reproduction {}

  /** Runs the figure's example. */
  static Reproduction of(PaperFigure figure, Scenario example, int threads) {
    if (figure.layout() == PaperFigure.Layout.BIFURCATION) {
      Bifurcation diagram =
          Bifurcation.of(VectorField.of(example), example.starts(), PaperFigure.TREATMENT_RANGE);
      return new Diagram(
          figure,
          example,
          diagram,
          example.ensemble().runs() > 0
              ? new Hysteresis(example, diagram).sample(threads, () -> {})
              : List.of());
    }
    Scenario sampled =
        figure.layout() == PaperFigure.Layout.MAP
            ? example
            : example.withTime(TimeGrid.dividing(example.time().end(), OUTPUT_STEPS));
    return new Paths(figure, Study.ofEquations(sampled).withRuns(threads));
  }
}
