package epitwin.present.console;

import epitwin.base.numerics.Vectors;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The console's two charts, as they stand at this moment. */
record LiveFigures(LiveSession session, Forecaster forecaster) {
  private static final Pen PREDICTION = Pen.solid(Palette.INK, 1.2);

  /** The infected are usually few, so they have axes of their own. */
  Figure curves() {
    Model model = session.scenario().model();
    List<Integer> charted = session.scenario().chartedSeries();
    Map<Boolean, List<Integer>> byInfection =
        charted.stream()
            .filter(i -> i < model.size())
            .collect(Collectors.partitioningBy(model::isInfected));
    int firstOutput = model.variables().size();
    List<Panel> panels =
        new ArrayList<>(
            byInfection.values().stream()
                .filter(group -> !group.isEmpty())
                .map(this::curves)
                .toList());
    charted.stream()
        .filter(i -> i >= firstOutput)
        .forEach(i -> panels.add(output(i - firstOutput, session.scenario().series().get(i))));
    // The console keeps no flow's total, so a chart of those alone falls back on the compartments.
    return new Figure(
        "curves",
        forecaster.outlook().headline(),
        "",
        panels.isEmpty()
            ? List.of(curves(IntStream.range(0, model.size()).boxed().toList()))
            : panels);
  }

  private Panel output(int index, String name) {
    StateSeries course = session.outputCourse();
    StateSeries prediction = forecaster.predictedOutputs();
    return ChartStyles.markEvents(
        panel(name, Vectors.concatenate(course.amounts(index), prediction.amounts(index)))
            .line("Outputs", course.times(), course.amounts(index), Pen.solid(Palette.BLUE, 2))
            .line(
                "",
                prediction.times(),
                prediction.amounts(index),
                Pen.solid(Palette.BLUE.darker().darker(), PREDICTION.width())),
        session.epidemic().editedScenario());
  }

  private Panel panel(String label, double[] values) {
    return ChartStyles.scaleAxis(
        ChartStyles.overTime(session.scenario(), label, forecaster.outlook().horizon()),
        session.scenario(),
        values);
  }

  private Panel curves(List<Integer> compartments) {
    LiveForecast outlook = forecaster.outlook();
    Model model = outlook.model();
    StateSeries course = session.course();
    StateSeries prediction = forecaster.prediction();
    Panel panel =
        panel(
            session.scenario().scale() == 1
                ? "Individuals"
                : "Individuals / " + Numbers.brief(session.scenario().scale()),
            compartments.stream()
                .flatMapToDouble(
                    i ->
                        Arrays.stream(
                            Vectors.concatenate(course.amounts(i), prediction.amounts(i))))
                .toArray());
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
    return ChartStyles.markEvents(panel, session.epidemic().editedScenario());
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
