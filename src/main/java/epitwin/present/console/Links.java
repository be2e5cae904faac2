package epitwin.present.console;

import epitwin.model.Edges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A network as it is laid out: each pair that ever meets is linked once, without direction, and the
 * stronger the link the shorter it wants to be.
 */
final class Links {
  /** The strength of a link without common neighbours, beside one whose ends share them all. */
  private static final double STRANGERS = 0.1;

  private static final double SHORTEST = 0.3;
  private static final double LONGEST = 1.8;

  /** Common neighbours are counted only where that takes no more steps than this. */
  private static final double MOST_COMPARISONS = 3e8;

  private record Reached(int node, double distance) {}

  private final int[][] others;
  private final double[][] lengths;

  private Links(int[][] others, double[][] lengths) {
    this.others = others;
    this.lengths = lengths;
  }

  static Links of(Edges edges, int nodes) {
    int[][] others = linked(edges.ends(), nodes);
    double[][] strengths =
        Arrays.stream(others).map(list -> new double[list.length]).toArray(double[][]::new);
    for (int row = 0; row < edges.size(); row++) {
      int from = edges.ends()[2 * row];
      int to = edges.ends()[2 * row + 1];
      strengths[from][Arrays.binarySearch(others[from], to)] += edges.weight(row);
      strengths[to][Arrays.binarySearch(others[to], from)] += edges.weight(row);
    }
    if (Arrays.stream(others).mapToDouble(list -> (double) list.length * list.length).sum()
        <= MOST_COMPARISONS) {
      favourGroups(others, strengths);
    }
    double typical =
        StrictMath.exp(
            Arrays.stream(strengths)
                .flatMapToDouble(Arrays::stream)
                .map(StrictMath::log)
                .average()
                .orElse(0));
    for (double[] own : strengths) {
      Arrays.setAll(own, k -> Math.max(SHORTEST, Math.min(LONGEST, Math.sqrt(typical / own[k]))));
    }
    return new Links(others, strengths);
  }

  private static int[][] linked(int[] ends, int nodes) {
    int[] left = new int[nodes];
    Arrays.stream(ends).forEach(end -> left[end]++);
    int[][] lists = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    for (int k = 0; k < ends.length; k++) {
      lists[ends[k]][--left[ends[k]]] = ends[k ^ 1];
    }
    return Arrays.stream(lists)
        .map(list -> Arrays.stream(list).sorted().distinct().toArray())
        .toArray(int[][]::new);
  }

  /** A few shortcuts put everybody near everybody, unless links within groups count for more. */
  private static void favourGroups(int[][] others, double[][] strengths) {
    int[] marks = new int[others.length];
    for (int node = 0; node < others.length; node++) {
      for (int other : others[node]) {
        marks[other] = node + 1;
      }
      for (int k = 0; k < others[node].length; k++) {
        int[] theirs = others[others[node][k]];
        int common = 0;
        for (int third : theirs) {
          common += marks[third] == node + 1 ? 1 : 0;
        }
        strengths[node][k] *=
            STRANGERS + (double) common / Math.min(others[node].length, theirs.length);
      }
    }
  }

  /** By node, those that it is linked to, rising. */
  int[][] others() {
    return others;
  }

  /** The wanted length of each of those links, about 1 on average. */
  double[][] lengths() {
    return lengths;
  }

  int nodes() {
    return others.length;
  }

  /** Each link counts at both of its ends. */
  long ends() {
    return Arrays.stream(others).mapToLong(list -> list.length).sum();
  }

  /** The nodes of each connected part, rising, and the largest part first. */
  List<int[]> components() {
    List<int[]> parts = new ArrayList<>();
    boolean[] seen = new boolean[nodes()];
    int[] queue = new int[nodes()];
    for (int first = 0; first < nodes(); first++) {
      if (!seen[first]) {
        seen[first] = true;
        queue[0] = first;
        int size = 1;
        for (int k = 0; k < size; k++) {
          for (int other : others[queue[k]]) {
            if (!seen[other]) {
              seen[other] = true;
              queue[size++] = other;
            }
          }
        }
        parts.add(Arrays.stream(queue, 0, size).sorted().toArray());
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.length));
    return parts;
  }

  /** One of the {@link #components}, with its nodes numbered afresh. */
  Links part(int[] members) {
    return new Links(
        Arrays.stream(members)
            .mapToObj(
                node ->
                    IntStream.of(others[node])
                        .map(other -> Arrays.binarySearch(members, other))
                        .toArray())
            .toArray(int[][]::new),
        Arrays.stream(members).mapToObj(node -> lengths[node]).toArray(double[][]::new));
  }

  /** The shortest paths' lengths, by Dijkstra's method. */
  double[] distancesFrom(int source) {
    double[] distances = new double[nodes()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[source] = 0;
    PriorityQueue<Reached> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    queue.add(new Reached(source, 0));
    while (!queue.isEmpty()) {
      Reached next = queue.remove();
      int node = next.node();
      for (int k = 0; next.distance() == distances[node] && k < others[node].length; k++) {
        double distance = distances[node] + lengths[node][k];
        if (distance < distances[others[node][k]]) {
          distances[others[node][k]] = distance;
          queue.add(new Reached(others[node][k], distance));
        }
      }
    }
    return distances;
  }
}
