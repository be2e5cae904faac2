package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.TextStream;
import epitwin.model.Edges;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML. It follows no DTD and no entity, so it never opens another file. */
final class GraphMl {
  private static final Set<String> READ = Set.of("weight", "time", "label", "name");

  private final NetworkFile file;
  private final XMLStreamReader xml;
  private final DeclaredGraph graph;

  /** The name of each key that matters, by its id. */
  private final Map<String, String> keys = new HashMap<>();

  private final Map<String, String> edgeDefaults = new HashMap<>();
  private final Set<Boolean> directions = new HashSet<>();
  private Map<String, String> attributes = new HashMap<>();
  private Location start;
  private String edgeKey = "";
  private int graphs;
  private boolean directedByDefault;

  private GraphMl(NetworkFile file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
    graph = new DeclaredGraph(file);
    start = file.blame();
  }

  static Edges read(NetworkFile file, TextStream text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return text.read(
        characters -> {
          try {
            return new GraphMl(file, factory.createXMLStreamReader(characters)).edges();
          } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber());
            throw new InputException(
                new Location(text.name(), line, 1, ""),
                "This is not valid XML: "
                    + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")
                    + " Save the graph again as GraphML, with no entities of its own.");
          }
        });
  }

  private Edges edges() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw file.error("has a DOCTYPE, which Epitwin does not read. Remove it.");
      }
    }
    if (!xml.getLocalName().equals("graphml")) {
      throw file.error(
          "is XML, but not GraphML. Save the graph as GraphML, as GML or as an edge list.");
    }
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        open();
      } else if (xml.isEndElement() && xml.getLocalName().equals("node")) {
        Optional.ofNullable(attributes.get("name"))
            .ifPresent(name -> attributes.putIfAbsent("label", name));
        graph.addNode(attributes, start);
      } else if (xml.isEndElement() && xml.getLocalName().equals("edge")) {
        graph.addEdge(attributes, start);
      }
    }
    if (directions.size() > 1 && file.directed().orElse(true)) {
      throw file.error(
          "mixes directed and undirected edges. Save it with one kind, or add \"directed:"
              + " false\".");
    }
    return graph.finish(directions.contains(true));
  }

  private void open() throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "key" -> {
        String name = attribute("attr.name").toLowerCase(Locale.ROOT);
        keys.put(attribute("id"), READ.contains(name) ? name : "");
        edgeKey = READ.contains(name) && attribute("for").matches("edge|all|") ? name : "";
      }
      case "default" -> readInto(edgeDefaults, edgeKey);
      case "data" -> readInto(attributes, keys.getOrDefault(attribute("key"), ""));
      case "graph" -> {
        directedByDefault = attribute("edgedefault").equals("directed");
        if (++graphs > 1) {
          throw new InputException(
              place(),
              "A second graph starts here. Keep one graph in a file, with none nested in it.");
        }
      }
      case "node" -> begin(Map.of(), "id");
      case "edge" -> {
        begin(edgeDefaults, "source", "target");
        directions.add(
            attribute("directed").isEmpty()
                ? directedByDefault
                : List.of("true", "1").contains(attribute("directed")));
      }
      case "hyperedge" ->
          throw new InputException(
              place(), "A contact joins two nodes. Replace this hyperedge by edges.");
      default -> {}
    }
  }

  private void readInto(Map<String, String> values, String name) throws XMLStreamException {
    if (!name.isEmpty()) {
      values.put(name, xml.getElementText());
    }
  }

  private void begin(Map<String, String> defaults, String... names) {
    start = place();
    attributes = new HashMap<>(defaults);
    for (String name : names) {
      if (!attribute(name).isEmpty()) {
        attributes.put(name, attribute(name));
      }
    }
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private Location place() {
    return new Location(file.path().toString(), xml.getLocation().getLineNumber(), 1, "");
  }
}
