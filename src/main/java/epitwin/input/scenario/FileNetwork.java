package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.input.networks.Column;
import epitwin.input.networks.EdgeText;
import epitwin.input.networks.NetworkFile;
import epitwin.input.networks.NodeTable;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Edges;
import epitwin.model.Strata;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The network of {@code network: file}, from the user's files or from a manifest's own keys.
 *
 * @param strata each node's stratum, or nothing if the nodes have none
 */
record FileNetwork(Edges edges, List<Integer> strata) {
  static FileNetwork read(
      YamlSection section,
      Strata strata,
      Path folder,
      Problems problems,
      Consumer<String> warnings) {
    Optional<Boolean> directed = section.read("directed", Scalar::truth);
    Optional<Scalar> path = section.read("edges", Function.identity());
    for (String key : path.isPresent() ? List.of("weights", "times") : List.of("columns")) {
      section
          .get(key)
          .ifPresent(
              value ->
                  problems.add(
                      value.location(),
                      "\""
                          + key
                          + "\" goes with \""
                          + (path.isPresent() ? "pairs" : "edges")
                          + "\". Remove it; \"columns\" says what a file holds."));
    }
    problems.throwIfAny();
    Edges edges =
        path.isPresent()
            ? new NetworkFile(
                    resolve(folder, path.get()),
                    path.get().location(),
                    section.get("columns").map(FileNetwork::columns).orElse(List.of()),
                    directed,
                    section.get("timed").isPresent())
                .read(warnings)
            : written(section, directed.orElse(false));
    FileNetwork plain = new FileNetwork(edges, List.of());
    if (section.get("nodes").isPresent()) {
      List<String> labels = IntStream.range(0, plain.nodes()).mapToObj(edges::label).toList();
      NodeTable nodes =
          NodeTable.read(section.get("nodes").orElseThrow(), labels, strata, folder, warnings);
      return new FileNetwork(
          new Edges(edges.ends(), edges.weights(), edges.times(), edges.directed(), nodes.labels()),
          nodes.strata());
    }
    return section
        .get("node-strata")
        .map(
            value ->
                EdgeText.numbers(
                    value,
                    plain.nodes(),
                    k -> k % 1 == 0 && k >= 0 && k < strata.count(),
                    "the nodes' strata, counted from 0"))
        .map(
            numbers ->
                new FileNetwork(edges, Arrays.stream(numbers).mapToObj(k -> (int) k).toList()))
        .orElse(plain);
  }

  /** How many nodes the edges and the labels name. */
  int nodes() {
    return Math.max(edges.labels().size(), Arrays.stream(edges.ends()).max().orElse(-1) + 1);
  }

  private static Path resolve(Path folder, Scalar path) {
    try {
      return folder.resolve(path.text());
    } catch (InvalidPathException e) {
      throw path.error("\"" + path.text() + "\" cannot be the name of a file. Check the path.");
    }
  }

  private static List<Column> columns(YamlValue value) {
    List<Column> columns =
        value.list().stream()
            .map(item -> item.scalar().choice("a kind of column", Column.class))
            .toList();
    if (!Column.areComplete(columns)) {
      throw new InputException(
          value.location(),
          "The columns need \"from\" and \"to\", and only \"skip\" may come twice. Write them as in"
              + " [from, to, weight].");
    }
    return columns;
  }

  private static Edges written(YamlSection section, boolean directed) {
    int[] ends = EdgeText.pairs(section.get("pairs").orElseThrow());
    Optional<YamlValue> times = section.get("times");
    if (times.isPresent() != section.get("timed").isPresent()) {
      throw new InputException(
          times.or(() -> section.get("timed")).orElseThrow().location(),
          "With \"pairs\", \"timed\" and \"times\" go together. Give both or neither.");
    }
    return new Edges(
        ends,
        section
            .get("weights")
            .map(
                value ->
                    EdgeText.numbers(
                        value,
                        ends.length / 2,
                        weight -> weight > 0,
                        "the pairs' weights, each above 0"))
            .orElse(new double[0]),
        times
            .map(
                value -> EdgeText.numbers(value, ends.length / 2, time -> true, "the pairs' times"))
            .orElse(new double[0]),
        directed,
        section.get("labels").map(value -> List.copyOf(value.texts())).orElse(List.of()));
  }
}
