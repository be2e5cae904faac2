package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.input.checks.SettingsCheck;
import epitwin.input.yaml.YamlValue;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Collections;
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
    double[] amounts = new double[draft.compartments().size()];
    Map<Integer, Formula> ofParameters = new TreeMap<>();
    for (YamlValue.Entry entry : entries) {
      Optional<Formula> amount =
          problems.attempt(
              () -> draft.use(entry.value().scalar().formula(), ModelDraft.Place.SETTING));
      problems
          .attempt(() -> ModelReader.compartment(entry.key(), draft.compartments()))
          .ifPresent(
              index ->
                  amount.ifPresent(
                      formula -> {
                        if (formula.isNumber()) {
                          amounts[index] = problems.attempt(formula::constantValue).orElse(0.0);
                          SettingsCheck.startFault(amounts[index], scale)
                              .ifPresent(fault -> problems.add(formula.location(), fault));
                        } else {
                          ofParameters.put(index, formula);
                        }
                      }));
    }
    starts.add(new State(amounts));
    formulas.add(Collections.unmodifiableMap(ofParameters));
  }
}
