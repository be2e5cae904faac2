package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Dimension;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.ParameterArray;
import epitwin.model.Scenario;
import epitwin.model.Stratification;
import epitwin.study.run.MatrixReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes a model. */
public final class ModelText {
  private static final int MOST_LISTED = 9;

  private ModelText() {}

  public static List<Part> of(Scenario scenario) {
    Model model = scenario.model();
    List<String> equations = new ArrayList<>();
    for (int i = 0; i < model.kinds().size(); i++) {
      equations.add(MathMl.balance(model, i));
    }
    model
        .definitions()
        .forEach((name, formula) -> equations.add(MathMl.definition(name, formula.tree())));
    List<Part> parts = new ArrayList<>(List.of(new Part.Heading("Model")));
    if (model.strata().count() > 1) {
      parts.add(new Part.Paragraph(strata(model)));
    }
    parts.add(new Part.Equations(equations));
    parts.add(
        new Part.Table(
            List.of("flow", "moves", "at the rate"),
            Stream.concat(
                    Notation.flows(model).stream()
                        .map(
                            flow ->
                                List.of(
                                    flow.get(0), flow.get(1), flow.get(2).replaceFirst("^@ ", ""))),
                    moves(model).stream().map(ModelText::row))
                .toList()));
    if (model.flows().stream().anyMatch(flow -> flow.chance().isPresent())) {
      parts.add(
          new Part.Paragraph(
              "On entering a compartment, an individual draws one of its exits that have \"with\","
                  + " by their chances, and waits for that one. In the equations, each such exit"
                  + " has its chance over the mean stay as its rate per head."));
    }
    if (!model.definitions().isEmpty()) {
      parts.add(
          new Part.Paragraph("Definitions: " + bindings(model.definitions(), Formula::text, "; ")));
    }
    Map<String, Double> scalars = new LinkedHashMap<>();
    model.scalarParameters().forEach(name -> scalars.put(name, model.parameter(name)));
    model.arrays().values().stream()
        .filter(array -> array.by().stream().allMatch(dimension -> dimension.size() == 1))
        .forEach(array -> scalars.put(array.name(), array.values(model)[0]));
    if (!scalars.isEmpty()) {
      parts.add(
          new Part.Paragraph(
              "Parameters: " + bindings(scalars, value -> Numbers.rounded(value, 10), ", ")));
    }
    model.arrays().values().stream()
        .filter(array -> !scalars.containsKey(array.name()))
        .forEach(array -> parts.add(new Part.Paragraph(array(array, array.values(model)))));
    if (!scenario.outputs().isEmpty()) {
      parts.add(
          new Part.Paragraph("Outputs: " + bindings(scenario.outputs(), Formula::text, "; ")));
    }
    MatrixReading.of(model).forEach(reading -> parts.add(MatrixFigure.of(scenario, reading)));
    return parts;
  }

  /** Whether no one formula gives the flow's rate in every stratum. */
  static boolean differsByStratum(Model model, Stratification.FlowRule rule) {
    return isLabelled(rule)
        || (rule.flow().chance().isPresent()
            && model.flowRules().stream()
                .anyMatch(
                    other ->
                        other.flow().from() == rule.flow().from()
                            && other.flow().chance().isPresent()
                            && isLabelled(other)));
  }

  private static boolean isLabelled(Stratification.FlowRule rule) {
    return !rule.fromLabels().isEmpty() || !rule.toLabels().isEmpty();
  }

  /** None where there is no other stratum to move to. */
  static List<Stratification.MoveRule> moves(Model model) {
    return model.strata().count() > 1 ? model.stratification().orElseThrow().moves() : List.of();
  }

  private static String strata(Model model) {
    return "There are "
        + Numbers.grouped(model.strata().count())
        + " strata, by "
        + Words.list(model.strata().dimensions().stream().map(ModelText::dimension).toList(), "and")
        + ". The equations hold in each stratum."
        + (moves(model).isEmpty() && model.flowRules().stream().noneMatch(ModelText::isLabelled)
            ? ""
            : " A term in words is a flow or a move that acts only where the table says.");
  }

  private static String dimension(Dimension dimension) {
    List<String> labels = dimension.labels();
    return dimension.name()
        + " ("
        + (labels.size() <= MOST_LISTED
            ? String.join(", ", labels)
            : Numbers.grouped(labels.size())
                + " groups, from "
                + labels.get(0)
                + " to "
                + labels.get(labels.size() - 1))
        + ")";
  }

  private static List<String> row(Stratification.MoveRule move) {
    return List.of(
        move.name(),
        Words.list(move.who(), "and")
            + move.along()
                .map(dimension -> ", to the next " + dimension.name())
                .orElse(", from row to column"),
        move.rate().text() + " per head");
  }

  private static String array(ParameterArray array, double[] values) {
    String subject =
        array.name()
            + ", by "
            + Words.list(array.by().stream().map(Dimension::name).toList(), "and");
    if (values.length > MOST_LISTED || array.isMatrix()) {
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      return subject
          + ": "
          + Words.count(values.length, "value")
          + " from "
          + Numbers.brief(range.getMin())
          + " to "
          + Numbers.brief(range.getMax());
    }
    List<String> entries = array.entries();
    return subject
        + ": "
        + IntStream.range(0, values.length)
            .mapToObj(k -> entries.get(k) + " = " + Numbers.rounded(values[k], 10))
            .collect(joining(", "));
  }

  static <V> String bindings(Map<String, V> values, Function<V, String> text, String separator) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + text.apply(entry.getValue()))
        .collect(joining(separator));
  }
}
