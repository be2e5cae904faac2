package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.DiscreteSettings;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.run.Study;
import java.awt.Color;
import java.util.List;

/** The figures of a study's paths. */
final class StudyFigures {
  /** With more steps than this, the map's points would merge into a bar. */
  private static final int MOST_DOTS = 60;

  private final Study study;
  private final Scenario scenario;

  StudyFigures(Study study) {
    this.study = study;
    this.scenario = study.scenario();
  }

  /** One start, with a panel for each series that the scenario charts. */
  Figure trajectories(int start) {
    return new Figure(
        name("trajectories", start),
        title(start),
        subtitle(study.starts().get(start).analysis()),
        scenario.chartedSeries().stream().map(i -> panel(study.starts().get(start), i)).toList());
  }

  /** The stem of a figure's files, with its start if there are several. */
  String name(String kind, int start) {
    return study.starts().size() > 1 ? kind + "-" + (start + 1) : kind;
  }

  String title(int start) {
    return scenario.name() + (study.starts().size() > 1 ? ", start " + (start + 1) : "");
  }

  private Panel panel(Study.Start start, int i) {
    double end = scenario.time().end();
    double[] times = start.ode().times();
    boolean isOutput = i >= study.model().variables().size();
    double[] ode = isOutput ? start.series(i) : start.curve().column(i);
    Panel panel =
        ChartStyles.scaleAxis(
            ChartStyles.overTime(scenario, scenario.series().get(i), end),
            scenario,
            Vectors.concatenate(
                Vectors.concatenate(
                    ode, start.refined().map(refined -> refined.series(i)).orElse(ode)),
                start
                    .ensemble()
                    .map(runs -> runs.overTime(row -> runs.quantile(row, i, 0.025)))
                    .orElse(ode)));
    start
        .ensemble()
        .ifPresent(
            runs -> {
              ChartStyles.band(panel, runs, times, i, 95, ChartStyles.OUTER_BAND);
              ChartStyles.band(panel, runs, times, i, 50, ChartStyles.INNER_BAND);
              panel.line(
                  "Agents' mean", times, runs.overTime(row -> runs.mean(row, i)), ChartStyles.MEAN);
            });
    start
        .discrete()
        .filter(orbit -> !isOutput)
        .ifPresent(
            orbit -> {
              DiscreteSettings map = scenario.discrete().orElseThrow();
              Runnable drawing = () -> drawMap(panel, map, orbit, i);
              if (map.requested()) {
                drawing.run();
              } else {
                panel.withinAxes(drawing);
              }
            });
    panel.line("ODE", isOutput ? times : start.curve().times(), ode, ChartStyles.ODE);
    start
        .refined()
        .ifPresent(
            refined ->
                panel.line(
                    ChartStyles.label(refined),
                    isOutput ? times : refined.curve().times(),
                    isOutput ? refined.series(i) : refined.curve().column(i),
                    ChartStyles.REFINED_OVER_MEAN));
    Amount.ofSeries(study.model(), i).ifPresent(amount -> drawLevels(panel, start, amount));
    return ChartStyles.markTriggers(ChartStyles.markEvents(panel, scenario), start.curve());
  }

  private void drawLevels(Panel panel, Study.Start start, Amount amount) {
    List<Equilibrium> near =
        study.findings().equilibria(start.analysis()).stream()
            .filter(each -> panel.isNear(0, amount.in(each.state())))
            .toList();
    for (Equilibrium each : near) {
      double level = amount.in(each.state());
      panel.line(
          ChartStyles.label(each.stability()),
          new double[] {0, scenario.time().end()},
          new double[] {level, level},
          ChartStyles.level(each.stability()));
    }
  }

  private static void drawMap(Panel panel, DiscreteSettings map, Trajectory orbit, int i) {
    String label =
        Words.capitalised(Words.label(map.method()).replace("-e", " E"))
            + ", step "
            + Numbers.brief(map.step());
    if (orbit.size() <= MOST_DOTS) {
      panel.points(label, orbit.times(), orbit.column(i), Mark.dot(Palette.ORANGE, 4.5));
    } else {
      panel.line(label, orbit.times(), orbit.column(i), Pen.dashed(Palette.ORANGE, 2));
    }
  }

  /** Every start's path in the phase plane. */
  Figure phasePortrait(PhasePlane plane) {
    int x = study.model().variableOfKind(plane.x());
    int y = study.model().variableOfKind(plane.y());
    Panel panel = plane.panel().key("ODE", Pen.solid(Palette.GREY, 1.8));
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      Color color = Palette.series(k);
      start
          .ensemble()
          .ifPresent(
              runs ->
                  panel
                      .key("Agents' mean", Pen.solid(Palette.translucent(Palette.GREY, 0.3), 6))
                      .line(
                          "",
                          runs.overTime(row -> runs.mean(row, x)),
                          runs.overTime(row -> runs.mean(row, y)),
                          Pen.solid(Palette.translucent(color, 0.3), 6)));
      start
          .refined()
          .ifPresent(
              refined ->
                  panel
                      .key(ChartStyles.label(refined), Pen.dashed(Palette.GREY, 1.8))
                      .path(
                          "",
                          refined.curve().column(x),
                          refined.curve().column(y),
                          Pen.dashed(color, 1.8)));
      panel
          .path("", start.curve().column(x), start.curve().column(y), Pen.solid(color, 1.8))
          .point(
              "Start " + (k + 1),
              start.ode().value(0, x),
              start.ode().value(0, y),
              new Mark(Mark.Form.SQUARE, color, 7, true));
    }
    plane.markEquilibria(
        panel,
        study.starts().stream()
            .flatMap(start -> study.findings().equilibria(start.analysis()).stream())
            .distinct()
            .filter(
                each -> panel.isNear(plane.across().in(each.state()), plane.up().in(each.state())))
            .toList());
    return new Figure(
        "phase", scenario.name() + ", phase portrait", subtitle(study.analysis()), panel);
  }

  String subtitle(Analysis analysis) {
    int runs = scenario.ensemble().runs();
    return study.findings().headline(analysis)
        + (runs == 0
            ? ""
            : "  ·  " + Words.count(runs, "run") + " at scale " + Numbers.brief(scenario.scale()));
  }
}
