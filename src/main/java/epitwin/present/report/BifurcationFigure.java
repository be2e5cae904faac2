package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.Bifurcation.Point;
import epitwin.equations.analysis.Bifurcation.SpecialPoint;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.analysis.Stability;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.simulation.ensemble.Summary;
import epitwin.study.run.DiagramQuantities;
import epitwin.study.run.Hysteresis;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The bifurcation diagram: prevalence against the parameter, and against R0 where that moves. */
final class BifurcationFigure {
  private static final Color BISTABLE = Palette.translucent(Palette.YELLOW, 0.22);
  private static final int STRIPS = 2000;

  private final Scenario scenario;
  private final Model model;
  private final Bifurcation diagram;
  private final List<Hysteresis.Sample> samples;

  private final DiagramQuantities quantities;
  private final int shown;

  /** The panels of one of the {@link DiagramQuantities}. */
  BifurcationFigure(
      Scenario scenario,
      Bifurcation diagram,
      List<Hysteresis.Sample> samples,
      DiagramQuantities quantities,
      int shown) {
    this.quantities = quantities;
    this.shown = shown;
    this.scenario = scenario;
    this.model = scenario.model();
    this.diagram = diagram;
    this.samples = samples;
  }

  Figure draw(String name, String title) {
    ParameterRange range = diagram.range();
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                panel(range.name(), Point::value, Hysteresis.Sample::value)
                    .xRange(range.low(), range.high())));
    DoubleSummaryStatistics r0 =
        points().mapToDouble(Point::r0).filter(Double::isFinite).summaryStatistics();
    if (inner(Point::r0).getMax() > inner(Point::r0).getMin() * (1 + 1e-6)) {
      panels.add(
          panel("R0", Point::r0, Hysteresis.Sample::r0)
              .xRange(r0.getMin(), Math.min(r0.getMax(), ceiling(Point::r0)))
              .rule("", 1, Pen.dotted(Palette.GREY, 1.2)));
    }
    String runs =
        samples.isEmpty()
            ? ""
            : "  ·  "
                + Words.count(scenario.ensemble().runs(), "run")
                + " to time "
                + Numbers.brief(scenario.time().end())
                + " at scale "
                + Numbers.brief(scenario.scale())
                + "  ·  a triangle's area is its share of the runs";
    return new Figure(
        name,
        title,
        range.name()
            + " from "
            + Numbers.brief(range.low())
            + " to "
            + Numbers.brief(range.high())
            + runs,
        panels);
  }

  private Stream<Point> points() {
    return diagram.branches().stream().flatMap(List::stream);
  }

  /** A limit for an axis that keeps out a branch's flight to infinity at an end of the range. */
  private double ceiling(ToDoubleFunction<Point> quantity) {
    return 1.5 * inner(quantity).getMax();
  }

  /** A quantity's values away from the ends of the range. */
  private DoubleSummaryStatistics inner(ToDoubleFunction<Point> quantity) {
    ParameterRange range = diagram.range();
    return points()
        .filter(
            point ->
                Math.min(point.value() - range.low(), range.high() - point.value())
                    > 0.03 * range.width())
        .mapToDouble(quantity)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private double height(Point point) {
    return quantities
        .at(model.withParameter(diagram.range().name(), point.value()), point.state())[shown];
  }

  private Panel panel(
      String xLabel, ToDoubleFunction<Point> x, ToDoubleFunction<Hysteresis.Sample> sampleX) {
    Panel panel =
        ChartStyles.scaleAxis(
            new Panel(xLabel, quantities.labels().get(shown)),
            scenario,
            points().mapToDouble(this::height).toArray());
    shadeBistability(panel, x);
    double nudge =
        0.009
            * (samples.stream().mapToDouble(sampleX).max().orElse(0)
                - samples.stream().mapToDouble(sampleX).min().orElse(0));
    for (Stability stability : List.of(Stability.UNSTABLE, Stability.MARGINAL, Stability.STABLE)) {
      diagram.branches().forEach(branch -> drawBranch(panel, branch, x, stability));
    }
    for (Hysteresis.Sample sample : samples) {
      drawSample(
          panel,
          sample,
          sampleX.applyAsDouble(sample) + (sample.side() == Hysteresis.Side.LOW ? nudge : -nudge));
    }
    for (SpecialPoint special : diagram.points()) {
      Mark mark =
          switch (special.kind()) {
            case TRANSCRITICAL ->
                special
                    .direction()
                    .map(
                        side ->
                            new Mark(
                                Mark.Form.SQUARE,
                                Palette.INK,
                                9,
                                side == Bifurcation.Direction.FORWARD))
                    .orElse(new Mark(Mark.Form.SQUARE, Palette.GREY, 7, true));
            case FOLD -> Mark.ring(Palette.INK, 10);
            case HOPF -> new Mark(Mark.Form.DIAMOND, Palette.PURPLE, 10, true);
          };
      panel.point(
          Words.capitalised(BifurcationReport.name(special)),
          x.applyAsDouble(special.point()),
          height(special.point()),
          mark);
    }
    double ceiling = ceiling(this::height);
    return points().anyMatch(point -> height(point) > ceiling) && ceiling > 0
        ? panel.yRange(
            Math.min(-0.04 * ceiling, points().mapToDouble(this::height).min().orElse(0)), ceiling)
        : panel;
  }

  /** Draws the stretches of a branch that have one stability. */
  private void drawBranch(
      Panel panel, List<Point> branch, ToDoubleFunction<Point> x, Stability wanted) {
    int from = 0;
    for (int i = 1; i < branch.size(); i++) {
      Stability stability = between(branch.get(i - 1), branch.get(i));
      if (i + 1 == branch.size() || between(branch.get(i), branch.get(i + 1)) != stability) {
        if (stability == wanted) {
          drawStretch(panel, branch.subList(from, i + 1), x, stability);
        }
        from = i;
      }
    }
  }

  private void drawStretch(
      Panel panel, List<Point> stretch, ToDoubleFunction<Point> x, Stability stability) {
    double[] xs = stretch.stream().mapToDouble(x).toArray();
    double[] ys = stretch.stream().mapToDouble(this::height).toArray();
    Pen pen =
        switch (stability) {
          case STABLE -> Pen.solid(Palette.INK, 2.2);
          case UNSTABLE -> Pen.dashed(Palette.INK, 1.5);
          case MARGINAL, UNKNOWN -> Pen.dotted(Palette.INK, 2.2);
        };
    if (stability == Stability.UNSTABLE && Vectors.largest(ys) == 0) {
      // Two dashed branches without cases would fill each other's gaps, and look stable.
      panel.line("", xs, ys, Pen.solid(Color.WHITE, pen.width() + 1));
    }
    boolean visible =
        stability != Stability.MARGINAL
            || Math.abs(stretch.get(0).value() - stretch.get(stretch.size() - 1).value())
                > 1e-3 * diagram.range().width();
    panel.line(visible ? Words.capitalised(Words.label(stability)) : "", xs, ys, pen);
  }

  /** The stability of a segment, whose one end may be a special point. */
  private Stability between(Point a, Point b) {
    boolean special = diagram.points().stream().anyMatch(each -> each.point().equals(a));
    return (special || a.equilibrium().stability() == Stability.MARGINAL ? b : a)
        .equilibrium()
        .stability();
  }

  private void drawSample(Panel panel, Hysteresis.Sample sample, double x) {
    boolean low = sample.side() == Hysteresis.Side.LOW;
    Color color = low ? Palette.BLUE : Palette.VERMILION;
    Mark full = new Mark(low ? Mark.Form.UP : Mark.Form.DOWN, color, 9, true);
    panel.key(low ? "Agents started low" : "Agents started high", full);
    Summary ends = sample.endings().get(shown).withCases();
    if (ends.runs() > 0) {
      panel
          .line(
              "",
              new double[] {x, x},
              new double[] {ends.quantile(0.025), ends.quantile(0.975)},
              Pen.solid(Palette.translucent(color, 0.7), 1))
          .point("", x, ends.quantile(0.5), full.scaled(Math.sqrt(1 - sample.extinctShare())));
    }
    if (sample.extinctShare() > 0) {
      panel.point(
          "",
          x,
          sample.endings().get(shown).extinct().quantile(0.5),
          full.scaled(Math.sqrt(sample.extinctShare())));
    }
  }

  /** Shades where the horizontal axis has two stable states or more. */
  private void shadeBistability(Panel panel, ToDoubleFunction<Point> x) {
    List<double[]> spans = new ArrayList<>();
    for (List<Point> branch : diagram.branches()) {
      for (int i = 1; i < branch.size(); i++) {
        if (between(branch.get(i - 1), branch.get(i)) == Stability.STABLE) {
          spans.add(Stream.of(branch.get(i - 1), branch.get(i)).mapToDouble(x).sorted().toArray());
        }
      }
    }
    double[] edges =
        spans.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    double from = Double.NaN;
    for (int i = 0; i < edges.length; i++) {
      double middle = i + 1 < edges.length ? (edges[i] + edges[i + 1]) / 2 : Double.NaN;
      boolean several =
          spans.stream().filter(span -> span[0] <= middle && middle < span[1]).count() > 1;
      if (!several && edges[i] - from > (edges[edges.length - 1] - edges[0]) / STRIPS) {
        panel.shade("Two stable states", from, edges[i], BISTABLE);
      }
      from = !several ? Double.NaN : Double.isNaN(from) ? edges[i] : from;
    }
  }
}
