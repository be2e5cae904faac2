package epitwin.study.setup;

import epitwin.equations.refined.NetworkSummary;
import epitwin.model.Contacts;
import epitwin.model.Model;
import epitwin.simulation.network.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The expected start where some have seats, or nodes have strata. Each node is of a type: seated in
 * a compartment, or one of a stratum's free nodes, which share out whoever is left.
 */
final class SeatedPlacement implements NetworkSummary.Placement {
  /** By type, the chance of each state. */
  private final double[][] chances;

  // By degree class, as shares of all nodes: those of each type, and their edges to each type.
  private final double[][] nodes;
  private final List<Map<List<Integer>, Double>> edges = new ArrayList<>();

  SeatedPlacement(
      Contacts.Seating seating,
      Model model,
      long[] counts,
      List<Graph> graphs,
      int[] lowestDegrees) {
    int firstFree = model.size();
    int[] types = new int[graphs.get(0).nodes()];
    boolean byStratum = !seating.strata().isEmpty();
    // Nodes beyond those with a stratum stay empty, and are the last type.
    int strata = byStratum ? model.strata().count() : 0;
    Arrays.setAll(
        types,
        node -> firstFree + (node < seating.strata().size() ? seating.strata().get(node) : strata));
    seating
        .seats()
        .forEach((compartment, seats) -> seats.forEach(node -> types[node] = compartment));
    chances = new double[firstFree + strata + 1][model.size() + 1];
    int[] sizes = new int[chances.length];
    Arrays.stream(types).forEach(type -> sizes[type]++);
    Arrays.stream(chances, firstFree, chances.length).forEach(free -> free[model.size()] = 1);
    for (int compartment = 0; compartment < model.size(); compartment++) {
      int pool = firstFree + (byStratum ? model.stratumOf(compartment) : 0);
      chances[compartment][compartment] = 1;
      chances[pool][compartment] =
          (double) (counts[compartment] - sizes[compartment]) / Math.max(1, sizes[pool]);
      chances[pool][model.size()] =
          Math.max(0, chances[pool][model.size()] - chances[pool][compartment]);
    }
    nodes = new double[lowestDegrees.length][chances.length];
    Arrays.stream(lowestDegrees).forEach(degree -> edges.add(new LinkedHashMap<>()));
    graphs.forEach(graph -> count(graph, types, lowestDegrees, 1.0 / types.length / graphs.size()));
  }

  private void count(Graph graph, int[] types, int[] lowestDegrees, double share) {
    for (int node = 0; node < types.length; node++) {
      int found = Arrays.binarySearch(lowestDegrees, graph.degree(node));
      int degreeClass = found >= 0 ? found : -found - 2;
      nodes[degreeClass][types[node]] += share;
      for (int k = 0; k < graph.degree(node); k++) {
        edges
            .get(degreeClass)
            .merge(List.of(types[node], types[graph.neighbour(node, k)]), share, Double::sum);
      }
    }
  }

  @Override
  public double nodes(int degreeClass, int state) {
    return IntStream.range(0, chances.length)
        .mapToDouble(type -> nodes[degreeClass][type] * chances[type][state])
        .sum();
  }

  @Override
  public double edges(int degreeClass, int state, int other) {
    return edges.get(degreeClass).entrySet().stream()
        .mapToDouble(
            pair ->
                pair.getValue()
                    * chances[pair.getKey().get(0)][state]
                    * chances[pair.getKey().get(1)][other])
        .sum();
  }
}
