package epitwin.present.chart;

import epitwin.base.text.Numbers;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Axes in the house style, with numbers that read the same in every locale. */
final class Axes {
  private Axes() {}

  static ValueAxis linear(String label) {
    NumberAxis axis = new RoomyAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-300);

    axis.setNumberFormatOverride(new TickFormat());
    return styled(axis);
  }

  /** An axis of logarithms, with ticks at powers of ten and, where there is room, at 2 and 5. */
  static ValueAxis logarithmic(String label) {
    return styled(
        new NumberAxis(label) {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor =
                RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            double room =
                RectangleEdge.isTopOrBottom(edge) ? area.getWidth() / 50 : area.getHeight() / 20;
            int stride =
                (int) Math.max(1, Numbers.roundUp(getRange().getLength() / Math.max(2, room)));
            return IntStream.rangeClosed(
                    (int) Math.floor(getLowerBound()), (int) Math.ceil(getUpperBound()))
                .filter(power -> power % stride == 0)
                .boxed()
                .flatMap(
                    power ->
                        (getRange().getLength() > 2.5 ? Stream.of(1) : Stream.of(1, 2, 5))
                            .map(factor -> factor * StrictMath.pow(10, power)))
                .map(
                    value ->
                        new NumberTick(
                            StrictMath.log10(value), Numbers.brief(value), anchor, anchor, 0))
                .filter(tick -> getRange().contains(tick.getValue()))
                .toList();
          }
        });
  }

  static ValueAxis dates(LocalDate start, double end) {
    return styled(new DateAxis(start, end));
  }

  static ValueAxis symbolic(String label, List<String> symbols) {
    SymbolAxis axis = new SymbolAxis(label, symbols.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    return styled(axis);
  }

  static ValueAxis named(String name, List<String> labels) {
    ValueAxis axis =
        labelled(
            name,
            new Ticks(IntStream.range(0, labels.size()).asDoubleStream().boxed().toList(), labels));
    axis.setRange(-0.5, labels.size() - 0.5);
    return axis;
  }

  static ValueAxis labelled(String name, Ticks ticks) {
    return styled(new LabelAxis(name, ticks));
  }

  private static ValueAxis styled(ValueAxis axis) {
    axis.setLabel(Figure.printable(axis.getLabel(), Integer.MAX_VALUE));
    axis.setLabelFont(Palette.font(Font.PLAIN, 13));
    axis.setLabelPaint(Palette.INK);
    axis.setTickLabelFont(Palette.font(Font.PLAIN, 11));
    axis.setTickLabelPaint(Palette.INK);
    axis.setTickLabelInsets(new RectangleInsets(5, 4, 5, 4));
    axis.setAxisLinePaint(Palette.GREY);
    axis.setTickMarkPaint(Palette.GREY);
    return axis;
  }

  /** Spaces its ticks by the room there is. The stock axis measures only its two end labels. */
  private static final class RoomyAxis extends NumberAxis {
    RoomyAxis(String label) {
      super(label);
    }

    @Override
    protected void selectAutoTickUnit(Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
      int characters = Numbers.rounded(getUpperBound(), 2).length() + 2;
      double ticks =
          RectangleEdge.isTopOrBottom(edge)
              ? area.getWidth() / (16 + 7 * characters)
              : area.getHeight() / 28;
      setTickUnit(
          new NumberTickUnit(
              Numbers.roundUp(getRange().getLength() / Math.max(2, Math.min(10, ticks)))),
          false,
          false);
    }
  }

  private static final class TickFormat extends NumberFormat {
    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      boolean large = value == Math.rint(value) && Math.abs(value) >= 1e4 && Math.abs(value) < 1e12;
      return text.append(large ? Numbers.grouped((long) value) : Numbers.rounded(value, 8));
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
      return text.append(value);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      return NumberFormat.getInstance(Locale.ROOT).parse(text, position);
    }
  }
}
