package epitwin.scenario;

import epitwin.model.Model;
import epitwin.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** A scenario as plain maps and lists in the scenario format, needing no other file. */
public final class ScenarioData {
  private ScenarioData() {}

  public static Map<String, Object> of(Scenario scenario) {
    Model model = scenario.model();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("format", Scenario.FORMAT);
    data.put("name", scenario.name());
    String builtIn = model.builtIn();
    data.put("model", builtIn == null ? inline(model) : builtIn);
    if (builtIn != null) {
      putBindings(model, data);
    }
    data.put("initial", scenario.starts().stream().map(start -> start.byName(model)).toList());
    data.put("scale", scenario.scale());
    data.put("time", sorted(Map.of("end", scenario.time().end(), "step", scenario.time().step())));
    EnsembleSettings ensemble = scenario.ensemble();
    data.put(
        "ensemble",
        sorted(
            Map.of(
                "runs",
                ensemble.runs(),
                "seed",
                ensemble.seed(),
                "engine",
                Words.label(ensemble.engine()))));
    data.put(
        "discrete",
        sorted(
            Map.of(
                "method",
                Words.label(scenario.discrete().method()),
                "step",
                scenario.discrete().step())));
    return data;
  }

  private static Map<String, Object> inline(Model model) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("compartments", model.compartments());
    data.put("infected", model.infected().stream().map(model.compartments()::get).toList());
    putBindings(model, data);
    Map<String, String> flows = new LinkedHashMap<>();
    model
        .flows()
        .forEach(flow -> flows.put(flow.name(), model.arrow(flow) + " @ " + flow.rate().text()));
    data.put("flows", flows);
    return data;
  }

  private static void putBindings(Model model, Map<String, Object> data) {
    Map<String, String> definitions = new LinkedHashMap<>();
    model.definitions().forEach((name, formula) -> definitions.put(name, formula.text()));
    data.put("parameters", model.parameters());
    data.put("define", definitions);
  }

  private static Map<String, Object> sorted(Map<String, Object> fields) {
    return new TreeMap<>(fields);
  }
}
