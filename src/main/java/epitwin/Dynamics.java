package epitwin;

import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.study.run.Findings;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What a scenario's equations imply. */
public final class Dynamics {
  /** An equilibrium. */
  public static final class SteadyState {
    private final Model model;
    private final Equilibrium equilibrium;

    private SteadyState(Model model, Equilibrium equilibrium) {
      this.model = model;
      this.equilibrium = equilibrium;
    }

    /** Whether anybody is infected. */
    public boolean endemic() {
      return equilibrium.kind() == Equilibrium.Kind.ENDEMIC;
    }

    /** By compartment; NaN for one that only counts arrivals, and so can have any value. */
    public Map<String, Double> state() {
      return Collections.unmodifiableMap(equilibrium.state().byName(model));
    }

    /** "stable", "unstable" or "marginal". */
    public String stability() {
      return Words.label(equilibrium.stability());
    }

    @Override
    public String toString() {
      return stability() + " at " + state();
    }
  }

  private final Model model;
  private final Analysis analysis;

  private final List<String> failures;

  Dynamics(Findings findings) {
    model = findings.model();
    analysis = findings.analysis();
    failures = findings.failures();
  }

  /** Empty where it is undefined. */
  public OptionalDouble r0() {
    return analysis.r0().number();
  }

  /** By rising prevalence. */
  public List<SteadyState> equilibria() {
    return analysis.equilibria().list().stream().map(each -> new SteadyState(model, each)).toList();
  }

  /** Of R0, by parameter. */
  public Map<String, Double> elasticities() {
    return analysis.elasticities();
  }

  /**
   * Sentences, whose wording may change: R0 or why there is none, how to read the equilibria, and
   * what could not be computed.
   */
  public List<String> notes() {
    return Stream.of(List.of(analysis.r0().sentence()), analysis.equilibria().notes(), failures)
        .flatMap(List::stream)
        .toList();
  }
}
