package epitwin.simulation.ensemble;

import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Rules;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.CountGroup;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunGroup;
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
    return newGroup().get(0);
  }

  /** An empty group of runs. Each of a group of agents holds a whole population. */
  public RunGroup newGroup() {
    return scenario.ensemble().engine() == EnsembleSettings.Engine.AGENTS
        ? RunGroup.of(this::newAgents)
        : new CountGroup(scenario, compiled, growthCheck);
  }

  /** How many runs of a group advance at once. */
  public int runsAtOnce() {
    return CountGroup.runsAtOnce(scenario, compiled);
  }

  /**
   * The size of the equal blocks, as few as can be, that take a thread's runs through the lanes.
   */
  public int fillingLanes(long runs) {
    long blocks = Math.max(1, (runs + runsAtOnce() - 1) / runsAtOnce());
    return (int) ((runs + blocks - 1) / blocks);
  }

  /** For a scenario whose engine is the agents, where their individuals are wanted. */
  public Epidemic newAgents() {
    return new Epidemic(scenario, compiled, growthCheck, rules);
  }
}
