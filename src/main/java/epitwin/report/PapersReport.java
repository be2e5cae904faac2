package epitwin.report;

import epitwin.analysis.Bifurcation;
import epitwin.meanfield.VectorField;
import epitwin.model.TimeGrid;
import epitwin.papers.PaperFigure;
import epitwin.papers.Printed;
import epitwin.scenario.Scenario;
import epitwin.study.Hysteresis;
import epitwin.study.Study;
import epitwin.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The papers' numbers as a table, and their figures drawn afresh. */
public final class PapersReport {
  /** Enough output times for the agents' mean to follow the papers' first quick turns. */
  private static final int POINTS = 1000;

  private PapersReport() {}

  public static List<Part> table(List<Printed> rows) {
    Map<Printed.Status, Long> counts =
        rows.stream().collect(Collectors.groupingBy(Printed::status, Collectors.counting()));
    return List.of(
        new Part.Table(
            List.of("model", "quantity", "printed", "computed", "verdict"),
            rows.stream()
                .map(
                    row ->
                        List.of(
                            row.model(),
                            row.quantity(),
                            row.printed(),
                            row.computed(),
                            Words.label(row.status())))
                .toList()),
        new Part.Paragraph(
            counts.getOrDefault(Printed.Status.AGREES, 0L)
                + " agree, "
                + counts.getOrDefault(Printed.Status.MISPRINT, 0L)
                + " are known misprints, and "
                + counts.getOrDefault(Printed.Status.DIFFERS, 0L)
                + " differ otherwise."));
  }

  /** Runs each figure's example, and calls {@code progress} after each. */
  public static List<Part> figures(
      Function<String, Scenario> examples, int threads, Runnable progress) {
    List<Part> parts = new ArrayList<>();
    for (PaperFigure figure : PaperFigure.ALL) {
      if (!parts.contains(new Part.Heading(figure.paper()))) {
        parts.add(new Part.Heading(figure.paper()));
      }
      parts.add(picture(figure, examples.apply(figure.example()), threads));
      progress.run();
    }
    return parts;
  }

  private static Part picture(PaperFigure figure, Scenario scenario, int threads) {

    if (figure.layout() == PaperFigure.Layout.BIFURCATION) {
      Bifurcation diagram =
          Bifurcation.of(VectorField.of(scenario), scenario.starts(), PaperFigure.TREATMENT_RANGE);
      return BifurcationReport.picture(
          figure.name(),
          figure.title(),
          scenario,
          diagram,
          scenario.ensemble().runs() > 0
              ? new Hysteresis(scenario, diagram).sample(threads, () -> {})
              : List.of());
    }
    return new PaperPictures(
            Study.ofEquations(
                    figure.layout() == PaperFigure.Layout.MAP
                        ? scenario
                        : scenario.withTime(TimeGrid.dividing(scenario.time().end(), POINTS)))
                .withRuns(threads))
        .draw(figure);
  }
}
