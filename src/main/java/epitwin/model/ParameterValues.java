package epitwin.model;

import epitwin.base.errors.InputException;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.text.Greek;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Evaluates formulas that may use only parameters, such as those of starts and of events' times.
 */
public final class ParameterValues {
  private final Model model;
  private final TermGraph graph = new TermGraph();
  private final Map<String, Term> definitions = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> parametersRead = new LinkedHashSet<>();

  public ParameterValues(Model model) {
    this.model = model;
    names.addAll(model.compartments());
    names.addAll(model.parameters().keySet());
    names.addAll(model.definitions().keySet());
  }

  /**
   * The formula's value, which may be infinite or NaN.
   *
   * @throws InputException if it depends on anything that changes during a run
   */
  public double of(Formula formula) {
    return term(formula, formula).value();
  }

  /** The parameters that the formulas so far depend on. */
  public Set<String> parametersRead() {
    return Collections.unmodifiableSet(parametersRead);
  }

  private Term term(Formula formula, Formula asked) {
    return graph.add(formula.tree(), name -> meaning(Greek.among(name.name(), names), asked));
  }

  private Term meaning(String name, Formula asked) {
    if (model.parameters().containsKey(name)) {
      parametersRead.add(name);
      return graph.constant(model.parameter(name));
    }
    Formula definition = model.definitions().get(name);
    if (definition != null) {
      Term known = definitions.get(name);
      Term value = known != null ? known : term(definition, asked);
      definitions.put(name, value);
      return value;
    }
    if (name.equals(Model.PI) && !names.contains(name)) {
      return graph.constant(Math.PI);
    }
    throw new InputException(
        asked.location(),
        "This value is needed before the run begins, so it cannot depend on \""
            + name
            + "\". Use only numbers and parameters.");
  }
}
