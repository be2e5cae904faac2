package epitwin.present.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * One pair of axes. Layers are drawn in the order added, and each with a label that is not empty
 * has an entry in the legend.
 */
public final class Panel {
  /** More than a page can show. Longer series are thinned. */
  private static final int MOST_POINTS = 3000;

  /** How far outside the data a point still counts as near, in lengths of the data's range. */
  private static final double NEAR = 3;

  private static final int CHARACTERS_ACROSS = 80;

  private final XYPlot plot;
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final BitSet clipped = new BitSet();
  private String title = "";

  /** On a logarithmic axis the lowest value shown, and otherwise NaN. */
  private double logFloor = Double.NaN;

  private int layers;

  public Panel(String xLabel, String yLabel) {
    plot = new XYPlot(null, Axes.linear(xLabel), Axes.linear(yLabel), null);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setInsets(new RectangleInsets(8, 4, 2, 18));
  }

  /** A panel with time along the bottom, from 0 to {@code end}. */
  public static Panel overTime(String yLabel, double end) {
    return new Panel("Time", yLabel).xRange(0, end);
  }

  /** The same with dates, for time in days from {@code start}. */
  public static Panel overDates(String yLabel, LocalDate start, double end) {
    Panel panel = new Panel("", yLabel);
    panel.plot.setDomainAxis(Axes.dates(start, end));
    return panel.xRange(0, end);
  }

  /**
   * Makes the vertical axis logarithmic for the layers to come. Lines leave out what lies below
   * {@code floor}.
   */
  public Panel logY(double floor) {
    logFloor = floor;
    plot.setRangeAxis(Axes.logarithmic(plot.getRangeAxis().getLabel()));
    return this;
  }

  /** Where a value is drawn on the vertical axis. */
  private double height(double value) {
    if (Double.isNaN(logFloor)) {
      return value;
    }
    return value >= logFloor ? StrictMath.log10(value) : Double.NaN;
  }

  /** The same for the edge of an area, which reaches down to the floor. */
  private double edge(double value) {
    return height(value < logFloor ? logFloor : value);
  }

  /**
   * A panel that takes the base-10 logarithms of its values, and labels its axes with the values.
   */
  public static Panel logarithmic(String xLabel, String yLabel) {
    Panel panel = new Panel(xLabel, yLabel);
    panel.plot.setDomainAxis(Axes.logarithmic(xLabel));
    panel.plot.setRangeAxis(Axes.logarithmic(yLabel));
    return panel;
  }

  /** A panel without axes or grid. */
  static Panel blank() {
    Panel panel = new Panel("", "");
    panel.plot.getDomainAxis().setVisible(false);
    panel.plot.getRangeAxis().setVisible(false);
    panel.plot.setDomainGridlinesVisible(false);
    panel.plot.setRangeGridlinesVisible(false);
    return panel;
  }

  /** A horizontal bar for each name, from the bottom up, coloured by its sign. */
  public static Panel bars(String valueLabel, List<String> names, double[] values) {
    Panel panel = new Panel(valueLabel, "");
    panel.symbols(List.of(), names);
    for (int i = 0; i < values.length; i++) {
      panel.box(
          "",
          Math.min(0, values[i]),
          Math.max(0, values[i]),
          i - 0.3,
          i + 0.3,
          values[i] > 0 ? Palette.VERMILION : Palette.BLUE);
    }
    return panel.yRange(-0.6, values.length - 0.4).rule("", 0, Pen.solid(Palette.GREY, 1));
  }

  /** Names the positions 0, 1 and so on along each axis whose list is not empty. */
  public Panel symbols(List<String> xs, List<String> ys) {
    if (!xs.isEmpty()) {
      plot.setDomainAxis(Axes.symbolic(plot.getDomainAxis().getLabel(), xs));
    }
    if (!ys.isEmpty()) {
      plot.setRangeAxis(Axes.symbolic(plot.getRangeAxis().getLabel(), ys));
    }
    return this;
  }

  /** Gives each name an equal stretch of the vertical axis, around 0, 1 and so on from the top. */
  public Panel rows(List<String> names) {
    plot.setRangeAxis(Axes.named(plot.getRangeAxis().getLabel(), names));
    plot.getRangeAxis().setInverted(true);
    return this;
  }

  /** The same along the bottom. */
  public Panel columns(List<String> names) {
    plot.setDomainAxis(Axes.named(plot.getDomainAxis().getLabel(), names));
    plot.getDomainAxis()
        .setVerticalTickLabels(String.join("  ", names).length() > CHARACTERS_ACROSS);
    return this;
  }

  public Panel xTicks(Ticks ticks) {
    plot.setDomainAxis(Axes.labelled(plot.getDomainAxis().getLabel(), ticks));
    return this;
  }

  public Panel yTicks(Ticks ticks) {
    plot.setRangeAxis(Axes.labelled(plot.getRangeAxis().getLabel(), ticks));
    return this;
  }

  public Panel titled(String text) {
    title = text;
    return this;
  }

  public Panel xRange(double from, double to) {
    plot.getDomainAxis().setRange(from, to);
    return this;
  }

  public Panel yRange(double from, double to) {
    plot.getRangeAxis().setRange(edge(from), edge(to));
    return this;
  }

