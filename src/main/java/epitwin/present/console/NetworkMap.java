package epitwin.present.console;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cell of a square for each node of a network. Each connected part is laid out by itself, on an
 * area that goes with its nodes, and the parts are set in rows from the largest down.
 */
final class NetworkMap {
  /** Up to this side, a cell is wide enough for a dot. */
  private static final int SIDE_WITH_DOTS = 100;

  private static final int LEAST_SIDE = 30;

  /** Between parts, where a node has an area of 1. */
  private static final double GAP = 0.7;

  /** The share of the nodes at each side that may be drawn in, lest a long tail shrink the rest. */
  private static final double OUTLYING = 0.02;

  private record Spot(int node, double x, double y) {}

  private record Part(List<Spot> spots, double width, double height) {}

  private final Links links;
  private final int side;
  private final int[] cells;

  NetworkMap(Links links) {
    this.links = links;
    side = side(links.nodes());
    double[] x = new double[links.nodes()];
    double[] y = new double[links.nodes()];
    pack(links.components().stream().map(this::part).toList(), x, y);
    double extent = Math.max(1, Math.max(span(x), span(y)));
    cells = snapped(centred(x, extent), centred(y, extent));
  }

  /** Has at least four cells for each node. */
  static int side(int nodes) {
    double root = Math.sqrt(nodes);
    return (int)
        Math.ceil(Math.max(Math.max(LEAST_SIDE, 2 * root), Math.min(SIDE_WITH_DOTS, 4 * root)));
  }

  Links links() {
    return links;
  }

  int column(int node) {
    return cells[node] % side;
  }

  int row(int node) {
    return cells[node] / side;
  }

  private Part part(int[] members) {
    if (members.length == 1) {
      return new Part(List.of(new Spot(members[0], 0, 0)), 0, 0);
    }
    StressLayout layout = new StressLayout(links.part(members));
    double[] x = drawnIn(layout.x());
    double[] y = drawnIn(layout.y());
    double scale = Math.sqrt(members.length - 1.0) / Math.max(span(x), span(y));
    double[] across = fromZero(x, scale);
    double[] down = fromZero(y, scale);
    return new Part(
        IntStream.range(0, members.length)
            .mapToObj(k -> new Spot(members[k], across[k], down[k]))
            .toList(),
        span(across),
        span(down));
  }

  /** Beyond the bulk of the nodes, distances shrink to their logarithm. */
  private static double[] drawnIn(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double low = sorted[(int) (OUTLYING * values.length)];
    double high = sorted[values.length - 1 - (int) (OUTLYING * values.length)];
    double unit = Math.max(1e-9, 0.05 * (high - low));
    return Arrays.stream(values)
        .map(
            value -> {
              double bulk = Math.max(low, Math.min(high, value));
              return bulk
                  + Math.copySign(
                      unit * StrictMath.log1p(Math.abs(value - bulk) / unit), value - bulk);
            })
        .toArray();
  }

  private static void pack(List<Part> parts, double[] x, double[] y) {
    double width =
        Math.max(
            parts.stream().mapToDouble(Part::width).max().orElse(0),
            Math.sqrt(
                parts.stream()
                    .mapToDouble(part -> (part.width() + GAP) * (part.height() + GAP))
                    .sum()));
    double left = 0;
    double top = 0;
    double rowHeight = 0;
    for (Part part : parts) {
      if (left > 0 && left + part.width() > width) {
        top += rowHeight + GAP;
        left = 0;
        rowHeight = 0;
      }
      for (Spot spot : part.spots()) {
        x[spot.node()] = left + spot.x();
        y[spot.node()] = top + spot.y();
      }
      left += part.width() + GAP;
      rowHeight = Math.max(rowHeight, part.height());
    }
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static double[] fromZero(double[] values, double scale) {
    double least = Arrays.stream(values).min().orElse(0);
    return Arrays.stream(values).map(value -> scale * (value - least)).toArray();
  }

  /** In cells, with a margin of one. */
  private double[] centred(double[] values, double extent) {
    double scale = (side - 3) / extent;
    double margin = (side - 1 - scale * span(values)) / 2;
    return Arrays.stream(fromZero(values, scale)).map(value -> margin + value).toArray();
  }

  /** Each node takes the nearest free cell, and those with the most links choose first. */
  private int[] snapped(double[] x, double[] y) {
    int[] chosen = new int[x.length];
    BitSet taken = new BitSet();
    IntStream.range(0, x.length)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -links.others()[node].length))
        .forEachOrdered(
            node -> {
              chosen[node] = nearestFree(x[node], y[node], taken);
              taken.set(chosen[node]);
            });
    return chosen;
  }

  private int nearestFree(double x, double y, BitSet taken) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int reach = 1; least > reach * reach / 4.0; reach *= 2) {
      for (int row = Math.max(0, (int) y - reach);
          row <= Math.min(side - 1, (int) y + reach);
          row++) {
        for (int column = Math.max(0, (int) x - reach);
            column <= Math.min(side - 1, (int) x + reach);
            column++) {
          double square = (column - x) * (column - x) + (row - y) * (row - y);
          if (square < least && !taken.get(row * side + column)) {
            least = square;
            best = row * side + column;
          }
        }
      }
    }
    return best;
  }
}
