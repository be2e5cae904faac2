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
import epitwin.present.report.Amount;
import epitwin.present.report.ChartStyles;
import epitwin.present.report.PhasePlane;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.StateSeries;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The console's two charts, as they stand at this moment. */
record LiveFigures(LiveSession session, Forecaster forecaster) {
  private static final Pen PREDICTION = Pen.solid(Palette.INK, 1.2);
  private static final double REFINED_WIDTH = 2;

  /** The infected are usually few, so they have axes of their own. */
  Figure curves() {
    Model model = session.scenario().model();
    List<Integer> charted = session.scenario().chartedSeries();
    Map<Boolean, List<Integer>> byInfection =
        charted.stream()
            .filter(i -> Amount.ofSeries(model, i).isPresent())
            .collect(Collectors.partitioningBy(i -> model.isInfected(amount(i).from())));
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
            ? List.of(
                curves(
                    IntStream.range(0, model.kinds().size())
                        .map(model::variableOfKind)
                        .boxed()
                        .toList()))
            : panels);
  }

  private Panel output(int index, String name) {
    StateSeries course = session.outputCourse();
    StateSeries prediction = forecaster.predictedOutputs();
    Panel panel =
        panel(name, Vectors.concatenate(course.amounts(index), prediction.amounts(index)))
            .line("Outputs", course.times(), course.amounts(index), Pen.solid(Palette.BLUE, 2))
            .line(
                "",
                prediction.times(),
                prediction.amounts(index),
                Pen.solid(Palette.BLUE.darker().darker(), PREDICTION.width()));
    forecaster
        .refined()
        .ifPresent(
            refined ->
                drawRefined(
                    panel,
                    refined,
                    refined.path().times(),
                    refined.outputs().column(index),
                    Palette.BLUE));
    return ChartStyles.markEvents(panel, session.epidemic().editedScenario());
  }

  private static void drawRefined(
      Panel panel, RefinedSolution refined, double[] across, double[] up, Color colour) {
    panel
        .key(ChartStyles.label(refined), Pen.dashed(Palette.INK, REFINED_WIDTH))
        .line("", across, up, Pen.dashed(colour.darker().darker(), REFINED_WIDTH));
  }

  private Panel panel(String label, double[] values) {
    return ChartStyles.scaleAxis(
        ChartStyles.overTime(session.scenario(), label, forecaster.outlook().horizon()),
        session.scenario(),
        values);
  }

  private Amount amount(int series) {
    return Amount.ofSeries(session.scenario().model(), series).orElseThrow();
  }

  private static double[] along(StateSeries states, Amount amount) {
    return states.totals(amount.from(), amount.to());
  }

  private static double[] along(RefinedSolution refined, Amount amount) {
    return refined.curve().map(row -> Arrays.stream(row, amount.from(), amount.to()).sum());
  }

  /** That of its kind, unless it shares a panel with others of that kind. */
  private Color colour(int series, List<Integer> shown) {
    Model model = session.scenario().model();
    boolean alike =
        shown.stream().map(i -> model.kindOf(amount(i).from())).distinct().count() < shown.size();
    return alike
        ? Palette.series(shown.indexOf(series))
        : CompartmentColours.of(model, model.kindOf(amount(series).from()));
  }

  private Panel curves(List<Integer> shown) {
    LiveForecast outlook = forecaster.outlook();
    List<String> names = outlook.model().variables();
    StateSeries course = session.course();
    StateSeries prediction = forecaster.prediction();
    List<double[]> observed = shown.stream().map(i -> along(course, amount(i))).toList();
    List<double[]> predicted = shown.stream().map(i -> along(prediction, amount(i))).toList();
    Panel panel =
        panel(
            session.scenario().scale() == 1
                ? "Individuals"
                : "Individuals / " + Numbers.brief(session.scenario().scale()),
            Stream.concat(observed.stream(), predicted.stream())
                .flatMapToDouble(Arrays::stream)
                .toArray());
    for (int k = 0; k < shown.size(); k++) {
      panel.line(
          names.get(shown.get(k)),
          course.times(),
          observed.get(k),
          Pen.solid(colour(shown.get(k), shown), 2.4));
    }
    for (int k = 0; k < shown.size(); k++) {
      Color colour = colour(shown.get(k), shown);
      panel
          .key("ODE, in a darker shade", PREDICTION)
          .line(
              "",
              prediction.times(),
              predicted.get(k),
              Pen.solid(colour.darker(), PREDICTION.width()));
      Amount amount = amount(shown.get(k));
      forecaster
          .refined()
          .ifPresent(
              refined ->
                  drawRefined(
                      panel, refined, refined.curve().times(), along(refined, amount), colour));
      for (Equilibrium each : outlook.equilibria().list()) {
        double level = amount.in(each.state());
        Pen.Dash dash = each.stability() == Stability.STABLE ? Pen.Dash.DASHED : Pen.Dash.DOTTED;
        panel
            .key(ChartStyles.label(each.stability()), new Pen(Palette.GREY, 1.2, dash))
            .line(
                "",
                new double[] {outlook.from(), outlook.horizon()},
                new double[] {level, level},
                new Pen(colour, 1.2, dash));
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
                along(course, plane.across()),
                along(course, plane.up()),
                Pen.solid(Palette.translucent(Palette.BLUE, 0.5), 1.2))
            .line(
                "ODE",
                along(prediction, plane.across()),
                along(prediction, plane.up()),
                PREDICTION);
    forecaster
        .refined()
        .ifPresent(
            refined ->
                drawRefined(
                    panel,
                    refined,
                    along(refined, plane.across()),
                    along(refined, plane.up()),
                    Palette.INK));
    plane.markEquilibria(panel, forecaster.outlook().equilibria().list());
    State now = session.epidemic().state();
    return new Figure(
        "phase",
        "",
        "",
        panel.point(
            "Now", plane.across().in(now), plane.up().in(now), Mark.dot(Palette.VERMILION, 12)));
  }
}