  /** A line through the points in order, broken at each NaN. */
  public Panel line(String label, double[] xs, double[] ys, Pen pen) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, pen.color());
    renderer.setSeriesStroke(0, pen.stroke());
    return key(label, pen).layer(series(xs, ys), renderer);
  }

  /** A line with an arrowhead. */
  public Panel path(String label, double[] xs, double[] ys, Pen pen) {
    plot.addAnnotation(new Arrowhead(xs, ys, pen.color()));
    return line(label, xs, ys, pen);
  }

  public Panel points(String label, double[] xs, double[] ys, Mark mark) {
    return key(label, mark).layer(series(xs, ys), new WholeMarks(mark));
  }

  public Panel point(String label, double x, double y, Mark mark) {
    return points(label, new double[] {x}, new double[] {y}, mark);
  }

  /** The area between two lines. */
  public Panel band(String label, double[] xs, double[] lows, double[] highs, Color color) {
    YIntervalSeries series = new YIntervalSeries(layers, false, true);
    shown(xs.length)
        .filter(i -> !Double.isNaN(lows[i] + highs[i]))
        .forEach(i -> series.add(xs[i], edge(lows[i]), edge(lows[i]), edge(highs[i])));
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(series);
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setAlpha(1);
    renderer.setSeriesFillPaint(0, color);
    return key(label, color).layer(data, renderer);
  }

  public Panel box(
      String label, double left, double right, double bottom, double top, Color color) {
    return band(
        label,
        new double[] {left, right},
        new double[] {bottom, bottom},
        new double[] {top, top},
        color);
  }

  /** A vertical line over the whole height. */
  public Panel rule(String label, double x, Pen pen) {
    plot.addDomainMarker(new ValueMarker(x, pen.color(), pen.stroke()), Layer.BACKGROUND);
    return key(label, pen);
  }

  /** A vertical strip over the whole height. */
  public Panel shade(String label, double from, double to, Color color) {
    plot.addDomainMarker(
        new IntervalMarker(from, to, color, new BasicStroke(0), null, null, 1), Layer.BACKGROUND);
    return key(label, color);
  }

  Panel text(String text, double x, double y) {
    return text(text, x, y, Color.BLACK);
  }

  Panel text(String text, double x, double y, Color color) {
    XYTextAnnotation annotation = new XYTextAnnotation(text, x, y);
    annotation.setFont(Palette.font(Font.PLAIN, 12));
    annotation.setPaint(color);
    plot.addAnnotation(annotation);
    return this;
  }

  /** Adds an entry for a kind of line to the legend. */
  public Panel key(String label, Pen pen) {
    legend.putIfAbsent(
        label,
        new LegendItem(
            label, null, null, null, new Line2D.Double(-11, 0, 11, 0), pen.stroke(), pen.color()));
    return this;
  }

  /** Adds an entry for a kind of point to the legend. */
  public Panel key(String label, Mark mark) {
    legend.putIfAbsent(
        label,
        new LegendItem(
            label, null, null, null, mark.shape(), mark.fill(), mark.outline(), mark.color()));
    return this;
  }

  /** Adds an entry for a kind of area to the legend. */
  public Panel key(String label, Color fill) {
    legend.putIfAbsent(
        label,
        new LegendItem(label, null, null, null, new Rectangle2D.Double(-9, -5, 18, 10), fill));
    return this;
  }

  /** Lets the layers that {@code drawing} adds run off the panel, and not stretch its axes. */
  public Panel withinAxes(Runnable drawing) {
    int first = layers;
    drawing.run();
    IntStream.range(first, layers).forEach(clipped::set);
    return this;
  }

  /** Whether a point could join what is drawn so far without squeezing that into a corner. */
  public boolean isNear(double x, double y) {
    return isNear(plot.getDomainAxis(), x) && isNear(plot.getRangeAxis(), height(y));
  }

  private boolean isNear(ValueAxis axis, double value) {
    Range data = dataRange(axis);
    return data == null || Range.expand(data, NEAR, NEAR).contains(value);
  }

  XYPlot plot() {
    return plot;
  }

  Map<String, LegendItem> legend() {
    return legend;
  }

  JFreeChart chart() {
    JFreeChart chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(null);
    if (!title.isEmpty()) {
      chart.setTitle(Figure.text(title, Palette.font(Font.BOLD, 13), Palette.INK));
    }
    fit(plot.getDomainAxis());
    fit(plot.getRangeAxis());
    return chart;
  }

  /** Pads the data's range, and widens one so narrow that its ticks would show only rounding. */
  private void fit(ValueAxis axis) {
    Range data = dataRange(axis);
    if (axis.isAutoRange() && axis instanceof NumberAxis && data != null) {
      double magnitude = Math.max(Math.abs(data.getLowerBound()), Math.abs(data.getUpperBound()));
      double padding =
          magnitude == 0
              ? 1
              : data.getLength() < 1e-6 * magnitude ? 0.05 * magnitude : 0.05 * data.getLength();
      axis.setRange(
          data.getLowerBound() - (magnitude == 0 ? 0.05 : padding), data.getUpperBound() + padding);
    }
  }

  private @Nullable Range dataRange(ValueAxis axis) {
    Range range = null;
    for (int layer = clipped.nextClearBit(0);
        layer < layers;
        layer = clipped.nextClearBit(layer + 1)) {
      XYItemRenderer renderer = plot.getRenderer(layer);
      XYDataset data = plot.getDataset(layer);
      range =
          Range.combine(
              range,
              plot.getDomainAxisIndex(axis) >= 0
                  ? renderer.findDomainBounds(data)
                  : renderer.findRangeBounds(data));
    }
    return range;
  }

  private XYDataset series(double[] xs, double[] ys) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(
        layers,
        new double[][] {
          shown(xs.length).mapToDouble(i -> xs[i]).toArray(),
          shown(xs.length).mapToDouble(i -> height(ys[i])).toArray()
        });
    return data;
  }

  private static IntStream shown(int length) {
    int stride = 1 + length / MOST_POINTS;
    return IntStream.range(0, length).filter(i -> i % stride == 0 || i == length - 1);
  }

  private Panel layer(XYDataset data, XYItemRenderer renderer) {
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
    return this;
  }
}
