package epitwin.present.report;

import static java.util.Objects.requireNonNull;

import epitwin.model.CaseData;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.fit.Band;
import epitwin.study.fit.Estimate;
import epitwin.study.fit.Fit;
import epitwin.study.fit.FitVerdict;
import epitwin.study.fit.Forecast;
import epitwin.study.fit.Marginal;
import epitwin.study.fit.Method;
import epitwin.study.fit.Posterior;
import epitwin.study.setup.Outlook;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The figures of a fit, with each method in its own colour. */
final class FitFigures {
  private static final int MOST_PANELS = 12;
  private static final int BINS = 24;
  private static final int PRIOR_POINTS = 120;
  private static final Pen GUIDE = Pen.dashed(Palette.GREY, 1.2);

  private FitFigures() {}

  static List<Part> forecasts(Fit fit) {
    List<Panel> panels =
        fit.scenario().inference().orElseThrow().observations().stream()
            .map(each -> forecast(fit, each.column()))
            .toList();
    return pictures(
        "forecast",
        fit.scenario().name() + ", data and predictions",
        panels,
        "Each band should hold 95% of the observations, and each line is a median. They allow for"
            + " doubt about the parameters and for the noise of observing."
            + (fit.scenario().charts().log() ? " A logarithmic axis cannot show the zeros." : "")
            + (fit.posterior(Method.AGENTS).isPresent()
                ? " The agents' histories are those that agree with the data, and their forecast"
                    + " goes on from where these end."
                : ""));
  }

  private static Panel forecast(Fit fit, String column) {
    Scenario scenario = fit.scenario();
    CaseData data = scenario.inference().orElseThrow().data();
    CaseData.Series series = requireNonNull(data.series().get(column));
    double[] values = array(series.values());
    Panel panel =
        ChartStyles.overTime(
            scenario, column + (series.cumulative() ? ", newly added" : ""), scenario.time().end());
    ChartStyles.scaleAxis(panel, scenario, values);
    bands(panel, fit, forecast -> requireNonNull(forecast.observed().get(column)));
    return panel.points(
        "Data", array(data.times()), values, Mark.dot(Palette.INK, values.length > 60 ? 4 : 7));
  }

  /** Each method's 95% band and median, with the events and the end of the data. */
  private static void bands(Panel panel, Fit fit, Function<Forecast, List<Band>> quantity) {
    for (Posterior posterior : fit.posteriors()) {
      List<Band> bands = quantity.apply(posterior.forecast());
      if (!bands.isEmpty()) {
        double[] times = array(posterior.forecast().times());
        String label = FitReport.label(posterior.method());
        Color colour = colour(posterior);
        double[] lows = bands.stream().mapToDouble(Band::q025).toArray();
        double[] highs = bands.stream().mapToDouble(Band::q975).toArray();
        // Where the two bands overlap their colours make grey, so each needs an edge.
        Pen edge = Pen.solid(Palette.translucent(colour, 0.6), 0.8);
        panel
            .band(label + ", 95%", times, lows, highs, Palette.translucent(colour, 0.18))
            .line("", times, lows, edge)
            .line("", times, highs, edge);
        panel.line(
            label + ", median",
            times,
            bands.stream().mapToDouble(Band::q50).toArray(),
            Pen.solid(colour, 2));
      }
    }
    ChartStyles.markEvents(panel, FitVerdict.fitted(fit));
    List<Double> rows = fit.scenario().inference().orElseThrow().data().times();
    if (fit.posteriors().get(0).forecast().times().size() > rows.size()) {
      panel.shade(
          "Forecast",
          rows.get(rows.size() - 1),
          fit.scenario().time().end(),
          Palette.translucent(Palette.GREY, 0.07));
    }
  }

  static List<Part> posteriors(Fit fit) {
    List<List<Marginal>> byMethod =
        fit.posteriors().stream().map(posterior -> Marginal.of(fit.scenario(), posterior)).toList();
    List<Panel> panels =
        IntStream.range(0, byMethod.get(0).size())
            .mapToObj(
                k -> posterior(fit, byMethod.stream().map(marginals -> marginals.get(k)).toList()))
            .toList();
    return pictures(
        "posterior",
        fit.scenario().name() + ", what the data say of each parameter",
        panels,
        "The posterior of each parameter, with its prior on the same scale. Where a posterior"
            + " follows the prior, the data have added little.");
  }

