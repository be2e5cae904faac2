package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.model.Edges;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A graph whose file declares its nodes, as GraphML and GML do. Edges may come before them. */
final class DeclaredGraph {
  private final NetworkFile file;
  private final EdgeCollector edges;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Map<String, Location> undeclared = new LinkedHashMap<>();
  private boolean weighted;

  DeclaredGraph(NetworkFile file) {
    this.file = file;
    edges = new EdgeCollector(file);
  }

  /** Takes the attributes "id" and, if there is one, "label". */
  void addNode(Map<String, String> attributes, Location place) {
    String id = required(attributes, "id", place);
    if (!declared.add(id)) {
      throw new InputException(
          place, "The node \"" + id + "\" is already declared. Keep one of the two.");
    }
    undeclared.remove(id);
    int node = numbers.computeIfAbsent(id, key -> numbers.size());
    Optional.ofNullable(attributes.get("label")).ifPresent(name -> names.put(node, name));
  }

  /** Takes "source" and "target", and perhaps "weight" and "time". */
  void addEdge(Map<String, String> attributes, Location place) {
    String weight = attributes.get("weight");
    weighted |= weight != null || attributes.containsKey("time");
    edges.add(
        end(required(attributes, "source", place), place),
        end(required(attributes, "target", place), place),
        weight == null ? 1 : Values.weight(weight.strip(), place),
        file.timed() ? Values.time(required(attributes, "time", place).strip(), place) : 0);
  }

  /** The nodes go by their labels if each has its own, and otherwise by their ids. */
  Edges finish(boolean directed) {
    for (Map.Entry<String, Location> node : undeclared.entrySet()) {
      throw new InputException(
          node.getValue(),
          "This edge names \""
              + node.getKey()
              + "\", and no node has that id. Declare the node, or correct the edge.");
    }
    List<String> labels =
        new HashSet<>(names.values()).size() == numbers.size()
            ? IntStream.range(0, numbers.size()).mapToObj(names::get).toList()
            : List.copyOf(numbers.keySet());
    return edges.finish(file.isDirected(Optional.of(directed)), weighted, labels);
  }

  private int end(String id, Location place) {
    return numbers.computeIfAbsent(
        id,
        key -> {
          undeclared.put(id, place);
          return numbers.size();
        });
  }

  private static String required(Map<String, String> attributes, String name, Location place) {
    String value = attributes.get(name);
    if (value == null) {
      throw new InputException(place, "This node or edge has no \"" + name + "\". Add it.");
    }
    return value;
  }
}
