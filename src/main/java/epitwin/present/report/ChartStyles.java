package epitwin.present.report;

import epitwin.base.text.Words;
import epitwin.equations.analysis.Stability;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.RefinedSolution;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** One look for each thing that appears in several figures. */
public final class ChartStyles {
  static final Pen ODE = Pen.solid(Palette.INK, 1.4);
  static final Pen REFINED = Pen.solid(Palette.VERMILION, 1.6);
  static final Pen MEAN = Pen.solid(Palette.BLUE, 3.2);

  /** The refined curve lies on the agents' mean, which shows between its dashes. */
  static final Pen REFINED_OVER_MEAN = Pen.dashed(Palette.VERMILION, 2.2);

  static final Color OUTER_BAND = Palette.translucent(Palette.SKY, 0.25);
  static final Color INNER_BAND = Palette.translucent(Palette.SKY, 0.55);

  private static final int MOST_EVENT_LINES = 12;

  private ChartStyles() {}

  public static String label(Stability stability) {
    return Words.capitalised(Words.label(stability)) + " equilibrium";
  }

  /** The legend's name for the refined equations. */
  public static String label(RefinedSolution refined) {
    return Words.capitalised(refined.label());
  }

  /** A panel over time or over dates, as the scenario counts it. */
  public static Panel overTime(Scenario scenario, String label, double end) {
    return scenario
        .calendar()
        .map(calendar -> Panel.overDates(label, calendar.start(), end))
        .orElseGet(() -> Panel.overTime(label, end));
  }

  /**
   * Gives a panel a logarithmic axis, if the scenario asks for one and some of the values are above
   * 0.
   */
  public static Panel scaleAxis(Panel panel, Scenario scenario, double[] values) {
    return scaleAxis(
        panel, scenario, values, Arrays.stream(values).filter(value -> value > 0).max().orElse(0));
  }

  /**
   * The same for values of a quantity that reaches {@code peak}. Those all too small for the axis
   * keep a plain one.
   */
  static Panel scaleAxis(Panel panel, Scenario scenario, double[] values, double peak) {
    DoubleSummaryStatistics positive =
        Arrays.stream(values).filter(value -> value > 0).summaryStatistics();
    // A trough far below one individual would squeeze all that agents can show into the top of the
    // panel.
    double visible = Math.min(1e-3 / scenario.scale(), 1e-3 * peak);
    if (!scenario.charts().log() || positive.getMax() < visible) {
      return panel;
    }
    return panel.logY(Math.max(visible, positive.getMin() / 2));
  }

  /** A line wherever one of the ODE's triggers fires, unless they would merge. */
  static Panel markTriggers(Panel panel, Trajectory ode) {
    if (ode.firings().size() <= MOST_EVENT_LINES) {
      ode.firings()
          .forEach(
              firing ->
                  panel.rule(
                      "Trigger in the ODE", firing.time(), Pen.dotted(Palette.VERMILION, 1.2)));
    }
    return panel;
  }

  /** A line at each event, or one strip over them all where lines would merge. */
  public static Panel markEvents(Panel panel, Scenario scenario) {
    double[] times = scenario.eventTimes();
    if (times.length > MOST_EVENT_LINES) {
      return panel.shade(
          "Events", times[0], times[times.length - 1], Palette.translucent(Palette.YELLOW, 0.2));
    }
    Arrays.stream(times)
        .forEach(
            time ->
                panel.rule("Event", time, Pen.solid(Palette.translucent(Palette.GREY, 0.6), 1)));
    return panel;
  }

  /** The range that holds the middle {@code percent} of the runs at each time. */
  static void band(
      Panel panel, Statistics runs, double[] times, int variable, int percent, Color color) {
    panel.band(
        percent + "% of runs",
        times,
        runs.overTime(row -> runs.quantile(row, variable, (100 - percent) / 200.0)),
        runs.overTime(row -> runs.quantile(row, variable, (100 + percent) / 200.0)),
        color);
  }

  static Mark mark(Stability stability) {
    return switch (stability) {
      case STABLE -> Mark.dot(Palette.INK, 11);
      case UNSTABLE -> Mark.ring(Palette.INK, 11);
      case MARGINAL, UNKNOWN -> new Mark(Mark.Form.DIAMOND, Palette.GREY, 10, true);
    };
  }

  static Pen level(Stability stability) {
    return switch (stability) {
      case STABLE -> Pen.dashed(Palette.GREEN, 1.4);
      case UNSTABLE -> Pen.dotted(Palette.PURPLE, 1.6);
      case MARGINAL, UNKNOWN -> Pen.dashed(Palette.GREY, 1.2);
    };
  }
}
