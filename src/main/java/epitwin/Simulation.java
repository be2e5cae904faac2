package epitwin;

import epitwin.simulation.agents.RuledRun;
import java.util.List;
import sim.engine.SimState;

/**
 * One run, as its {@linkplain Epitwin#withRule rules} see it. It is the state that their steps are
 * given, and its {@code schedule} and {@code random} are this run's own. {@link #job} is the run's
 * number from 0, counted through all the starts. {@link #kill} ends the rules' steps, and the
 * epidemic goes on without them.
 *
 * <p>With strata, "I" names that compartment in all strata, and "I[child]" in those with that
 * label. An unknown name throws {@link EpitwinException}, as does any use outside the run's own
 * steps.
 */
public final class Simulation extends SimState {
  private final transient RuledRun run;

  Simulation(RuledRun run) {
    super(run.seed(), run.schedule());
    this.run = run;
    random = run.newRandom();
    setJob(run.number());
  }

  /** The present time, which is 0 while the rules are set up. */
  public double time() {
    return Epitwin.guarded(run::time);
  }

  /** How many individuals are in a compartment, whatever the scale. */
  public long count(String compartment) {
    return Epitwin.guarded(() -> run.count(compartment));
  }

  /** Those in a compartment now, by rising id. Later moves leave the list as it is. */
  public List<Individual> individuals(String compartment) {
    return Epitwin.guarded(() -> run.members(compartment)).stream()
        .map(member -> new Individual(run, member))
        .toList();
  }

  /** The present value of a parameter, or of an array's entry such as "sigma[child]". */
  public double parameter(String name) {
    return Epitwin.guarded(() -> run.parameter(name));
  }

  /** Changes a parameter for the rest of this run, as an event would. */
  public void setParameter(String name, double value) {
    Epitwin.guardedAction(() -> run.setParameter(name, value));
  }
}
