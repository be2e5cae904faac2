package epitwin.present.chart;

import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import java.util.Arrays;
import java.util.List;

/** Paths in three dimensions, drawn from a fixed viewpoint inside a labelled box. */
public final class Projection {
  /** Where each axis of the unit cube points on the page. */
  private static final double[] ACROSS = {0.8, -0.6, 0};

  private static final double[] UPWARD = {0.24, 0.32, 0.8};

  private final Panel panel = Panel.blank().xRange(-0.95, 1.15).yRange(-0.2, 1.42);
  private final double[] extents = new double[3];

  /** A box from the origin to round numbers at or beyond the given largest values. */
  public Projection(List<String> labels, double[] largest) {
    Arrays.setAll(extents, axis -> Numbers.roundUp(Math.max(largest[axis], 1e-12) / 5));
    Arrays.setAll(
        extents, axis -> extents[axis] * Math.max(1, Math.ceil(largest[axis] / extents[axis])));
    Pen faint = Pen.solid(Palette.translucent(Palette.GREY, 0.3), 1);
    edges(faint, new double[][] {{1, 0, 0}, {1, 1, 0}, {0, 1, 0}});
    edges(faint, new double[][] {{1, 0, 0}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}});
    edges(faint, new double[][] {{1, 1, 0}, {1, 1, 1}});
    edges(Pen.solid(Palette.GREY, 1), new double[][] {{1, 0, 0}, {0, 0, 0}, {0, 1, 0}, {0, 1, 1}});
    label("0", -0.08, -0.08, 0);
    double[][] spots = {{0.6, -0.42, 0}, {-0.36, 0.62, 0}, {0, 1, 1.14}};
    for (int axis = 0; axis < spots.length; axis++) {
      label(labels.get(axis) + ", to " + Numbers.brief(extents[axis]), spots[axis]);
    }
  }

  public Panel panel() {
    return panel;
  }

  /** The page's two coordinates for points given as three rows of values. */
  public double[][] project(double[][] values) {
    double[][] page = new double[2][values[0].length];
    for (int axis = 0; axis < extents.length; axis++) {
      page[0] = Vectors.plus(page[0], ACROSS[axis] / extents[axis], values[axis]);
      page[1] = Vectors.plus(page[1], UPWARD[axis] / extents[axis], values[axis]);
    }
    return page;
  }

  private void edges(Pen pen, double[][] corners) {
    panel.line("", Matrices.times(corners, ACROSS), Matrices.times(corners, UPWARD), pen);
  }

  private void label(String text, double... corner) {
    panel.text(text, Vectors.dot(ACROSS, corner), Vectors.dot(UPWARD, corner));
  }
}
