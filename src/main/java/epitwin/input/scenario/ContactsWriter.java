package epitwin.input.scenario;

import epitwin.base.text.Words;
import epitwin.input.networks.EdgeText;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A scenario's {@code contacts} with the network itself in place of its files. */
final class ContactsWriter {
  private ContactsWriter() {}

  static Map<String, Object> of(Contacts contacts, Model model) {
    Map<String, Object> data = new TreeMap<>();
    data.put("network", Words.label(contacts.network()));
    Contacts.Shape shape = contacts.shape();
    if (shape.degree() != 0) {
      data.put("degree", shape.degree());
    }
    if (contacts.network() == Contacts.Network.SMALL_WORLD) {
      data.put("rewire", shape.rewire());
    }
    shape.degreeFormula().ifPresent(formula -> data.put("degree", formula.text()));
    shape.rewireFormula().ifPresent(formula -> data.put("rewire", formula.text()));
    if (!contacts.places().isEmpty()) {
      data.put("places", contacts.places().size() > 1 ? contacts.places() : contacts.mostPlaces());
    }
    contacts.seed().ifPresent(seed -> data.put("seed", seed));
    putEdges(contacts.edges(), data);
    contacts
        .timing()
        .ifPresent(
            timed ->
                data.put(
                    "timed", new TreeMap<>(Map.of("lasts", timed.lasts(), "per", timed.per()))));
    Map<String, List<String>> seats = new LinkedHashMap<>();
    contacts
        .seating()
        .seats()
        .forEach(
            (compartment, nodes) ->
                seats.put(
                    model.compartments().get(compartment),
                    nodes.stream().map(contacts.edges()::label).toList()));
    if (!seats.isEmpty()) {
      data.put("seats", seats);
    }
    putNumbers(
        "node-strata", contacts.seating().strata().stream().mapToDouble(k -> k).toArray(), data);
    return data;
  }

  private static void putEdges(Edges edges, Map<String, Object> data) {
    if (edges.size() > 0) {
      data.put("pairs", EdgeText.ofPairs(edges.ends()));
    }
    if (!edges.labels().isEmpty()) {
      data.put("labels", edges.labels());
    }
    if (edges.directed()) {
      data.put("directed", true);
    }
    putNumbers("weights", edges.weights(), data);
    putNumbers("times", edges.times(), data);
  }

  private static void putNumbers(String key, double[] numbers, Map<String, Object> data) {
    if (numbers.length > 0) {
      data.put(key, EdgeText.ofNumbers(numbers));
    }
  }
}
