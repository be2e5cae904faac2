package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.input.checks.SettingsCheck;
import epitwin.input.yaml.YamlValue;
import epitwin.model.State;
import epitwin.model.Strata;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads {@code initial}. */
final class StartsReader {
  private final ModelDraft draft;
  private final double scale;
  private final Problems problems;
  private final List<State> starts = new ArrayList<>();
  private final List<Map<Integer, Formula>> formulas = new ArrayList<>();

  StartsReader(YamlValue initial, ModelDraft draft, double scale, Problems problems) {
    this.draft = draft;
    this.scale = scale;
    this.problems = problems;
    List<YamlValue> items = initial.isList() ? initial.list() : List.of(initial);
    if (items.isEmpty() || initial.isBlank()) {
      problems.add(initial.location(), "There is no start. Give one, as in {S: 990, I: 10}.");
    }
    items.forEach(item -> problems.attempt(() -> item.entries(problems)).ifPresent(this::add));
  }

  /** With 0 wherever one of the {@link #formulas} gives the amount. */
  List<State> starts() {
    return starts;
  }

  List<Map<Integer, Formula>> formulas() {
    return List.copyOf(formulas);
  }

  private void add(List<YamlValue.Entry> entries) {
    Strata strata = draft.strata();
    double[] amounts = new double[draft.compartments().size() * strata.count()];
    Map<Integer, Formula> ofParameters = new TreeMap<>();
    // An entry for some strata holds over one for all, wherever it stands.
    for (YamlValue.Entry entry :
        entries.stream()
            .sorted(Comparator.comparingInt(each -> Subscripted.of(each.name()).labels().size()))
            .toList()) {
      Optional<Formula> amount =
          problems.attempt(
              () -> draft.use(entry.value().scalar().formula(), ModelDraft.Place.SETTING));
      double number = amount.filter(Formula::isNumber).map(this::number).orElse(0.0);
      problems
          .attempt(() -> CompartmentName.of(entry.key(), draft.compartments(), strata))
          .ifPresent(
              name -> {
                for (Strata.Link link : name.linksTo(name, strata, entry.key().location())) {
                  int index = name.in(link.from(), strata);
                  amounts[index] = number;
                  ofParameters.remove(index);
                  amount
                      .filter(formula -> !formula.isNumber())
                      .ifPresent(
                          formula ->
                              ofParameters.put(index, formula.in(strata.binding(link.from()))));
                }
              });
    }
    starts.add(new State(amounts));
    formulas.add(Collections.unmodifiableMap(ofParameters));
  }

  private double number(Formula formula) {
    double amount = problems.attempt(formula::constantValue).orElse(0.0);
    SettingsCheck.startFault(amount, scale)
        .ifPresent(fault -> problems.add(formula.location(), fault));
    return amount;
  }
}
