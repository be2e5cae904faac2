package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Words;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Reads the names by which rules call compartments: "I", "I[child]" or "I[child][north]". */
final class CompartmentNames {
  private final Model model;
  private final Map<String, int[]> known = new HashMap<>();

  CompartmentNames(Model model) {
    this.model = model;
  }

  /** The compartments in all strata that have the name's labels, rising. */
  int[] all(String name) {
    return known.computeIfAbsent(name, unused -> select(name, Formula.Binding.NONE));
  }

  /** The one compartment that has the name's labels, and otherwise those of {@code from}. */
  int reachedFrom(int from, String name) {
    int[] all = all(name);
    return all.length == 1
        ? all[0]
        : select(name, model.strata().binding(model.stratumOf(from)))[0];
  }

  private int[] select(String name, Formula.Binding context) {
    Subscripted parts = Subscripted.of(name);
    int kind = model.kinds().indexOf(parts.stem());
    if (kind < 0) {
      throw new ComputationException(
          "\""
              + name
              + "\" is not a compartment. "
              + Words.suggestion(parts.stem(), model.kinds()));
    }
    try {
      return Arrays.stream(
              model
                  .strata()
                  .matching(model.strata().select(context, parts.labels(), Location.of(name))))
          .map(stratum -> model.compartment(kind, stratum))
          .toArray();
    } catch (InputException e) {
      throw new ComputationException(String.valueOf(e.getMessage()), e);
    }
  }
}
