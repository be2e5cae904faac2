package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.model.Dimension;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import epitwin.present.chart.ColourScale;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.present.chart.Raster;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.run.AttackRates;
import epitwin.study.run.StrataCourse;
import epitwin.study.run.StrataGroup;
import epitwin.study.run.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One start by the labels of one dimension: prevalence over time, beside the attack rates. */
final class StrataFigure {
  private static final int SPANS = 300;

  /** A line for each bar would be slow, and a panel thins a line that is too long. */
  private static final int BARS_IN_A_LINE = 500;

  private final Study study;
  private final int start;
  private final Dimension by;
  private final List<StrataGroup> groups;

  private StrataFigure(Study study, int start, int dimension) {
    this.study = study;
    this.start = start;
    by = study.model().strata().dimensions().get(dimension);
    groups = StrataGroup.along(study.model().strata(), dimension);
  }

  /** One for each dimension that has several labels. */
  static List<Part> of(Study study, AttackRates rates, int start) {
    List<Integer> dimensions = AttackRateTables.dividing(study.model().strata());
    return IntStream.range(0, dimensions.size())
        .mapToObj(
            k ->
                new StrataFigure(study, start, dimensions.get(k))
                    .draw(dimensions.size() == 1 ? "strata" : "strata-" + (char) ('a' + k), rates))
        .toList();
  }

  private Part draw(String name, AttackRates rates) {
    StudyFigures figures = new StudyFigures(study);
    Model model = study.model();
    List<Panel> panels = new ArrayList<>(List.of(course()));
    String caption = "The colours give " + shown() + " as a share of the group at that time.";
    if (rates.exist()) {
      panels.add(attackRates(rates.of(study, start, groups)));
      caption +=
          " An attack rate is the group's new cases by the end over its starting population, so"
              + " reinfections and newcomers can take it above 100%.";
    }
    return new Part.Picture(
        new Figure(
            figures.name(name, start),
            figures.title(start) + ", by " + by.name(),
            figures.subtitle(study.starts().get(start).analysis()),
            panels),
        caption
            + (groups.size() < model.strata().count()
                ? " Each group is a total over the other dimensions."
                : ""));
  }

  private String shown() {
    Model model = study.model();
    return model.infected().isEmpty() ? model.kinds().get(0) : Notation.prevalence(model);
  }

  private Panel course() {
    Scenario scenario = study.scenario();
    Study.Start solved = study.starts().get(start);
    double[][] percents =
        Arrays.stream(
                StrataCourse.shares(
                    study.model(),
                    solved.refined().map(RefinedSolution::curve).orElse(solved.curve()),
                    groups,
                    SPANS))
            .map(shares -> Vectors.times(100, shares))
            .toArray(double[][]::new);
    return Raster.fill(
        ChartStyles.overTime(scenario, by.name(), scenario.time().end())
            .rows(by.labels())
            .titled(
                shown() + " in " + solved.refined().map(RefinedSolution::name).orElse("the ODE")),
        percents,
        scenario.charts().log() ? ColourScale.widening(percents) : ColourScale.even(percents),
        "%");
  }

  private Panel attackRates(List<AttackRates.Rate> rates) {
    Panel panel =
        new Panel("Per cent of the starting population", "")
            .rows(by.labels())
            .titled("Attack rate");
    double[] rows = IntStream.range(0, rates.size()).asDoubleStream().toArray();
    double[] ode = percents(rates, AttackRates.Rate::ode);
    double[] means = percents(rates, AttackRates.Rate::mean);
    double[] sds = percents(rates, AttackRates.Rate::sd);
    double size = Math.max(3, Math.min(7, 200.0 / rates.size()));
    int runs = study.scenario().ensemble().runs();
    if (runs > 1) {
      for (int first = 0; first < rows.length; first += BARS_IN_A_LINE) {
        int last = Math.min(rows.length, first + BARS_IN_A_LINE);
        panel.line(
            "± standard deviation",
            IntStream.range(first, last)
                .boxed()
                .flatMapToDouble(
                    k ->
                        DoubleStream.of(
                            Math.max(0, means[k] - sds[k]), means[k] + sds[k], means[k]))
                .toArray(),
            Arrays.stream(rows, first, last)
                .flatMap(row -> DoubleStream.of(row, row, Double.NaN))
                .toArray(),
            Pen.solid(Palette.SKY, size / 2));
      }
    }
    if (runs > 0) {
      panel.points("Agents' mean", means, rows, Mark.ring(Palette.BLUE, 1.6 * size));
    }
    double[] refined = percents(rates, AttackRates.Rate::refined);
    study
        .starts()
        .get(start)
        .refined()
        .ifPresent(
            solution ->
                panel.points(
                    ChartStyles.label(solution),
                    refined,
                    rows,
                    new Mark(Mark.Form.DIAMOND, Palette.VERMILION, 0.8 * size, true)));
    double highest =
        Stream.of(ode, refined, means, Vectors.plus(means, 1, sds))
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return panel
        .points("ODE", ode, rows, Mark.dot(Palette.INK, 0.8 * size))
        .xRange(0, highest > 0 ? 1.06 * highest : 1);
  }

  private static double[] percents(
      List<AttackRates.Rate> rates, ToDoubleFunction<AttackRates.Rate> share) {
    return rates.stream().mapToDouble(rate -> 100 * share.applyAsDouble(rate)).toArray();
  }
}
