package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.setup.Outlook;
import epitwin.study.sweep.Sweep;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Columns of a sweep over a grid of two parameters, in classes of one colour scale. */
final class HeatMap {
  private static final int CLASSES = 6;

  private final Sweep sweep;
  private final int start;
  private final SweepAxis xs;
  private final SweepAxis ys;
  private final double[] pointXs;
  private final double[] pointYs;

  HeatMap(Sweep sweep, int start, SweepAxis xs, SweepAxis ys) {
    this.sweep = sweep;
    this.start = start;
    this.xs = xs;
    this.ys = ys;
    pointXs = xs.positions();
    pointYs = ys.positions();
  }

  /** A panel for each column, by its title. */
  List<Panel> panels(Map<String, String> columns) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0),
                columns.values().stream()
                    .flatMapToDouble(name -> Arrays.stream(sweep.column(name, start))))
            .filter(Double::isFinite)
            .summaryStatistics();
    double span = range.getMax() - range.getMin();
    double width = span > 0 ? Numbers.roundUp(span / CLASSES / 1.5) : 1;
    double bottom = width * Math.floor(range.getMin() / width);
    int classes = (int) Math.max(1, Math.ceil((range.getMax() - bottom) / width));
    return columns.entrySet().stream()
        .map(
            column ->
                panel(sweep.column(column.getValue(), start), bottom, width, classes)
                    .titled(column.getKey()))
        .toList();
  }

  private Panel panel(double[] values, double bottom, double width, int classes) {
    Panel panel =
        new Panel(xs.title(), ys.title())
            .xTicks(xs.ticks())
            .yTicks(ys.ticks())
            .xRange(xs.edge(0), xs.edge(xs.size()))
            .yRange(ys.edge(0), ys.edge(ys.size()));
    IntFunction<Color> colour = k -> Palette.translucent(Palette.BLUE, 0.06 + 0.9 * k / classes);
    IntStream.range(0, classes)
        .forEach(
            k ->
                panel.key(
                    Numbers.brief(bottom + k * width)
                        + " to "
                        + Numbers.brief(bottom + (k + 1) * width),
                    colour.apply(k)));
    for (int point = 0; point < values.length; point++) {
      int i = point / ys.size();
      int j = point % ys.size();
      boolean known = Double.isFinite(values[point]);
      panel.box(
          known ? "" : "Failed",
          xs.edge(i),
          xs.edge(i + 1),
          ys.edge(j),
          ys.edge(j + 1),
          known
              ? colour.apply((int) Math.min(classes - 1, (values[point] - bottom) / width))
              : Palette.translucent(Palette.VERMILION, 0.4));
    }
    double[] stable =
        sweep.column(
            Outlook.features(sweep.scenario()).isPresent()
                ? "stable_equilibria_agents"
                : "stable_equilibria",
            start);
    List<Integer> bistable =
        IntStream.range(0, values.length).filter(point -> stable[point] > 1).boxed().toList();
    if (!bistable.isEmpty()) {
      panel.points(
          "Two stable states",
          Vectors.select(pointXs, bistable),
          Vectors.select(pointYs, bistable),
          Mark.dot(Palette.ORANGE, 6));
    }
    if (Outlook.features(sweep.scenario()).isPresent()) {
      drawThreshold(panel, "r0_agents", "Agents' R0 = 1", Pen.solid(Palette.INK, 2));
      drawThreshold(panel, "r0", "Plain ODE's R0 = 1", Pen.solid(Palette.VERMILION, 1.2));
    } else {
      drawThreshold(panel, "r0", "R0 = 1", Pen.solid(Palette.INK, 2));
    }
    return panel;
  }

  /** Joins the points where R0 passes 1 on the sides of each cell. */
  private void drawThreshold(Panel panel, String column, String label, Pen pen) {
    double[] r0 = sweep.column(column, start);
    for (int point = 0; point + ys.size() < r0.length; point++) {
      int[] corners = {point, point + 1, point + ys.size() + 1, point + ys.size(), point};
      List<double[]> crossings = new ArrayList<>();
      for (int side = 0; side < 4 && point % ys.size() < ys.size() - 1; side++) {
        int a = corners[side];
        int b = corners[side + 1];
        double share = (1 - r0[a]) / (r0[b] - r0[a]);
        if ((r0[a] < 1) != (r0[b] < 1) && Double.isFinite(share)) {
          crossings.add(
              new double[] {
                pointXs[a] + share * (pointXs[b] - pointXs[a]),
                pointYs[a] + share * (pointYs[b] - pointYs[a])
              });
        }
      }
      if (crossings.size() > 1) {
        panel.line(
            label,
            crossings.stream().mapToDouble(at -> at[0]).toArray(),
            crossings.stream().mapToDouble(at -> at[1]).toArray(),
            pen);
      }
    }
  }
}
