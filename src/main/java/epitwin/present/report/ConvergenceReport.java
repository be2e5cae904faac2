package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.compare.Convergence;
import epitwin.study.compare.Convergence.Fit;
import epitwin.study.compare.Convergence.Point;
import epitwin.study.compare.ScaleLimit;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A study of convergence as a short summary and as a full page. */
public final class ConvergenceReport {
  private ConvergenceReport() {}

  public static List<Part> summary(Scenario scenario, Convergence convergence) {
    ScaleLimit limit = convergence.limit();
    return List.of(
        new Part.Paragraph(
            "On log axes against the scale, the gap between the agents' mean and "
                + limit.name()
                + " "
                + slope(convergence.gapFit(), limit.gapSlope())
                + " The standard deviation of the runs "
                + slope(convergence.spreadFit(), limit.spreadSlope())
                + limit
                    .doubt()
                    .map(
                        doubt ->
                            " "
                                + doubt
                                + " So theory gives no slope for "
                                + (limit.grows() ? "the gap." : "either."))
                    .orElse("")),
        new Part.Heading(subject(scenario, convergence)),
        new Part.Table(
            List.of("scale", "agents' mean − " + limit.label(), "standard error", "sd of runs", ""),
            convergence.points().stream()
                .map(
                    point ->
                        List.of(
                            Numbers.brief(point.scale()),
                            Numbers.rounded(point.gap(), 3),
                            Numbers.rounded(point.gapError(), 2),
                            Numbers.rounded(point.spread(), 3),
                            point.isLostInNoise() ? "gap lost in noise" : ""))
                .toList()));
  }

  public static List<Part> page(Scenario scenario, Convergence convergence) {
    ScaleLimit limit = convergence.limit();
    Panel gap =
        Panel.logarithmic("Scale", "|Agents' mean − " + limit.label() + "|").titled("The gap");
    Panel spread =
        Panel.logarithmic("Scale", "Standard deviation")
            .titled(" The standard deviation of the runs ");
    for (Point point : convergence.points()) {
      mark(gap, point.scale(), Math.abs(point.gap()), point.gapError(), point.isLostInNoise());
      mark(spread, point.scale(), point.spread(), point.spreadError(), false);
    }
    double[] ends = {
      convergence.points().get(0).scale(),
      convergence.points().get(convergence.points().size() - 1).scale()
    };
    convergence
        .gapFit()
        .ifPresent(
            fit ->
                lines(gap.titled("The gap: slope " + interval(fit)), fit, limit.gapSlope(), ends));
    convergence
        .spreadFit()
        .ifPresent(
            fit ->
                lines(
                    spread.titled("The spread: slope " + interval(fit)),
                    fit,
                    limit.spreadSlope(),
                    ends));
    List<Part> parts = new ArrayList<>(summary(scenario, convergence));
    parts.add(
        new Part.Picture(
            new Figure(
                "convergence",
                scenario.name(),
                subject(scenario, convergence)
                    + "  ·  "
                    + Words.count(scenario.ensemble().runs(), "run")
                    + " at each scale",
                List.of(gap, spread)),
            "Error bars reach two standard errors each way. A gap smaller than three standard"
                + " errors cannot be told from noise, and is left out of the fit."));
    return parts;
  }

  private static String subject(Scenario scenario, Convergence convergence) {
    return convergence.variable() + " at " + scenario.timeLabel(convergence.time());
  }

  private static String interval(Fit fit) {
    return Numbers.rounded(fit.slope(), 3) + " +/- " + Numbers.rounded(fit.margin(), 2);
  }

  private static String slope(Optional<Fit> fit, OptionalDouble theory) {
    return fit.map(
            line ->
                "has the slope "
                    + interval(line)
                    + " (95% interval)"
                    + (theory.isPresent()
                        ? ", where theory gives " + Numbers.brief(theory.getAsDouble())
                        : "")
                    + ".")
        .orElse(
            "can be told from noise at fewer than two scales, so no slope is fitted. Use more"
                + " --runs or smaller scales.");
  }

  private static void mark(Panel panel, double scale, double value, double error, boolean lost) {
    if (value > 0) {
      Color colour = lost ? Palette.GREY : Palette.BLUE;
      panel
          .line(
              "",
              logs(scale, scale),
              logs(Math.max(value - 2 * error, value / 10), value + 2 * error),
              Pen.solid(colour, 1))
          .points(
              lost ? "Lost in noise" : "Measured",
              logs(scale),
              logs(value),
              lost ? Mark.ring(colour, 8) : Mark.dot(colour, 8));
    }
  }

  private static void lines(Panel panel, Fit fit, OptionalDouble theory, double[] ends) {
    double first = fit.at(ends[0]);
    panel.line("Fit", logs(ends), logs(first, fit.at(ends[1])), Pen.solid(Palette.BLUE, 1.4));
    theory.ifPresent(
        slope ->
            panel.line(
                "Theory's slope",
                logs(ends),
                logs(first, first * StrictMath.pow(ends[1] / ends[0], slope)),
                Pen.dashed(Palette.VERMILION, 1.4)));
  }

  private static double[] logs(double... values) {
    return Arrays.stream(values).map(StrictMath::log10).toArray();
  }
}
