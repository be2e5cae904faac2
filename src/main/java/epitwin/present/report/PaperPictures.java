package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Equilibrium;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.present.chart.Projection;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.Comparison;
import epitwin.study.papers.PaperFigure;
import epitwin.study.run.Study;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Redraws a paper's figure from a study, with the agents laid over it. */
final class PaperPictures {
  /** A compartment, or the sum of all. */
  private record Quantity(String label, List<Integer> compartments) {
    double of(double[] state) {
      return Arrays.stream(Vectors.select(state, compartments)).sum();
    }

    double[] mean(Statistics runs) {
      return runs.overTime(row -> compartments.stream().mapToDouble(i -> runs.mean(row, i)).sum());
    }
  }

  private final Study study;

  PaperPictures(Study study) {
    this.study = study;
  }

  Part draw(PaperFigure figure) {
    StudyFigures figures = new StudyFigures(study);
    List<Panel> panels =
        switch (figure.layout()) {
          case SEI -> seriesAndSpace(List.of(single(0), single(1), single(2)));
          case EIN ->
              seriesAndSpace(List.of(single(1), single(2), new Quantity("N", List.of(0, 1, 2))));
          case PLANE -> figures.phasePortrait(new PhasePlane(study.model(), 1, 2)).panels();
          default -> figures.trajectories(0).panels();
        };
    return new Part.Picture(
        new Figure(figure.name(), figure.title(), figures.subtitle(study.analysis()), panels),
        study.scenario().name()
            + ": "
            + ModelText.bindings(study.model().parameters(), Numbers::brief, ", ")
            + ". "
            + figure.remark()
            + verdict());
  }

  /** The first gap stands for them all, so that none looks like a fault of the figure. */
  private String verdict() {
    return IntStream.range(0, study.starts().size())
        .boxed()
        .flatMap(
            k ->
                study
                    .starts()
                    .get(k)
                    .comparison()
                    .filter(Comparison::differs)
                    .map(comparison -> " Start " + (k + 1) + ": " + comparison.explanation())
                    .stream())
        .findFirst()
        .orElse("");
  }

  private Quantity single(int compartment) {
    return new Quantity(study.model().compartments().get(compartment), List.of(compartment));
  }

  private List<Panel> seriesAndSpace(List<Quantity> quantities) {
    return Stream.concat(quantities.stream().map(this::series), Stream.of(space(quantities)))
        .toList();
  }

  private Panel series(Quantity quantity) {
    Panel panel =
        Panel.overTime(quantity.label(), study.scenario().time().end())
            .key("ODE, a colour for each start", Pen.solid(Palette.GREY, 1.4));
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      Color color = Palette.series(k);
      double[] times = start.ode().times();
      start
          .ensemble()
          .ifPresent(
              runs -> {
                if (quantity.compartments().size() == 1) {
                  int i = quantity.compartments().get(0);
                  panel
                      .key("50% of runs", Palette.translucent(Palette.GREY, 0.2))
                      .band(
                          "",
                          times,
                          runs.overTime(row -> runs.quantile(row, i, 0.25)),
                          runs.overTime(row -> runs.quantile(row, i, 0.75)),
                          Palette.translucent(color, 0.13));
                }
                panel
                    .key("Agents' mean", Pen.dotted(Palette.GREY, 2))
                    .line("", times, quantity.mean(runs), Pen.dotted(color, 2));
              });
      panel.line("", start.curve().times(), start.curve().map(quantity::of), Pen.solid(color, 1.4));
    }
    return panel;
  }

  private Panel space(List<Quantity> quantities) {
    List<Equilibrium> equilibria = study.analysis().equilibria().list();
    Projection box =
        new Projection(
            quantities.stream().map(Quantity::label).toList(),
            quantities.stream()
                .mapToDouble(
                    quantity ->
                        DoubleStream.concat(
                                study.starts().stream()
                                    .mapToDouble(
                                        start -> Vectors.largest(start.curve().map(quantity::of))),
                                equilibria.stream()
                                    .mapToDouble(each -> quantity.of(each.state().toArray())))
                            .max()
                            .orElseThrow())
                .toArray());
    Function<Function<Quantity, double[]>, double[][]> onPage =
        values -> box.project(quantities.stream().map(values).toArray(double[][]::new));
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      Color color = Palette.series(k);
      start
          .ensemble()
          .map(runs -> onPage.apply(quantity -> quantity.mean(runs)))
          .ifPresent(page -> box.panel().line("", page[0], page[1], Pen.dotted(color, 2)));
      double[][] page = onPage.apply(quantity -> start.curve().map(quantity::of));
      box.panel().path("", page[0], page[1], Pen.solid(color, 1.4));
    }
    for (Equilibrium each : equilibria) {
      double[][] page =
          onPage.apply(quantity -> new double[] {quantity.of(each.state().toArray())});
      box.panel()
          .points(
              ChartStyles.label(each.stability()),
              page[0],
              page[1],
              ChartStyles.mark(each.stability()));
    }
    return box.panel();
  }
}
