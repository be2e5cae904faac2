package epitwin.present.report;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.run.RtCurve;
import epitwin.study.run.Study;
import epitwin.study.setup.Outlook;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rt over time, for each start. */
final class RtFigure {
  private static final int MOST_POINTS = 10_000;
  private static final int MOST_POINTS_IF_LARGE = 100;

  private RtFigure() {}

  /** Empty if there is no Rt at any time. */
  static List<Part> of(Study study) {
    if (!RtCurve.exists(study)) {
      return List.of();
    }
    Scenario scenario = study.scenario();
    double end = scenario.time().end();
    Panel panel = ChartStyles.overTime(scenario, "Rt", end);
    boolean drawn = false;
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      Trajectory path =
          study.model().isLarge()
              ? thinned(start.ode(), MOST_POINTS_IF_LARGE)
              : thinned(start.curve(), MOST_POINTS);
      double[] values = RtCurve.along(path);
      drawn |= Arrays.stream(values).anyMatch(Double::isFinite);
      panel.line(
          study.starts().size() > 1 ? "start " + (k + 1) : "Rt of the ODE",
          path.times(),
          values,
          Pen.solid(Palette.series(k), 1.8));
    }
    panel.line(
        "threshold", new double[] {0, end}, new double[] {1, 1}, Pen.dashed(Palette.GREY, 1.2));
    return drawn
        ? List.of(
            new Part.Picture(
                new Figure(
                    "rt",
                    scenario.name() + ", reproduction number over time",
                    Outlook.features(scenario)
                        .map(features -> "In the plain ODE, which ignores " + features)
                        .orElse(""),
                    panel),
                "Rt is the number of cases that one case would cause if the ODE's state and"
                    + " parameters stayed as they are at that time."
                    + Outlook.features(scenario)
                        .map(
                            features ->
                                " It ignores " + features + ", so it need not hold for the agents.")
                        .orElse("")))
        : List.of();
  }

  private static Trajectory thinned(Trajectory path, int most) {
    int last = path.size() - 1;
    return last <= most
        ? path
        : path.at(
            IntStream.rangeClosed(0, most)
                .mapToDouble(k -> path.time((int) ((long) k * last / most)))
                .toArray());
  }
}
