package epitwin.study.live;

import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** States over time, for a chart. A long course keeps ever fewer of its early points. */
public final class StateSeries {
  private static final int MOST_POINTS = 2400;

  private final List<double[]> points = new ArrayList<>();

  public void add(double time, State state) {
    if (points.size() == MOST_POINTS) {
      List<double[]> kept =
          IntStream.range(0, MOST_POINTS / 2).mapToObj(i -> points.get(2 * i)).toList();
      points.clear();
      points.addAll(kept);
    }
    points.add(Vectors.concatenate(new double[] {time}, state.toArray()));
  }

  public void clear() {
    points.clear();
  }

  public void removeFrom(double time) {
    points.removeIf(point -> point[0] >= time);
  }

  public double[] times() {
    return column(0);
  }

  public double[] amounts(int compartment) {
    return column(compartment + 1);
  }

  /** The sum of the compartments from one up to another. */
  public double[] totals(int from, int to) {
    return points.stream()
        .mapToDouble(point -> Arrays.stream(point, from + 1, to + 1).sum())
        .toArray();
  }

  void save(Archive archive) {
    archive.putDoubles("points", points.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  void restore(Archive archive, int compartments) {
    double[] flat = archive.doubles("points");
    int width = compartments + 1;
    archive.require(
        flat.length > 0 && flat.length % width == 0 && flat.length / width <= MOST_POINTS,
        "points");
    points.clear();
    for (int from = 0; from < flat.length; from += width) {
      points.add(Arrays.copyOfRange(flat, from, from + width));
    }
  }

  private double[] column(int index) {
    return points.stream().mapToDouble(point -> point[index]).toArray();
  }
}
