package epitwin.present.console;

import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Stability;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.present.report.ChartStyles;
import epitwin.present.report.PhasePlane;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.StateSeries;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The console's two charts, as they stand at this moment. */
record LiveFigures(LiveSession session, Forecaster forecaster) {
  private static final Pen PREDICTION = Pen.solid(Palette.INK, 1.2);

  /** The infected are usually few, so they have axes of their own. */
  Figure curves() {
    Model model = session.scenario().model();
    List<Integer> others =
        IntStream.range(0, model.size()).filter(i -> !model.isInfected(i)).boxed().toList();
    return new Figure(
        "curves",
        forecaster.outlook().headline(),
        "",
        Stream.of(others, model.infected())
            .filter(group -> !group.isEmpty())
            .map(this::curves)
            .toList());
  }

  private Panel curves(List<Integer> compartments) {
    LiveForecast outlook = forecaster.outlook();
    Model model = outlook.model();
    StateSeries course = session.course();
    StateSeries prediction = forecaster.prediction();
    Panel panel =
        Panel.overTime(
            session.scenario().scale() == 1
                ? "Individuals"
                : "Individuals / " + Numbers.brief(session.scenario().scale()),
            outlook.horizon());
    for (int i : compartments) {
      panel.line(
          model.compartments().get(i),
          course.times(),
          course.amounts(i),
          Pen.solid(CompartmentColours.of(model, i), 2.4));
    }
    for (int i : compartments) {
      panel
          .key("ODE, in a darker shade", PREDICTION)
          .line(
              "",
              prediction.times(),
              prediction.amounts(i),
              Pen.solid(CompartmentColours.of(model, i).darker(), PREDICTION.width()));
      for (Equilibrium each : outlook.equilibria().list()) {
        double level = each.state().get(i);
        Pen.Dash dash = each.stability() == Stability.STABLE ? Pen.Dash.DASHED : Pen.Dash.DOTTED;
        panel
            .key(ChartStyles.label(each.stability()), new Pen(Palette.GREY, 1.2, dash))
            .line(
                "",
                new double[] {outlook.from(), outlook.horizon()},
                new double[] {level, level},
                new Pen(CompartmentColours.of(model, i), 1.2, dash));
      }
    }
    return ChartStyles.markEvents(panel, session.scenario());
  }

  Figure phase(PhasePlane plane) {
    StateSeries course = session.course();
    StateSeries prediction = forecaster.prediction();
    Panel panel =
        plane
            .panel()
            .line(
                "Agents",
                course.amounts(plane.x()),
                course.amounts(plane.y()),
                Pen.solid(Palette.translucent(Palette.BLUE, 0.5), 1.2))
            .line("ODE", prediction.amounts(plane.x()), prediction.amounts(plane.y()), PREDICTION);
    plane.markEquilibria(panel, forecaster.outlook().equilibria().list());
    State now = session.epidemic().state();
    return new Figure(
        "phase",
        "",
        "",
        panel.point(
            "Now", now.get(plane.x()), now.get(plane.y()), Mark.dot(Palette.VERMILION, 12)));
  }
}
