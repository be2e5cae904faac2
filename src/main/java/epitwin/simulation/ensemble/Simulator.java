package epitwin.simulation.ensemble;

import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Rules;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.CountRun;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import java.io.Serializable;
import java.util.Optional;

/** A scenario made ready for its engine. It makes runs, and is safe to share between threads. */
public record Simulator(
    Scenario scenario, CompiledModel compiled, GrowthCheck growthCheck, Optional<Rules> rules) {
  public Simulator {
    if (rules.isPresent() && scenario.ensemble().engine() != EnsembleSettings.Engine.AGENTS) {
      throw new IllegalArgumentException("Only agents follow rules");
    }
  }

  /** Gives a simulator on any machine of a cluster, where it may have to be built from text. */
  public interface Source extends Serializable {
    Simulator simulator();
  }

  /** A run that has not been started. */
  public Run newRun() {
    return switch (scenario.ensemble().engine()) {
      case AGENTS -> newAgents();
      case COUNTS, TAU_LEAP -> new CountRun(scenario, compiled, null, growthCheck);
    };
  }

  /** For a scenario whose engine is the agents, where their individuals are wanted. */
  public Epidemic newAgents() {
    return new Epidemic(scenario, compiled, growthCheck, rules);
  }
}
