package epitwin;

import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.study.run.Findings;
import epitwin.study.setup.Outlook;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** "stable", "unstable" or "marginal"; with own clocks also "unknown". */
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

  private final Outlook outlook;
  private final Map<String, Double> agentsElasticities;
  private final List<String> failures;

  Dynamics(Findings findings) {
    model = findings.model();
    analysis = findings.analysis();
    outlook = findings.outlook();
    agentsElasticities = findings.agentsElasticities();
    failures = findings.failures();
  }

  /**
   * R0 with the network and the own clocks, and without those the same as {@link #r0}. Empty where
   * it is undefined or not known.
   */
  public OptionalDouble r0Agents() {
    return outlook.r0().number();
  }

  /**
   * The equilibria that hold for the agents, by rising prevalence: with own clocks, those of the
   * renewal equations. Empty where they are not known, as on a network.
   */
  public Optional<List<SteadyState>> equilibriaAgents() {
    return outlook
        .equilibria()
        .filter(Equilibria::searched)
        .map(known -> known.list().stream().map(each -> new SteadyState(model, each)).toList());
  }

  /** Of {@link #r0Agents}, by parameter. */
  public Map<String, Double> elasticitiesAgents() {
    return outlook.agents().isPresent() ? agentsElasticities : elasticities();
  }

  /** That of the plain ODE, which ignores a network and own clocks. Empty where it is undefined. */
  public OptionalDouble r0() {
    return analysis.r0().number();
  }

  /** The plain ODE's, by rising prevalence. */
  public List<SteadyState> equilibria() {
    return analysis.equilibria().list().stream().map(each -> new SteadyState(model, each)).toList();
  }

  /** Of {@link #r0}, by parameter. */
  public Map<String, Double> elasticities() {
    return analysis.elasticities();
  }

  /**
   * Sentences, whose wording may change: R0 or why there is none, how to read the equilibria, and
   * what could not be computed.
   */
  public List<String> notes() {
    return Stream.of(
            List.of(outlook.sentence()),
            outlook.caveat().stream().toList(),
            outlook
                .agents()
                .flatMap(Outlook.Agents::equilibria)
                .map(Equilibria::notes)
                .orElse(List.of()),
            analysis.equilibria().notes(),
            failures)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
