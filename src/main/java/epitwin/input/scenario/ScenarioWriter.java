package epitwin.input.scenario;

import epitwin.base.text.Json;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import epitwin.model.EnsembleSettings;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A scenario as plain maps and lists in the scenario format, needing no other file. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /** As JSON, which {@link ScenarioReader#parse(String)} reads back. */
  public static String text(Scenario scenario) {
    return Json.text(of(scenario));
  }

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
        scenario
            .discrete()
            .<Object>map(
                map -> sorted(Map.of("method", Words.label(map.method()), "step", map.step())))
            .orElse("none"));
    if (!scenario.events().isEmpty()) {
      data.put("events", scenario.events().stream().map(event -> event(event, model)).toList());
    }
    scenario.contacts().ifPresent(contacts -> data.put("contacts", contacts(contacts)));
    return data;
  }

  private static Map<String, Object> event(Event event, Model model) {
    Map<String, Object> data =
        sorted(
            event.every() > 0
                ? Map.of("at", event.at(), "every", event.every(), "until", event.until())
                : Map.of("at", event.at()));
    Map<String, String> assigned = new LinkedHashMap<>();
    for (Event.Change change : event.changes()) {
      if (change instanceof Event.Move move) {
        data.put("move", move.value().text());
        if (move.from() != Flow.OUTSIDE) {
          data.put("from", model.compartments().get(move.from()));
        }
        if (move.to() != Flow.OUTSIDE) {
          data.put("to", model.compartments().get(move.to()));
        }
      } else {
        assigned.put(((Event.Assign) change).name(), change.value().text());
        data.put("set", assigned);
      }
    }
    return data;
  }

  private static Map<String, Object> contacts(Contacts contacts) {
    Map<String, Object> data =
        sorted(
            Map.of(
                "degree",
                contacts.degree(),
                "places",
                contacts.places().size() > 1 ? contacts.places() : contacts.mostPlaces(),
                "pairs",
                contacts.edges().pairs(),
                "labels",
                contacts.edges().labels()));
    data.values().removeAll(List.of(0.0, 0, "", List.of()));
    data.put("network", Words.label(contacts.network()));
    if (contacts.network() == Contacts.Network.SMALL_WORLD) {
      data.put("rewire", contacts.rewire());
    }
    contacts.seed().ifPresent(seed -> data.put("seed", seed));
    return data;
  }

  private static Map<String, Object> inline(Model model) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("compartments", model.compartments());
    data.put("infected", model.infected().stream().map(model.compartments()::get).toList());
    if (!model.infections().isEmpty()) {
      data.put("infections", model.infections());
    }
    putBindings(model, data);
    Map<String, String> flows = new LinkedHashMap<>();
    model
        .flows()
        .forEach(flow -> flows.put(flow.name(), Notation.arrow(model, flow) + " " + flow.timing()));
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
