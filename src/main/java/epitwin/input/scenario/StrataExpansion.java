package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.model.DrawnExits;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.ParameterArray;
import epitwin.model.Strata;
import epitwin.model.Stratification;
import epitwin.model.Stratification.FlowRule;
import epitwin.model.Stratification.MoveRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Expands a model that is written for one stratum into the one kind of model that solvers know. */
final class StrataExpansion {
  private static final int MOST_COMPARTMENTS = 20_000;
  private static final int MOST_FLOWS = 500_000;

  private final Model written;
  private final Strata strata;
  private final List<Flow> flows = new ArrayList<>();
  private final List<Stratification.Total> totals = new ArrayList<>();

  private StrataExpansion(Model written, Strata strata) {
    this.written = written;
    this.strata = strata;
  }

  /**
   * With a compartment and a flow for each stratum, and then a flow for each move.
   *
   * @param written with an entry among its parameters for each value of the arrays
   */
  static Model of(
      Model written,
      Strata strata,
      Map<String, ParameterArray> arrays,
      List<FlowRule> rules,
      List<MoveRule> moves) {
    StrataExpansion expansion = new StrataExpansion(written, strata);
    int count = strata.count();
    if ((long) count * written.size() > MOST_COMPARTMENTS) {
      throw new InputException(
          rules.get(0).flow().rate().location(),
          "With its strata the model has over "
              + Numbers.grouped(MOST_COMPARTMENTS)
              + " compartments. Use fewer labels.");
    }
    IntStream.range(0, written.size())
        .forEach(
            kind ->
                expansion.totals.add(
                    new Stratification.Total(
                        written.compartments().get(kind), kind * count, kind * count + count)));
    rules.forEach(expansion::add);
    Stratification stratification =
        new Stratification(
            strata,
            written.compartments(),
            arrays,
            IntStream.range(0, rules.size())
                .mapToObj(
                    j ->
                        new FlowRule(
                            written.flows().get(j),
                            rules.get(j).fromLabels(),
                            rules.get(j).toLabels()))
                .toList(),
            moves,
            expansion.flows.size(),
            List.copyOf(expansion.totals));
    Model unmoved = expansion.model(stratification);
    moves.forEach(move -> expansion.add(move, unmoved));
    return expansion.model(stratification);
  }

  private Model model(Stratification stratification) {
    List<String> compartments =
        written.compartments().stream()
            .flatMap(
                kind ->
                    IntStream.range(0, strata.count())
                        .mapToObj(stratum -> strata.name(kind, stratum)))
            .toList();
    List<Integer> infected =
        written.infected().stream()
            .flatMap(
                kind ->
                    IntStream.range(0, strata.count()).mapToObj(stratum -> index(kind, stratum)))
            .toList();
    return new Model(
        written.builtIn(),
        compartments,
        infected,
        written.infections(),
        written.parameters(),
        written.tables(),
        written.definitions(),
        // Labels can give each stratum other exits to draw from.
        DrawnExits.withRates(flows, source -> written.compartments().get(source / strata.count())),
        Optional.of(stratification),
        Optional.empty());
  }

  private int index(int kind, int stratum) {
    return kind == Flow.OUTSIDE ? kind : kind * strata.count() + stratum;
  }

  private void add(FlowRule rule) {
    Flow flow = rule.flow();
    int first = written.size() * strata.count() + flows.size();
    for (Strata.Link link :
        strata.links(
            flow.isBirth() ? rule.toLabels() : rule.fromLabels(),
            rule.toLabels(),
            flow.rate().location())) {
      Formula.Binding binding = strata.binding(link.from());
      Dwell dwell = flow.dwell();
      if (index(flow.from(), link.from()) != index(flow.to(), link.to())) {
        flows.add(
            new Flow(
                strata.name(flow.name(), link.from()),
                index(flow.from(), link.from()),
                index(flow.to(), link.to()),
                flow.rate().in(binding),
                dwell == null ? null : dwell.in(binding)));
      }
    }
    totals.add(
        new Stratification.Total(
            flow.name(), first, written.size() * strata.count() + flows.size()));
  }

  private void add(MoveRule move, Model model) {
    Location place = move.rate().location();
    int dimension =
        move.along()
            .map(strata.dimensions()::indexOf)
            .orElseGet(() -> model.matrixDimension(move.rate().tree(), place));
    int labels = strata.dimensions().get(dimension).size();
    for (String kind : move.who()) {
      Formula rate =
          Formula.parse(kind + "*(" + move.rate().text() + ")", place.shifted(-kind.length() - 2));
      int row = written.compartments().indexOf(kind);
      for (int from = 0; from < strata.count(); from++) {
        Formula.Binding binding = strata.binding(from);
        int own = binding.label(dimension);
        for (int label :
            IntStream.range(0, labels)
                .filter(other -> move.along().isPresent() ? other == own + 1 : other != own)
                .toArray()) {
          int to = strata.matching(binding.with(dimension, label))[0];
          flows.add(
              new Flow(
                  strata.name(move.name() + "[" + kind + "]", from),
                  index(row, from),
                  index(row, to),
                  rate.in(binding.paired(dimension, label)),
                  null));
        }
        if (flows.size() > MOST_FLOWS) {
          throw new InputException(
              place,
              "With this move the model has over "
                  + Numbers.grouped(MOST_FLOWS)
                  + " flows. Let fewer compartments move, or couple the strata through mix(...)"
                  + " instead.");
        }
      }
    }
  }
}
