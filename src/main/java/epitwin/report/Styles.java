package epitwin.report;

import epitwin.analysis.Stability;
import epitwin.chart.Mark;
import epitwin.chart.Palette;
import epitwin.chart.Pen;
import epitwin.text.Words;
import java.awt.Color;

/** One look for each thing that appears in several figures. */
public final class Styles {
  static final Pen ODE = Pen.solid(Palette.INK, 1.4);
  static final Pen MEAN = Pen.solid(Palette.BLUE, 3.2);
  static final Color OUTER_BAND = Palette.translucent(Palette.SKY, 0.25);
  static final Color INNER_BAND = Palette.translucent(Palette.SKY, 0.55);

  private Styles() {}

  public static String label(Stability stability) {
    return Words.capitalised(Words.label(stability)) + " equilibrium";
  }

  static Mark mark(Stability stability) {
    return switch (stability) {
      case STABLE -> Mark.dot(Palette.INK, 11);
      case UNSTABLE -> Mark.ring(Palette.INK, 11);
      case MARGINAL -> new Mark(Mark.Form.DIAMOND, Palette.GREY, 10, true);
    };
  }

  static Pen level(Stability stability) {
    return switch (stability) {
      case STABLE -> Pen.dashed(Palette.GREEN, 1.4);
      case UNSTABLE -> Pen.dotted(Palette.PURPLE, 1.6);
      case MARGINAL -> Pen.dashed(Palette.GREY, 1.2);
    };
  }
}
