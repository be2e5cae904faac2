package epitwin.console;

import epitwin.analysis.Equilibrium;
import epitwin.analysis.Stability;
import epitwin.chart.Figure;
import epitwin.chart.Mark;
import epitwin.chart.Palette;
import epitwin.chart.Panel;
import epitwin.chart.Pen;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.report.PhasePlane;
import epitwin.report.Styles;
import epitwin.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The console's two charts, as they stand at this moment. */
record LiveFigures(Session session, Forecaster forecaster) {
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
    Outlook outlook = forecaster.outlook();
    Model model = outlook.model();
    Course course = session.course();
    Course prediction = forecaster.prediction();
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
          Pen.solid(Colours.of(model, i), 2.4));
    }
    for (int i : compartments) {
      panel
          .key("ODE, in a darker shade", PREDICTION)
          .line(
              "",
              prediction.times(),
              prediction.amounts(i),
              Pen.solid(Colours.of(model, i).darker(), PREDICTION.width()));
      for (Equilibrium each : outlook.equilibria().list()) {
        double level = each.state().get(i);
        Pen.Dash dash = each.stability() == Stability.STABLE ? Pen.Dash.DASHED : Pen.Dash.DOTTED;
        panel
            .key(Styles.label(each.stability()), new Pen(Palette.GREY, 1.2, dash))
            .line(
                "",
                new double[] {outlook.from(), outlook.horizon()},
                new double[] {level, level},
                new Pen(Colours.of(model, i), 1.2, dash));
      }
    }
    return Styles.markEvents(panel, session.epidemic().timeline());
  }

  Figure phase(PhasePlane plane) {
    Course course = session.course();
    Course prediction = forecaster.prediction();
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
