package epitwin.study.setup;

import epitwin.equations.refined.NetworkSummary;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.network.Graph;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * Measures a scenario's network for the equations. Where the degrees of a kind of graph have a
 * known limit, it takes that. Other random graphs are pooled.
 */
final class NetworkSurvey {
  private static final int NODES_TO_POOL = 200_000;
  private static final int MOST_GRAPHS = 50;

  /** With more different degrees, those that lie within a ratio of each other share a class. */
  private static final int MOST_EXACT_DEGREES = 120;

  private static final double CLASS_RATIO = 1.04;
  private static final int WEDGES = 20_000;
  private static final double NEGLIGIBLE = 1e-13;

  private NetworkSurvey() {}

  /** For a scenario with one start whose nodes are provided. */
  static NetworkSummary of(Scenario scenario) {
    Contacts contacts = scenario.contacts().orElseThrow();
    long[] counts = scenario.starts().get(0).individuals(scenario.scale());
    int nodes = contacts.nodes(0, Arrays.stream(counts).sum());
    Contacts.Network kind = contacts.network();
    boolean fixed =
        contacts.seed().isPresent()
            || kind == Contacts.Network.GRID
            || kind == Contacts.Network.FILE;
    boolean seated = fixed && !contacts.seating().equals(Contacts.Seating.RANDOM);
    if (!seated && (kind == Contacts.Network.ERDOS_RENYI || kind == Contacts.Network.REGULAR)) {
      NavigableMap<Integer, Double> shares =
          kind == Contacts.Network.REGULAR
              ? new TreeMap<>(Map.of((int) contacts.degree(), 1.0))
              : poisson(contacts.degree());
      return new NetworkSummary(
          nodes,
          classes(shares, lowestDegrees(shares)),
          1,
          false,
          0,
          Optional.of("the seed fixes one graph, and they describe the average of its kind")
              .filter(clause -> fixed),
          Optional.empty());
    }
    List<Graph> graphs =
        IntStream.range(0, fixed ? 1 : Math.max(1, Math.min(MOST_GRAPHS, NODES_TO_POOL / nodes)))
            .mapToObj(
                run ->
                    new ContactGraph(
                            contacts,
                            nodes,
                            new RunAddress(contacts.seed().orElse(0), 0, run)
                                .stream(RunAddress.Purpose.GRAPH))
                        .graph())
            .toList();
    NavigableMap<Integer, Double> shares = shares(graphs);
    int[] lowest = lowestDegrees(shares);
    DoubleSummaryStatistics weights = Arrays.stream(contacts.edges().weights()).summaryStatistics();
    Optional<NetworkSummary.Placement> placement =
        contacts.seating().equals(Contacts.Seating.RANDOM)
            ? Optional.empty()
            : Optional.of(
                new SeatedPlacement(contacts.seating(), scenario.model(), counts, graphs, lowest));
    return new NetworkSummary(
        nodes,
        classes(shares, lowest),
        weights.getCount() == 0 ? 1 : weights.getAverage(),
        weights.getMax() > weights.getMin(),
        clustering(graphs.get(0)),
        structure(kind),
        placement);
  }

  private static Optional<String> structure(Contacts.Network kind) {
    return Optional.ofNullable(
        switch (kind) {
          case GRID, SMALL_WORLD -> "the network has short loops";
          case SCALE_FREE ->
              "preferential attachment makes the degrees of neighbours depend on each other";
          case FILE -> "they know the network only by its degrees";
          default -> null;
        });
  }

  private static NavigableMap<Integer, Double> poisson(double mean) {
    PoissonDistribution distribution = new PoissonDistribution(null, mean, NEGLIGIBLE, 1000);
    NavigableMap<Integer, Double> shares = new TreeMap<>();
    IntStream.rangeClosed(0, (int) (mean + 10 * Math.sqrt(mean) + 20))
        .forEach(degree -> shares.put(degree, distribution.probability(degree)));
    shares.values().removeIf(share -> share < NEGLIGIBLE);
    return shares;
  }

  private static NavigableMap<Integer, Double> shares(List<Graph> graphs) {
    int nodes = graphs.get(0).nodes();
    long[] counts = new long[nodes];
    graphs.forEach(
        graph ->
            IntStream.range(0, nodes)
                .forEach(node -> counts[Math.min(nodes - 1, graph.degree(node))]++));
    NavigableMap<Integer, Double> shares = new TreeMap<>();
    IntStream.range(0, nodes)
        .filter(degree -> counts[degree] > 0)
        .forEach(degree -> shares.put(degree, (double) counts[degree] / nodes / graphs.size()));
    return shares;
  }

  /** The lowest degree of each class. */
  private static int[] lowestDegrees(NavigableMap<Integer, Double> shares) {
    double ratio = shares.size() > MOST_EXACT_DEGREES ? CLASS_RATIO : 1;
    return Stream.iterate(
            shares.firstKey(), Objects::nonNull, degree -> shares.higherKey((int) (degree * ratio)))
        .mapToInt(degree -> degree)
        .toArray();
  }

  private static List<NetworkSummary.DegreeClass> classes(
      NavigableMap<Integer, Double> shares, int[] lowest) {
    double all = shares.values().stream().mapToDouble(share -> share).sum();
    return IntStream.range(0, lowest.length)
        .mapToObj(
            k -> {
              Map<Integer, Double> within =
                  shares.subMap(
                      lowest[k], k + 1 < lowest.length ? lowest[k + 1] : Integer.MAX_VALUE);
              double share = within.values().stream().mapToDouble(each -> each).sum();
              return new NetworkSummary.DegreeClass(
                  lowest[k]
                      + within.entrySet().stream()
                              .mapToDouble(each -> (each.getKey() - lowest[k]) * each.getValue())
                              .sum()
                          / share,
                  share / all);
            })
        .toList();
  }

  /** From an even sample of the paths of two edges. */
  private static double clustering(Graph graph) {
    IntToDoubleFunction wedges = node -> graph.degree(node) * (graph.degree(node) - 1.0);
    double spacing = IntStream.range(0, graph.nodes()).mapToDouble(wedges).sum() / WEDGES;
    RandomStream random = new RandomStream(RunAddress.Purpose.DESIGN);
    int closed = 0;
    double due = -spacing / 2;
    for (int node = 0; node < graph.nodes(); node++) {
      for (due += wedges.applyAsDouble(node); due > 0; due -= spacing) {
        int degree = graph.degree(node);
        int first = random.nextInt(degree);
        closed +=
            areJoined(
                    graph,
                    graph.neighbour(node, first),
                    graph.neighbour(node, (first + 1 + random.nextInt(degree - 1)) % degree))
                ? 1
                : 0;
      }
    }
    return (double) closed / WEDGES;
  }

  private static boolean areJoined(Graph graph, int a, int b) {
    return graph.degree(a) > graph.degree(b)
        ? areJoined(graph, b, a)
        : IntStream.range(0, graph.degree(a)).anyMatch(k -> graph.neighbour(a, k) == b);
  }
}