  private static Panel posterior(Fit fit, List<Marginal> byMethod) {
    Panel panel = new Panel(byMethod.get(0).name(), "Density");
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int k = 0; k < byMethod.size(); k++) {
      Posterior posterior = fit.posteriors().get(k);
      Marginal.Bins bins = byMethod.get(k).bins(BINS);
      // Each bin's two edges, so that the outline goes in steps.
      double[] xs =
          IntStream.range(0, 2 * BINS + 2)
              .map(corner -> corner / 2)
              .mapToDouble(edge -> bins.low() + edge * (bins.high() - bins.low()) / BINS)
              .toArray();
      double[] ys =
          IntStream.range(0, xs.length)
              .mapToDouble(
                  corner ->
                      corner == 0 || corner == xs.length - 1
                          ? 0
                          : bins.densities().get((corner - 1) / 2))
              .toArray();
      panel
          .band(
              FitReport.label(posterior.method()),
              xs,
              new double[xs.length],
              ys,
              Palette.translucent(colour(posterior), 0.3))
          .line("", xs, ys, Pen.solid(colour(posterior), 1.2));
      range.accept(bins.low());
      range.accept(bins.high());
    }
    double[] xs =
        IntStream.rangeClosed(0, PRIOR_POINTS)
            .mapToDouble(
                k ->
                    range.getMin()
                        + (1.1 * k / PRIOR_POINTS - 0.05) * (range.getMax() - range.getMin()))
            .toArray();
    return panel.withinAxes(
        () ->
            panel.line(
                "Prior",
                xs,
                Arrays.stream(xs).map(byMethod.get(0)::priorDensity).toArray(),
                Pen.dashed(Palette.INK, 1.4)));
  }

  /** Empty for a model with neither R0 nor Rt. */
  static Optional<Part> reproduction(Fit fit) {
    Scenario scenario = fit.scenario();
    List<Panel> panels = new ArrayList<>();
    List<Posterior> known =
        fit.posteriors().stream().filter(posterior -> posterior.r0().isPresent()).toList();
    if (!known.isEmpty()) {
      Panel panel =
          new Panel("R0", "")
              .rows(known.stream().map(posterior -> FitReport.label(posterior.method())).toList());
      for (int row = 0; row < known.size(); row++) {
        Estimate r0 = known.get(row).r0().orElseThrow();
        Color colour = colour(known.get(row));
        panel
            .box(
                FitReport.label(known.get(row).method()) + ", 95%",
                r0.q025(),
                r0.q975(),
                row - 0.12,
                row + 0.12,
                Palette.translucent(colour, 0.22))
            .point("", r0.mean(), row, Mark.dot(colour, 10));
      }
      panels.add(panel);
    }
    if (fit.posteriors().stream().anyMatch(posterior -> !posterior.forecast().rt().isEmpty())) {
      Panel panel = ChartStyles.overTime(scenario, "Rt", scenario.time().end());
      bands(panel, fit, Forecast::rt);
      panels.add(
          panel.line(
              "Threshold", new double[] {0, scenario.time().end()}, new double[] {1, 1}, GUIDE));
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Part.Picture(
                new Figure("reproduction", scenario.name() + ", reproduction numbers", "", panels),
                "A dot is the posterior mean of R0. Rt is the number of cases that one case would"
                    + " cause if the state and the parameters stayed as they are at that time."
                    + Outlook.features(scenario)
                        .map(features -> " Rt ignores " + features + ".")
                        .orElse("")));
  }

  private static List<Part> pictures(
      String name, String title, List<Panel> panels, String caption) {
    return IntStream.range(0, (panels.size() + MOST_PANELS - 1) / MOST_PANELS)
        .<Part>mapToObj(
            page ->
                new Part.Picture(
                    new Figure(
                        page == 0 ? name : name + "-" + (page + 1),
                        title,
                        "",
                        panels.subList(
                            page * MOST_PANELS, Math.min(panels.size(), (page + 1) * MOST_PANELS))),
                    caption))
        .toList();
  }

  private static Color colour(Posterior posterior) {
    return posterior.method() == Method.ODE ? Palette.VERMILION : Palette.BLUE;
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
