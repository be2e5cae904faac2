package epitwin.report;

import epitwin.analysis.Equilibrium;
import epitwin.chart.Figure;
import epitwin.chart.Mark;
import epitwin.chart.Palette;
import epitwin.chart.Panel;
import epitwin.chart.Pen;
import epitwin.scenario.Scenario;
import epitwin.scenario.Timeline;
import epitwin.study.Study;
import epitwin.text.Numbers;
import epitwin.text.Words;
import java.awt.Color;
import java.util.stream.IntStream;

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

  /** One start, with a panel for each compartment. */
  Figure trajectories(int start) {
    boolean several = study.starts().size() > 1;
    return new Figure(
        several ? "trajectories-" + (start + 1) : "trajectories",
        scenario.name() + (several ? ", start " + (start + 1) : ""),
        subtitle(),
        IntStream.range(0, study.model().size())
            .mapToObj(i -> compartment(study.starts().get(start), i))
            .toList());
  }

  private Panel compartment(Study.Start start, int i) {
    double end = scenario.time().end();
    Panel panel = Panel.overTime(study.model().compartments().get(i), end);
    double[] times = start.ode().times();
    start
        .ensemble()
        .ifPresent(
            runs ->
                panel
                    .band(
                        "95% of runs",
                        times,
                        runs.overTime(row -> runs.quantile(row, i, 0.025)),
                        runs.overTime(row -> runs.quantile(row, i, 0.975)),
                        Styles.OUTER_BAND)
                    .band(
                        "50% of runs",
                        times,
                        runs.overTime(row -> runs.quantile(row, i, 0.25)),
                        runs.overTime(row -> runs.quantile(row, i, 0.75)),
                        Styles.INNER_BAND)
                    .line(
                        "Agents' mean",
                        times,
                        runs.overTime(row -> runs.mean(row, i)),
                        Styles.MEAN));
    String map =
        Words.capitalised(Words.label(scenario.discrete().method()).replace("-e", " E"))
            + ", step "
            + Numbers.brief(scenario.discrete().step());
    if (start.discrete().size() <= MOST_DOTS) {
      panel.points(
          map, start.discrete().times(), start.discrete().column(i), Mark.dot(Palette.ORANGE, 4.5));
    } else {
      panel.line(
          map, start.discrete().times(), start.discrete().column(i), Pen.dashed(Palette.ORANGE, 2));
    }
    panel.line("ODE", start.curve().times(), start.curve().column(i), Styles.ODE);
    for (Equilibrium each : study.analysis().equilibria().list()) {
      double level = each.state().get(i);
      panel.line(
          Styles.label(each.stability()),
          new double[] {0, end},
          new double[] {level, level},
          Styles.level(each.stability()));
    }
    return Styles.markEvents(panel, Timeline.of(scenario));
  }

  /** Every start's path in the phase plane. */
  Figure phasePortrait(PhasePlane plane) {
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
                          runs.overTime(row -> runs.mean(row, plane.x())),
                          runs.overTime(row -> runs.mean(row, plane.y())),
                          Pen.solid(Palette.translucent(color, 0.3), 6)));
      panel
          .path(
              "",
              start.curve().column(plane.x()),
              start.curve().column(plane.y()),
              Pen.solid(color, 1.8))
          .point(
              "Start " + (k + 1),
              start.ode().value(0, plane.x()),
              start.ode().value(0, plane.y()),
              new Mark(Mark.Form.SQUARE, color, 7, true));
    }
    plane.markEquilibria(panel, study.analysis().equilibria().list());
    return new Figure("phase", scenario.name() + ", phase portrait", subtitle(), panel);
  }

  String subtitle() {
    int runs = scenario.ensemble().runs();
    return study.analysis().r0().headline()
        + (runs == 0
            ? ""
            : "  ·  " + Words.count(runs, "run") + " at scale " + Numbers.brief(scenario.scale()));
  }
}
