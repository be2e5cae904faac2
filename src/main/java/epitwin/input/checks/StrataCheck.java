package epitwin.input.checks;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.input.strata.ContactMatrices;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.ParameterArray;
import epitwin.model.Scenario;
import epitwin.model.Stratification;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be wrong, or is worth saying, about a scenario's strata. */
public final class StrataCheck {
  private static final double MOST_MOVES_PER_PERSON = 1e5;

  private StrataCheck() {}

  /** Notes formulas that lack a label, and features that strata cannot be combined with. */
  public static void faults(Scenario scenario, Problems problems) {
    Model model = scenario.model();
    List<Formula> formulas =
        Stream.of(
                scenario.outputs().values().stream(),
                scenario.triggers().stream().map(Event.Trigger::condition),
                scenario.events().stream()
                    .flatMap(event -> event.changes().stream())
                    .map(Event.Change::value))
            .flatMap(each -> each)
            .toList();
    if (!formulas.isEmpty()) {
      problems
          .attempt(() -> new Kinetics(model))
          .ifPresent(
              kinetics ->
                  formulas.forEach(formula -> problems.attempt(() -> kinetics.term(formula))));
    }
    model
        .stratification()
        .ifPresent(
            written -> {
              requireOneAnswer(scenario, problems);
              if (changesStratum(scenario)) {
                written.flows().stream()
                    .filter(rule -> rule.flow().dwell() != null && !rule.fromLabels().isEmpty())
                    .forEach(
                        rule ->
                            problems.add(
                                rule.flow().rate().location(),
                                "Individuals keep their clocks when they move between strata, so a"
                                    + " flow with \"after\" must exist in every stratum. Remove the"
                                    + " label from its source, and give its time by stratum"
                                    + " instead."));
              }
            });
  }

  private static void requireOneAnswer(Scenario scenario, Problems problems) {
    Model model = scenario.model();
    for (Event.Trigger trigger : scenario.triggers()) {
      ambiguous(trigger.condition().tree(), model)
          .ifPresent(
              name ->
                  problems.add(
                      trigger.condition().location(),
                      "A condition needs one answer, and \""
                          + name
                          + "\" has a value in each stratum. Write sum("
                          + name
                          + ") for the total, or name a stratum, as in "
                          + model.strata().name(model.kinds().get(0), 0)
                          + "."));
    }
    scenario.events().stream()
        .flatMap(event -> event.changes().stream())
        .filter(change -> change instanceof Event.Assign assign && !assign.name().endsWith("]"))
        .forEach(
            change ->
                ambiguous(change.value().tree(), model)
                    .ifPresent(
                        name ->
                            problems.add(
                                change.value().location(),
                                "This parameter has one value for all strata, and \""
                                    + name
                                    + "\" has a value in each. Write sum("
                                    + name
                                    + ") for the total, or give the parameter a value by"
                                    + " stratum.")));
  }

  private static boolean changesStratum(Scenario scenario) {
    Model model = scenario.model();
    Stream<Flow> ofEvents =
        scenario.events().stream()
            .flatMap(event -> event.changes().stream())
            .flatMap(
                change ->
                    change instanceof Event.Move move
                        ? Stream.of(Flow.ofEvent(move.from(), move.to()))
                        : Stream.empty());
    return Stream.concat(model.flows().stream().filter(flow -> flow.dwell() == null), ofEvents)
        .anyMatch(model::keepsKind);
  }

  /** A name outside any sum that stands for several strata. */
  private static Optional<String> ambiguous(Expression tree, Model model) {
    if (tree instanceof Expression.Call call) {
      return call.operator() == Operator.SUM || call.operator() == Operator.SUM_ALONG
          ? Optional.empty()
          : call.arguments().stream()
              .flatMap(argument -> ambiguous(argument, model).stream())
              .findFirst();
    }
    if (!(tree instanceof Expression.Name name)
        || name.name().contains("[")
        || model.strata().count() == 1) {
      return Optional.empty();
    }
    Formula definition = model.definitions().get(name.name());
    boolean divided =
        definition != null
            ? ambiguous(definition.tree(), model).isPresent()
            : model.kinds().contains(name.name())
                || FlowCount.of(name.name()).isPresent()
                || (name.name().equals(Model.TOTAL)
                    && !model.parameters().containsKey(Model.TOTAL));
    return divided ? Optional.of(name.name()) : Optional.empty();
  }

  /** What one entry of each matrix means. */
  public static List<String> notes(Scenario scenario) {
    return scenario.model().arrays().values().stream()
        .filter(ParameterArray::isMatrix)
        .map(matrix -> meaning(scenario.model(), matrix))
        .toList();
  }

  public static String meaning(Model model, ParameterArray matrix) {
    if (isOfMoves(model, matrix) && movesAtRatesOf(model, matrix).isEmpty()) {
      return ContactMatrices.meaningAsAmounts(matrix, matrix.values(model));
    }
    return isOfMoves(model, matrix)
        ? ContactMatrices.meaningAsMoves(matrix, matrix.values(model))
        : ContactMatrices.meaning(matrix, matrix.values(model));
  }

  /** Whether a move takes its rates from the matrix. */
  public static boolean isOfMoves(Model model, ParameterArray matrix) {
    return model.stratification().orElseThrow().moves().stream()
        .anyMatch(move -> model.matrices(move.rate().tree()).contains(matrix));
  }

  /** A move whose rates are the matrix as it stands. */
  private static Optional<Stratification.MoveRule> movesAtRatesOf(
      Model model, ParameterArray matrix) {
    return model.stratification().orElseThrow().moves().stream()
        .filter(move -> move.rate().text().equals(matrix.name()))
        .findFirst();
  }

  static List<String> warnings(Scenario scenario) {
    return Stream.concat(
            transposes(scenario).stream(),
            scenario.model().arrays().values().stream()
                .filter(ParameterArray::isMatrix)
                .flatMap(matrix -> headCounts(scenario, matrix).stream()))
        .toList();
  }

  /** Published mobility tables often hold numbers of people. */
  private static Optional<String> headCounts(Scenario scenario, ParameterArray matrix) {
    double largest = Vectors.largest(matrix.values(scenario.model()));
    return movesAtRatesOf(scenario.model(), matrix)
        .filter(move -> largest * scenario.time().end() > MOST_MOVES_PER_PERSON)
        .map(
            move ->
                move.rate().location()
                    + ": "
                    + matrix.name()
                    + " has entries of up to "
                    + Numbers.brief(largest)
                    + ", and as rates per person they make everybody move so often that a solution"
                    + " may take hours. If they are numbers of people, divide by the population, as"
                    + " in "
                    + matrix.name()
                    + "/people.");
  }

  /** For each contact matrix whose transpose fits the first start's population much better. */
  private static List<String> transposes(Scenario scenario) {
    Model model = scenario.model();
    return model.arrays().values().stream()
        .filter(matrix -> matrix.isMatrix() && !isOfMoves(model, matrix))
        .flatMap(
            matrix -> {
              int dimension = model.strata().dimensions().indexOf(matrix.by().get(0));
              double[] people = new double[matrix.by().get(0).size()];
              for (int i = 0; i < model.size(); i++) {
                people[model.strata().binding(model.stratumOf(i)).label(dimension)] +=
                    scenario.starts().get(0).get(i);
              }
              return ContactMatrices.transposeWarning(matrix, matrix.values(model), people)
                  .stream();
            })
        .toList();
  }
}
