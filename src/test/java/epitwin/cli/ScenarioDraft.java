package epitwin.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A tiny SIRS scenario, to which any {@link Feature}s can be added. */
final class ScenarioDraft {
  private static final int NODES = 60;

  final Map<String, Object> top = new LinkedHashMap<>();
  final Map<String, Object> parameters = new LinkedHashMap<>();
  final Map<String, Object> time = new LinkedHashMap<>();
  final Map<String, Object> contacts = new LinkedHashMap<>();
  final List<Map<String, Object>> events = new ArrayList<>();

  /** Flows with a rate, as {from, to, rate}, which can also be typed as equations. */
  final Map<String, List<String>> rates = new LinkedHashMap<>();

  /** Flows with own clocks, which take the place of the rates of their names. */
  final Map<String, String> clocks = new LinkedHashMap<>();

  String contactRate = "beta";
  String engine = "agents";
  boolean stratified;
  boolean typed;
  boolean needsNetwork;
  int crowd = 1;
  int weight;
  int lasts;

  ScenarioDraft() {
    parameters.put("beta", 1.5);
    time.put("end", 4);
    time.put("step", 1);
    rates.put("I_to_R", List.of("I", "R", "0.5*I"));
    rates.put("R_to_S", List.of("R", "S", "0.4*R"));
  }

  /** The amount of a compartment in the whole population. */
  String whole(String compartment) {
    return stratified ? "sum(" + compartment + ")" : compartment;
  }

  Path writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    int each = crowd * (stratified ? 1 : 2);
    top.put("model", model());
    top.put("initial", new TreeMap<>(Map.of("S", 7 * each, "I", 2 * each, "R", each)));
    top.put("time", time);
    top.put("ensemble", Map.of("runs", 6, "engine", engine));
    top.put("data", Map.of("times", List.of(2, 4), "values", Map.of("cases", List.of(5, 3))));
    top.put("observe", Map.of("cases", "negbin(0.5 + new(S_to_I), 2)"));
    if (stratified) {
      top.put("strata", Map.of("age", List.of("young", "old")));
    }
    if (!events.isEmpty()) {
      top.put("events", events);
    }
    if (weight > 0 || lasts > 0) {
      contacts.putIfAbsent("network", "file");
      contacts.put("edges", "edges.csv");
      Files.writeString(folder.resolve("edges.csv"), edges());
    } else if (needsNetwork) {
      contacts.putIfAbsent("network", "regular");
      contacts.putIfAbsent("degree", 4);
    }
    if (!contacts.isEmpty()) {
      top.put("contacts", contacts);
    }
    return Files.writeString(
        folder.resolve("pair.yaml"),
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(top));
  }

  private Map<String, Object> model() {
    rates.put("S_to_I", List.of("S", "I", contactRate + "*S*" + whole("I") + "/" + whole("N")));
    rates.keySet().removeAll(clocks.keySet());
    Map<String, Object> model = new LinkedHashMap<>();
    Map<String, String> flows = new LinkedHashMap<>();
    if (typed) {
      Map<String, String> equations = new LinkedHashMap<>();
      List.of("S", "I", "R").forEach(name -> equations.put(name, ""));
      for (List<String> rate : rates.values()) {
        equations.computeIfPresent(rate.get(0), (name, terms) -> terms + " - " + rate.get(2));
        equations.computeIfPresent(rate.get(1), (name, terms) -> terms + " + " + rate.get(2));
      }
      model.put("equations", equations);
    } else {
      model.put("compartments", List.of("S", "I", "R"));
      rates.forEach(
          (name, rate) ->
              flows.put(name, rate.get(0) + " -> " + rate.get(1) + " @ " + rate.get(2)));
    }
    flows.putAll(clocks);
    if (!flows.isEmpty()) {
      model.put("flows", flows);
    }
    model.put("infected", List.of("I"));
    model.put("parameters", parameters);
    return model;
  }

  /** A ring in which each node meets the next six. */
  private String edges() {
    StringBuilder text = new StringBuilder("from,to,weight" + (lasts > 0 ? ",time\n" : "\n"));
    for (int node = 0; node < NODES; node++) {
      for (int hop = 1; hop <= 6; hop++) {
        text.append(node + "," + (node + hop) % NODES + "," + (hop == 1 ? 1 + weight : 1));
        text.append(lasts > 0 ? "," + (node + hop) % 4 + "\n" : "\n");
      }
    }
    return text.toString();
  }
}
