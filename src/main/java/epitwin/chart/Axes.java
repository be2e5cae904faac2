package epitwin.chart;

import epitwin.text.Numbers;
import java.awt.Font;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleInsets;

/** Axes in the house style, with numbers that read the same in every locale. */
final class Axes {
  private Axes() {}

  static ValueAxis linear(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-300);
    axis.setStandardTickUnits(new NumberTickUnitSource());
    axis.setNumberFormatOverride(new TickFormat());
    return styled(axis);
  }

  static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(Palette.font(Font.PLAIN, 13));
    axis.setLabelPaint(Palette.INK);
    axis.setTickLabelFont(Palette.font(Font.PLAIN, 11));
    axis.setTickLabelPaint(Palette.INK);
    axis.setTickLabelInsets(new RectangleInsets(5, 4, 5, 4));
    axis.setAxisLinePaint(Palette.GREY);
    axis.setTickMarkPaint(Palette.GREY);
    return axis;
  }

  private static final class TickFormat extends NumberFormat {
    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      return text.append(Numbers.rounded(value, 8));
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
