package epitwin.input.scenario;

import epitwin.base.expression.Formula;
import epitwin.base.text.Json;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.cases.TypedCases;
import epitwin.input.networks.EdgeText;
import epitwin.input.yaml.YamlText;
import epitwin.model.ChartSettings;
import epitwin.model.Dimension;
import epitwin.model.EnsembleSettings;
import epitwin.model.Event;
import epitwin.model.Inference;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Prior;
import epitwin.model.Scenario;
import epitwin.model.TimeTable;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A scenario as plain maps and lists in the scenario format, needing no other file. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /** As JSON, which {@link ScenarioReader#parse(String)} reads back. */
  public static String text(Scenario scenario) {
    return Json.text(of(scenario));
  }

  /** As YAML for people to read and edit, which {@link ScenarioReader} reads back as well. */
  public static String yaml(Scenario scenario) {
    return YamlText.of(of(scenario));
  }

  /** Whether a large network makes the {@link #text} too long to build without need. */
  public static boolean isLong(Scenario scenario) {
    return scenario.contacts().filter(contacts -> EdgeText.isLong(contacts.edges())).isPresent();
  }

  /** What tells this scenario from every other: its text, or a digest where that is long. */
  public static String identity(Scenario scenario) {
    if (!isLong(scenario)) {
      return text(scenario);
    }
    try (DigestOutputStream stream =
        new DigestOutputStream(
            OutputStream.nullOutputStream(), MessageDigest.getInstance("SHA-256"))) {
      new Json().with("scenario", of(scenario)).writeTo(stream);
      return HexFormat.of().formatHex(stream.getMessageDigest().digest()) + "\n";
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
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
    data.put(
        "initial",
        IntStream.range(0, scenario.starts().size())
            .mapToObj(start -> start(scenario, start))
            .toList());
    data.put("scale", scenario.scale());
    Map<String, Object> time =
        sorted(Map.of("end", scenario.time().end(), "step", scenario.time().step()));
    scenario.calendar().ifPresent(calendar -> time.put("start", calendar.start().toString()));
    scenario.time().period().ifPresent(period -> time.put("period", period));
    data.put("time", time);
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
      data.put("events", scenario.events().stream().map(event -> event(event, scenario)).toList());
    }
    scenario
        .contacts()
        .ifPresent(contacts -> data.put("contacts", ContactsWriter.of(contacts, model)));
    if (!model.tables().byName().isEmpty()) {
      data.put("tables", mapped(model.tables().byName(), ScenarioWriter::table));
    }
    if (!scenario.outputs().isEmpty()) {
      data.put("outputs", mapped(scenario.outputs(), Formula::text));
    }
    if (!scenario.charts().equals(ChartSettings.USUAL)) {
      data.put(
          "charts",
          sorted(Map.of("show", scenario.charts().show(), "log", scenario.charts().log())));
    }
    scenario.inference().ifPresent(inference -> putInference(inference, data));
    return data;
  }

  private static void putInference(Inference inference, Map<String, Object> data) {
    data.put("data", TypedCases.written(inference.data()));
    Map<String, Object> observations = new LinkedHashMap<>();
    inference.observations().forEach(each -> observations.put(each.column(), each.text()));
    data.put("observe", observations);
    data.put("fit", mapped(inference.priors(), Prior::text));
  }

  private static Map<String, Object> start(Scenario scenario, int start) {
    Map<String, Object> amounts =
        new LinkedHashMap<>(scenario.starts().get(start).byName(scenario.model()));
    scenario
        .startFormulas()
        .get(start)
        .forEach(
            (compartment, formula) ->
                amounts.put(scenario.model().compartments().get(compartment), formula.text()));
    return amounts;
  }

  private static Map<String, Object> table(TimeTable table) {
    Map<String, Double> points = new LinkedHashMap<>();
    table.points().forEach((time, value) -> points.put(Numbers.exact(time), value));
    return sorted(Map.of("between", Words.label(table.between()), "points", points));
  }

  private static Map<String, Object> timing(Event event, double end) {
    if (event.timing() instanceof Event.Trigger trigger) {
      return sorted(Map.of("when", trigger.condition().text(), "once", trigger.once()));
    }
    Event.Schedule schedule = event.schedule().orElseThrow();
    Map<String, Object> data = sorted(Map.of("at", numberOrText(schedule.at())));
    schedule
        .every()
        .ifPresent(
            every -> {
              data.put("every", numberOrText(every));
              data.put(
                  "until",
                  schedule
                      .until()
                      .map(ScenarioWriter::numberOrText)
                      .orElse(
                          schedule.at().isNumber()
                              ? Math.max(schedule.at().constantValue(), end)
                              : end));
            });
    return data;
  }

  private static Object numberOrText(Formula formula) {
    return formula.isNumber() ? formula.constantValue() : formula.text();
  }

  private static <V> Map<String, Object> mapped(
      Map<String, V> values, Function<V, Object> writing) {
    Map<String, Object> written = new LinkedHashMap<>();
    values.forEach((name, value) -> written.put(name, writing.apply(value)));
    return written;
  }

  private static Map<String, Object> event(Event event, Scenario scenario) {
    Map<String, Object> data = timing(event, scenario.time().end());
    data.putAll(event.written());
    return data;
  }

  private static Map<String, Object> inline(Model model) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("compartments", model.kinds());
    data.put("infected", model.infectedKinds().stream().map(model.kinds()::get).toList());
    if (!model.infections().isEmpty()) {
      data.put("infections", model.infections());
    }
    putBindings(model, data);
    Map<String, String> flows = new LinkedHashMap<>();
    Notation.flows(model).forEach(flow -> flows.put(flow.get(0), flow.get(1) + " " + flow.get(2)));
    data.put("flows", flows);
    return data;
  }

  private static void putBindings(Model model, Map<String, Object> data) {

    Map<String, Object> parameters = new LinkedHashMap<>();
    model.scalarParameters().forEach(name -> parameters.put(name, model.parameter(name)));
    model
        .arrays()
        .forEach(
            (name, array) ->
                parameters.put(
                    name,
                    sorted(
                        Map.of(
                            "by",
                            array.by().stream().map(Dimension::name).toList(),
                            "values",
                            nested(array.values(model), array.by())))));
    data.put("parameters", parameters);
    data.put("define", mapped(model.definitions(), Formula::text));
    model
        .stratification()
        .ifPresent(
            written -> {
              Map<String, Object> strata = new LinkedHashMap<>();
              written
                  .strata()
                  .dimensions()
                  .forEach(
                      dimension ->
                          strata.put(
                              dimension.name(),
                              dimension.counted() ? dimension.size() : dimension.labels()));
              data.put("strata", strata);
              Map<String, Object> moves = new LinkedHashMap<>();
              written
                  .moves()
                  .forEach(
                      move ->
                          moves.put(
                              move.name(),
                              sorted(
                                  move.along()
                                      .<Map<String, Object>>map(
                                          along ->
                                              Map.of(
                                                  "along",
                                                  along.name(),
                                                  "rate",
                                                  move.rate().text(),
                                                  "who",
                                                  move.who()))
                                      .orElse(
                                          Map.of(
                                              "rates", move.rate().text(), "who", move.who())))));
              data.put("moves", moves);
            });
  }

  /** A list for each label of the first dimension, down to the numbers of the last. */
  private static List<?> nested(double[] values, List<Dimension> by) {
    int each = values.length / by.get(0).size();
    return by.size() == 1
        ? Arrays.stream(values).boxed().toList()
        : IntStream.range(0, by.get(0).size())
            .mapToObj(
                k ->
                    nested(
                        Arrays.copyOfRange(values, k * each, k * each + each),
                        by.subList(1, by.size())))
            .toList();
  }

  private static Map<String, Object> sorted(Map<String, Object> fields) {
    return new TreeMap<>(fields);
  }
}
