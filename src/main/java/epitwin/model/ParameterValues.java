package epitwin.model;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas that may use only parameters, such as those of starts and of events' times.
 */
public final class ParameterValues {
  private final Model model;
  private final TermGraph graph = new TermGraph();
  private final Set<String> parametersRead = new LinkedHashSet<>();
  private @Nullable FormulaBinder binder;
  private Location asked = Location.of("");

  public ParameterValues(Model model) {
    this.model = model;
  }

  /**
   * The formula's value, which may be infinite or NaN.
   *
   * @throws InputException if it depends on anything that changes during a run
   */
  public double of(Formula formula) {
    asked = formula.location();
    binder = binder == null ? new FormulaBinder(model, graph, new Constants()) : binder;
    return binder.term(formula).value();
  }

  /** The parameters that the formulas so far depend on. */
  public Set<String> parametersRead() {
    return Collections.unmodifiableSet(parametersRead);
  }

  private final class Constants implements FormulaBinder.Leaves {
    @Override
    public Term parameter(String name) {
      parametersRead.add(name);
      return graph.constant(model.parameter(name));
    }

    @Override
    public Term compartment(int index) {
      throw varying(model.compartments().get(index));
    }

    @Override
    public Term table(String name) {
      throw varying(name);
    }

    @Override
    public Term time() {
      throw varying(Model.TIME);
    }

    @Override
    public Term firings(int flow, boolean sinceLastOutput) {
      throw varying(model.flows().get(flow).name());
    }

    private InputException varying(String name) {
      return new InputException(
          asked,
          "This value is needed before the run begins, so it cannot depend on \""
              + name
              + "\". Use only numbers and parameters.");
    }
  }
}
