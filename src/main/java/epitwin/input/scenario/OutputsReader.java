package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.ChartSettings;
import epitwin.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code outputs} and {@code charts}. */
final class OutputsReader {
  private OutputsReader() {}

  static Map<String, Formula> outputs(YamlSection top, ModelDraft draft, Problems problems) {
    Map<String, Formula> outputs = new LinkedHashMap<>();
    for (YamlValue.Entry entry : top.entries("outputs")) {
      problems
          .attempt(
              () ->
                  draft.use(
                      draft.dates().resolve(entry.value().scalar()).formula(),
                      ModelDraft.Place.OUTPUT))
          .ifPresent(formula -> outputs.put(entry.name(), formula));
    }
    return Collections.unmodifiableMap(outputs);
  }

  /** Also checks the outputs' names, which must differ from those of the model's variables. */
  static ChartSettings charts(YamlSection top, Model model, Problems problems) {
    List<String> series = new ArrayList<>(model.variables());
    for (YamlValue.Entry entry : top.entries("outputs")) {
      if (series.contains(entry.name())) {
        problems.add(
            entry.key().location(),
            "\""
                + entry.name()
                + "\" already names a compartment or a flow. Give the output another name.");
      }
      problems.attempt(() -> ModelReader.checkedLabel(entry.key(), "an output"));
      series.add(entry.name());
    }
    YamlSection charts = top.section("charts", "show", "log");
    List<String> show = new ArrayList<>();
    for (YamlValue item :
        charts
            .get("show")
            .map(value -> value.isList() ? value.list() : List.of(value))
            .orElse(List.of())) {
      problems
          .attempt(
              () -> {
                Scalar name = item.scalar();
                if (!series.contains(name.text())) {
                  throw name.error(
                      "\""
                          + name.text()
                          + "\" is not a compartment, a flow or an output. "
                          + Words.suggestion(name.text(), series)
                          + " To chart a formula, name it under \"outputs\".");
                }
                return name.text();
              })
          .filter(name -> !show.contains(name))
          .ifPresent(show::add);
    }
    return new ChartSettings(List.copyOf(show), charts.read("log", Scalar::truth).orElse(false));
  }
}
