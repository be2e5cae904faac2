package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Describes a model. */
public final class ModelText {
  private ModelText() {}

  public static List<Part> of(Scenario scenario) {
    Model model = scenario.model();
    List<String> equations = new ArrayList<>();
    for (int i = 0; i < model.size(); i++) {
      equations.add(MathMl.balance(model, i));
    }
    model
        .definitions()
        .forEach((name, formula) -> equations.add(MathMl.definition(name, formula.tree())));
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Heading("Model"),
                new Part.Equations(equations),
                new Part.Table(
                    List.of("flow", "moves", "at the rate"),
                    model.flows().stream()
                        .map(
                            flow ->
                                List.of(
                                    flow.name(),
                                    Notation.arrow(model.compartments(), flow),
                                    flow.timing().replaceFirst("^@ ", "")))
                        .toList())));
    if (!model.definitions().isEmpty()) {
      parts.add(
          new Part.Paragraph("Definitions: " + bindings(model.definitions(), Formula::text, "; ")));
    }
    if (!model.parameters().isEmpty()) {
      parts.add(
          new Part.Paragraph(
              "Parameters: "
                  + bindings(model.parameters(), value -> Numbers.rounded(value, 10), ", ")));
    }
    if (!scenario.outputs().isEmpty()) {
      parts.add(
          new Part.Paragraph("Outputs: " + bindings(scenario.outputs(), Formula::text, "; ")));
    }
    return parts;
  }

  static <V> String bindings(Map<String, V> values, Function<V, String> text, String separator) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + text.apply(entry.getValue()))
        .collect(joining(separator));
  }
}
